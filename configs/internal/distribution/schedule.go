package distribution

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
	"queuelab/queues/random"
)

// What a schedule's header may call its columns.
const (
	durationWords = "duration length lasts lasting stay for"
	startWords    = "start starts from begin begins at clock hour minute"
	endWords      = "end ends to until"
	rateWords     = "rate lambda λ per pps"
	countWords    = "count counts number n packets arrivals calls customers requests jobs visitors patients"
)

// namesAFile tells the FILE of schedule:FILE from RATE=TIME.
func namesAFile(spec, dir string) bool {
	t, err := newTable(spec, dir)
	if err != nil {
		return true
	}
	_, missing := os.Stat(t.path)
	first, _, _ := strings.Cut(spec, ",")
	return missing == nil || !strings.Contains(first, "=") && !sheet.IsNumber(first)
}

// readSchedule reads a table with a row for each phase.
func (t *table) readSchedule(string) (Parsed, error) {
	t.needsColumns = true
	data, err := sheet.ReadFile(t.path, maxMegabytes)
	if err != nil {
		return Parsed{}, err
	}
	if err := t.load(data); err != nil {
		return Parsed{}, err
	}
	columns := t.valueColumns()
	if all := t.filledColumns(); len(all) == 2 {
		columns = all // whole hours may look like row numbers
	}
	column, err := t.loadColumn(columns)
	if err != nil {
		return Parsed{}, err
	}
	columns = slices.DeleteFunc(columns, func(other int) bool { return other == column })
	stays, err := t.readStays(columns, column)
	if err != nil {
		return Parsed{}, err
	}
	var schedule random.Schedule
	for i, stay := range stays {
		rate, err := t.readRate(t.rows[i].Cell(column), t.header.Cell(column), stay)
		if err != nil {
			return Parsed{}, badCell(t.rows[i], column, err)
		}
		schedule = append(schedule, random.Phase{Rate: rate, Stay: stay})
	}
	return Parsed{Distribution: random.GapsOf(schedule)}, schedule.Validate()
}

// loadColumn finds the column of rates or of counts.
func (t *table) loadColumn(columns []int) (int, error) {
	loads := slices.DeleteFunc(slices.Clone(columns), func(column int) bool {
		name := t.header.Cell(column)
		return !mentions(name, rateWords+" "+countWords) && rateUnitOf(name) == "" &&
			!typed.Rate.Marks(t.rows[0].Cell(column))
	})
	if len(loads) == 0 && t.column == "" || len(columns) < 2 {
		return 0, errors.New(`does not show what its columns are: add a header such as "duration (s),rate (1/s)", ` +
			`or "start,count"`)
	}
	return t.onlyColumn(loads)
}

// rateUnitOf is the /min of "rate (1/min)" or of calls_per_min, or else "".
func rateUnitOf(header string) string {
	header = strings.NewReplacer("_", " ", "(", " ", ")", " ", "[", " ", "]", " ").Replace(header)
	header = strings.ToLower(camelHump.ReplaceAllString(header, "$1 $2"))
	if _, period, isRate := strings.Cut(strings.Replace(" "+header, " per ", "/", 1), "/"); isRate {
		return "/" + strings.TrimSpace(period)
	}
	for _, word := range strings.Fields(header) {
		if strings.HasSuffix(word, "pps") || strings.HasSuffix(word, "hz") {
			return word
		}
	}
	return ""
}

// readRate reads a rate, or a count of the packets in a stay.
func (t *table) readRate(cell, header string, stay float64) (float64, error) {
	n, err := t.decimal.Read(cell)
	if err != nil {
		return 0, err
	}
	if n.Unit == "" {
		n.Unit = rateUnitOf(header)
	}
	worth, isKnown := typed.Rate(n.Unit)
	timeUnit, _ := typed.Seconds(t.unit)
	switch {
	case !isKnown:
		return 0, fmt.Errorf("has the unknown unit %q", n.Unit)
	case n.Value < 0:
		return 0, errors.New("is negative")
	case n.Unit != "":
		return n.Value * worth, nil
	case !mentions(header, rateWords) && mentions(header, countWords):
		return n.Value / stay, nil
	case !mentions(header, rateWords) || timeUnit != 1:
		err = errors.New(`has no unit: name its column as in "rate (1/s)", "rate (1/h)" or "count"`)
		return 0, typed.WithRemedy(err)
	}
	return n.Value, nil
}

