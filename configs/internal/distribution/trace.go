package distribution

import (
	"fmt"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/queues/random"
)

// readTrace reads a column of durations or of lengths.
func (t *table) readTrace(name string) (Parsed, error) {
	data, err := sheet.ReadFile(t.path, maxMegabytes)
	if err != nil {
		return Parsed{}, err
	}
	if err := t.load(data); err != nil {
		return Parsed{}, err
	}
	column, err := t.onlyColumn(t.durationColumns())
	if err != nil {
		return Parsed{}, err
	}
	if t.unit == "" {
		t.unit = t.unitOf(column)
	}
	values, bits, err := t.readColumn(column)
	if err != nil {
		return Parsed{}, err
	}
	if !bits && onlyRise(values) {
		t.note("has values that only rise, and each is read as a duration. "+
			"If they are the instants of arrivals, give --arrival times:%s", name)
	}
	return Parsed{Distribution: random.NewTrace(name, values), Bits: bits}, nil
}

// durationColumns leaves out those that say when each row was measured, if there are others.
func (t *table) durationColumns() []int {
	columns := t.valueColumns()
	others := slices.DeleteFunc(slices.Clone(columns), func(column int) bool {
		byText := func(a, b sheet.Row) int { return strings.Compare(a.Cell(column), b.Cell(column)) }
		first := t.rows[0].Cell(column)
		return hasDate(first) || sheet.IsTime(first) && slices.IsSortedFunc(t.rows, byText)
	})
	if len(others) == 0 {
		return columns
	}
	return others
}

// onlyRise reports whether values look like instants or row numbers.
func onlyRise(values []float64) bool {
	const fewest = 4 // three values are in order by chance once in six times
	if slices.Equal(values, []float64{1, 2, 3}) || slices.Equal(values, []float64{0, 1, 2}) {
		return true
	}
	return len(values) >= fewest && slices.IsSorted(values) && values[0] < values[len(values)-1]
}

// readColumn reads the values. They may start a row late, as gaps do, and other columns
// may go on below them; a hole between them is an error.
func (t *table) readColumn(column int) (values []float64, bits bool, err error) {
	rows := t.rows
	if len(rows) > 1 && isMissing(rows[0].Cell(column)) {
		rows = rows[1:]
	}
	for len(rows) > 0 && rows[len(rows)-1].Cell(column) == "" {
		rows = rows[:len(rows)-1]
	}
	for _, row := range rows {
		x, inBits, err := t.size(row.Cell(column), t.unit)
		switch {
		case err != nil && hasDate(row.Cell(column)):
			return nil, false, fmt.Errorf("has a date on %s, but a trace holds durations: "+
				"for the instants of arrivals, write times: in the place of trace", row.Where())
		case err != nil:
			return nil, false, badCell(row, column, err)
		case values != nil && inBits != bits:
			return nil, false, fmt.Errorf("mixes lengths and times on %s: use only lengths, or only times", row.Where())
		}
		if err := t.checkWidth(row); err != nil {
			return nil, false, err
		}
		values, bits = append(values, x), inBits
	}
	if values == nil {
		return nil, false, fmt.Errorf("has no values in column %d: name another with ,column=", column+1)
	}
	return values, bits, nil
}

// isMissing reports whether a cell is what a difference with nothing before it leaves: a blank,
// R's NA, or the NaN and NaT of pandas.
func isMissing(cell string) bool {
	return sheet.IsBlank(cell) || strings.EqualFold(cell, "NaN") || cell == "NaT"
}
