package sheet

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"queuelab/configs/internal/typed"
)

// A report often has the same numbers in a table and in a chart. Read twice, they would look
// like two runs with one seed.

// withCharts puts the charts among the rows of a file, without the series that it already has.
func withCharts(rows []Row, charts []chart) []Row {
	if !slices.ContainsFunc(charts, func(c chart) bool { return c.series != nil }) {
		return rows
	}
	written := numbersIn(rows)
	drawn := map[string][]string{} // the names of the earlier charts' series, by their points
	var all []Row
	done := 0
	for _, c := range charts {
		inChart := c.series
		c.series = slices.DeleteFunc(slices.Clone(inChart), func(s series) bool {
			isSame := func(name string) bool { return name == s.name || name == "" || s.name == "" }
			return len(s.y) == 0 || slices.ContainsFunc(drawn[s.points()], isSame) || written.take(s)
		})
		for _, s := range inChart {
			drawn[s.points()] = append(drawn[s.points()], s.name)
		}
		at := max(c.at, done)
		for at > 0 && at < len(rows) && rows[at].isInTable() && !rows[at].AfterGap && rows[at-1].isInTable() {
			at++ // the table has moved down, to make room for its caption
		}
		all, done = append(append(all, rows[done:at]...), c.rows()...), at
		if at < len(rows) && len(c.series) > 0 {
			rows[at].AfterGap = true
		}
	}
	return append(all, rows[done:]...)
}

func (s series) points() string { return fmt.Sprint(s.yTitle, s.x, s.y) }

// writtenNumber is a number in a table, or in a line that a program printed.
type writtenNumber struct {
	value, rounding float64
	endsSeries      bool // so it cannot stand for a second one
}

type writtenNumbers []writtenNumber

func numbersIn(rows []Row) (numbers writtenNumbers) {
	const most = 100_000
	for _, row := range rows {
		if row.Prose && row.hasWords(longLine) || len(numbers) > most {
			continue
		}
		for _, cell := range row.Cells {
			n, err := typed.Split(cell[strings.LastIndexAny(cell, "=:")+1:])
			if err != nil {
				continue
			}
			const lastDigits = 1e-12 // of a float64
			rounding := math.Abs(n.Value) * lastDigits
			// A number as short as 0.2 or 5 would be the rounded form of too many others.
			if n.Step < 0.1 || 100*n.Step <= math.Abs(n.Value) {
				rounding += n.Step / 2
			}
			numbers = append(numbers, writtenNumber{value: n.Value, rounding: rounding})
		}
	}
	return numbers[:min(len(numbers), most)]
}

func (n writtenNumber) is(value float64) bool { return math.Abs(n.value-value) <= n.rounding }

// followsX reports whether each value is so near its x that a table's x would be taken for it.
func (s series) followsX() bool {
	const twoDecimals = 0.005
	for place, text := range s.y {
		x, err := typed.Split(s.x[place])
		if y, _ := typed.Split(text); err != nil || math.Abs(x.Value-y.Value) > twoDecimals {
			return false
		}
	}
	return true
}

// take reports whether the file has all the values of a series, in their order. It may have
// rounded them, or have them in another unit, such as ms or %.
func (numbers writtenNumbers) take(s series) bool {
	var values []float64
	for _, y := range inOrder(s.y) {
		if n, err := typed.Split(y); err == nil {
			values = append(values, n.Value)
		}
	}
	if s.followsX() || values == nil {
		return false
	}
	for _, scale := range []float64{1, 100, 1e-2, 1e3, 1e-3, 1e6, 1e-6} {
		left := values
		for i, n := range numbers {
			isZero := n.value == 0 && scale != 1 && left[0] != 0 // as any number is, in a large enough unit
			if !n.is(left[0]*scale) || isZero || len(left) == 1 && n.endsSeries {
				continue
			}
			if left = left[1:]; len(left) == 0 {
				numbers[i].endsSeries = true
				return true
			}
		}
	}
	return false
}