// readStays reads how long each phase lasts. A last row with no load only marks the end.
func (t *table) readStays(columns []int, load int) (stays []float64, err error) {
	durations, ends := t.mentioning(columns, durationWords), t.mentioning(columns, endWords)
	starts := slices.DeleteFunc(slices.Clone(columns), func(column int) bool {
		return slices.Contains(durations, column) || slices.Contains(ends, column)
	})
	if len(starts) > 1 || len(durations) > 1 || len(ends) > 1 || len(starts)+len(durations) == 0 {
		return nil, errors.New("does not show which column has the times: name one column duration or start")
	}
	if t.unit == "" {
		t.unit = t.unitOf(slices.Concat(durations, starts)[0])
	}
	if len(durations) > 0 {
		return t.readDurations(durations[0])
	}
	name, first := t.header.Cell(starts[0]), t.rows[0].Cell(starts[0])
	at, err := t.readStarts(starts[0], ends)
	switch areStarts := len(ends) > 0 || mentions(name, startWords) || sheet.IsTime(first); {
	case err != nil:
		return nil, err
	case areStarts || at[0] == 0:
	case !slices.IsSorted(at) || at[0] == at[len(at)-1]:
		return t.readDurations(starts[0])
	default:
		return nil, errors.New("has times that may be durations or starts: name their column duration or start")
	}
	for i := 1; i < len(at); i++ {
		if stays = append(stays, (at[i] - at[i-1]).Seconds()); at[i] <= at[i-1] {
			return nil, fmt.Errorf("has a start on %s that is not before the next: put the rows in order",
				t.rows[i-1].Where())
		}
	}
	if hasEnd := len(ends) > 0 || isMissing(t.rows[len(t.rows)-1].Cell(load)); hasEnd {
		return stays, nil
	}
	if len(stays) == 0 || slices.Min(stays) != slices.Max(stays) {
		return nil, errors.New("does not say when its last row ends: add a row that has only that time")
	}
	return append(stays, stays[0]), nil
}

func (t *table) readDurations(column int) (stays []float64, err error) {
	for _, row := range t.rows {
		stay, bits, err := t.size(row.Cell(column), t.unit)
		if err == nil && (bits || stay == 0) {
			err = errors.New("is not a duration above 0")
		}
		if err != nil {
			return nil, badCell(row, column, err)
		}
		stays = append(stays, stay)
	}
	return stays, nil
}

// readStarts reads the start of each row, and then the end of the last if there is a column of ends.
func (t *table) readStarts(column int, ends []int) (at []time.Duration, err error) {
	clock := instants{table: t}
	clock.ruleOutLayouts(column)
	var end time.Duration
	for i, row := range t.rows {
		start, err := clock.read(row, column)
		if err == nil && len(ends) > 0 && i > 0 && start != end {
			err = typed.WithRemedy(errors.New("is not the end of the row above: give any pause a row with a rate of 0"))
		}
		if err != nil {
			return nil, badCell(row, column, err)
		}
		if at = append(at, start); len(ends) > 0 {
			if end, err = clock.read(row, ends[0]); err != nil {
				return nil, badCell(row, ends[0], err)
			}
		}
	}
	if sheet.IsTime(t.rows[0].Cell(column)) || t.rows[0].Page != "" && t.unit == "" {
		t.unit = "h" // beside a clock, a bare rate may well be per hour
	}
	if len(ends) > 0 {
		at = append(at, end)
	}
	return at, nil
}
