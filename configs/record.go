package configs

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
)

func (t *table) readRecord(row sheet.Row) error {
	if !t.layout.used {
		t.layout.used = true
		t.note(t.layout.describe(row)...)
	}
	r := record{Claim{Where: row.Where(), Seconds: t.seconds, Values: map[queues.Metric]Reported{}}, newParams(), t.layout.columns}
	for _, c := range t.layout.columns {
		cell := row.Cell(c.index)
		var err error
		if c.param != "" {
			err = t.readParameter(r.given, c, cell)
		} else if !noValue.MatchString(cell) {
			r.Values[c.metric], err = t.reported(c.metric, cell, c.unit, t.decimal)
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
	if t.layout.own && !t.flags.has(pTime) && !t.flags.has(pTicks) {
		ticks, _ := t.decimal.Read(row.Cell(t.layout.ticks))
		tick, _ := t.decimal.Read(row.Cell(t.layout.tick))
		if seconds := ticks.Value * tick.Value; seconds > 0 {
			r.Seconds = seconds
		}
	}
	r.given.inherit(t.headings)
	if len(r.Values) == 0 {
		t.leaveOut(row, "it has no results")
	}
	t.records = append(t.records, r)
	return nil
}

func (t *table) readParameter(given *params, c column, cell string) error {
	if _, value, labelled := strings.Cut(cell, "="); labelled {
		cell = strings.TrimSpace(value)
	}
	switch {
	case c.param == pModel:
		if _, err := parseKendall(cell); err == nil {
			given.texts[pModel] = cell
		}
	case (c.param == pK || c.param == pServers) && (typed.IsUnlimited(cell) || cell == "" && t.layout.own):
		given.texts[c.param] = "inf"
	case cell == "" && c.param == pK && !t.flags.has(pK) && !t.headings.has(pK) && slices.ContainsFunc(t.records, hasPlaces):
		return errEmptyK
	case !noValue.MatchString(cell):
		n, err := t.decimal.Read(cell)
		if err != nil {
			return err
		}
		if n.Unit == "" && c.param != pK {
			n.Unit = c.unit
		}
		given.texts[c.param] = strconv.FormatFloat(n.Value, 'e', -1, 64) + n.Unit
	}
	return nil
}

var errEmptyK = errors.New("is empty, which may mean no limit or the same as above: fill it in, or give -K if all the empty cells mean the same")

func hasPlaces(r record) bool { return r.given.has(pK) && r.given.text(pK) != "inf" }

// checkGuesses refuses a reading that the numbers contradict.
func (t *table) checkGuesses() error {
	if len(t.records) == 0 {
		return nil
	}
	first := t.records[0]
	for header, m := range t.columns.byName {
		if m != nil && !slices.ContainsFunc(first.layout, func(c column) bool { return c.meaning == m }) {
			return fmt.Errorf("no header is called %q: correct the name in --columns", header)
		}
	}
	for _, c := range first.layout {
		doubtful := false
		switch {
		case c.sure:
		case c.param == pL: // textbooks call E[N] so
			bits, _ := typed.Bits.Any(first.given.text(pL))
			doubtful = bits != float64(int64(bits))
		case c.param == "" && !c.metric.IsProbability(): // N and T may be the length of the run
			same := func(r record) bool { return r.Values[c.metric] == first.Values[c.metric] }
			doubtful = !slices.ContainsFunc(t.records, func(r record) bool { return !same(r) }) &&
				slices.ContainsFunc(t.records, func(r record) bool { return !maps.Equal(r.given.texts, first.given.texts) })
		}
		if doubtful {
			return fmt.Errorf("%s: the numbers under %q do not look like %v: say what they are, as in --columns '%[2]s=en' or '%[2]s=-'", first.Where, c.header, c.meaning)
		}
	}
	return nil
}
