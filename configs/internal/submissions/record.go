package submissions

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
	"queuelab/queues/marking"
)

func (t *table) readRecord(row sheet.Row) error {
	if !t.layout.used {
		t.layout.used = true
		t.note(t.layout.describe(row)...)
	}
	r := record{marking.Claim{Where: row.Where(), Seconds: t.Seconds, Values: map[queues.Metric]marking.Reported{}}, param.NewSet(), t.layout.columns}
	for _, c := range t.layout.columns {
		cell := row.Cell(c.index)
		var err error
		if c.param != nil {
			err = t.readParameter(r.given, c, cell)
		} else if !sheet.IsBlank(cell) {
			r.Values[c.metric], err = t.Reported(c.metric, cell, c.unit, t.Decimal)
		}
		switch {
		case errors.Is(err, sheet.ErrAmbiguous):
			return fmt.Errorf("%s: %v %q %w: give --decimal comma or --decimal point", r.Where, c.meaning, cell, err)
		case errors.Is(err, errEmptyK):
			return fmt.Errorf("%s: K %w", r.Where, err)
		case err != nil:
			return fmt.Errorf("%s: %v %q %w: correct the cell, or leave the column out with --columns", r.Where, c.meaning, cell, err)
		}
	}
	if t.layout.own && !t.Flags.Has(param.Time) && !t.Flags.Has(param.Ticks) {
		ticks, _ := t.Decimal.Read(row.Cell(t.layout.ticks))
		tick, _ := t.Decimal.Read(row.Cell(t.layout.tick))
		if seconds := ticks.Value * tick.Value; seconds > 0 {
			r.Seconds = seconds
		}
	}
	r.given.Inherit(t.headings)
	if len(r.Values) == 0 {
		t.leaveOut(row, "it has no results")
	}
	t.records = append(t.records, r)
	return nil
}

func (t *table) readParameter(given *param.Set, c column, cell string) error {
	if _, value, labelled := strings.Cut(cell, "="); labelled {
		cell = strings.TrimSpace(value)
	}
	switch {
	case c.param == param.Model:
		if param.IsKendall(cell) {
			given.Put(param.Model, cell)
		}
	case (c.param == param.K || c.param == param.Servers) && (typed.IsUnlimited(cell) || cell == "" && t.layout.own):
		given.Put(c.param, "inf")
	case cell == "" && c.param == param.K && !t.Flags.Has(param.K) && !t.headings.Has(param.K) && slices.ContainsFunc(t.records, hasPlaces):
		return errEmptyK
	case !sheet.IsBlank(cell):
		n, err := t.Decimal.Read(cell)
		if err != nil {
			return err
		}
		if n.Unit == "" && c.param != param.K {
			n.Unit = c.unit
		}
		given.Put(c.param, strconv.FormatFloat(n.Value, 'e', -1, 64)+n.Unit)
	}
	return nil
}

var errEmptyK = errors.New("is empty, which may mean no limit or the same as above: fill it in, or give -K if all the empty cells mean the same")

func hasPlaces(r record) bool { return r.given.Has(param.K) && r.given.Text(param.K) != "inf" }

// checkGuesses refuses a reading that the numbers contradict.
func (t *table) checkGuesses() error {
	if len(t.records) == 0 {
		return nil
	}
	first := t.records[0]
	for header, m := range t.Columns.byName {
		if m != nil && !slices.ContainsFunc(first.layout, func(c column) bool { return c.meaning == m }) {
			return fmt.Errorf("no header is called %q: correct the name in --columns", header)
		}
	}
	for _, c := range first.layout {
		doubtful := false
		switch {
		case c.sure:
		case c.param == param.L: // textbooks call E[N] so
			bits, _ := typed.Bits.Any(first.given.Text(param.L))
			doubtful = bits != float64(int64(bits))
		case c.param == nil && !c.metric.IsProbability(): // N and T may be the length of the run
			same := func(r record) bool { return r.Values[c.metric] == first.Values[c.metric] }
			doubtful = !slices.ContainsFunc(t.records, func(r record) bool { return !same(r) }) &&
				slices.ContainsFunc(t.records, func(r record) bool { return r.given.String() != first.given.String() })
		}
		if doubtful {
			return fmt.Errorf("%s: the numbers under %q do not look like %v: say what they are, as in --columns '%[2]s=en' or '%[2]s=-'", first.Where, c.header, c.meaning)
		}
	}
	return nil
}
