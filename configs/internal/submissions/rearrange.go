package submissions

import (
	"math"
	"slices"

	"queuelab/configs/internal/sheet"
)

// Some layouts that programs print are easiest to read once they are rearranged into the usual one.

// joinPivotHeader makes one row of the two that pandas prints above a pivot table,
// "K 10 25 50" and "rho".
func (f *finder) joinPivotHeader(i int) {
	if i+2 >= len(f.rows) || len(f.rows[i+1].Cells) != 1 || len(f.rows[i].Cells) != len(f.rows[i+2].Cells) {
		return
	}
	across, down := &f.rows[i], &f.rows[i+1]
	isParameter := func(cell string) bool { return !hasDigit(cell) && f.names.of(cell).isParameter() }
	if isParameter(across.Cells[0]) && isParameter(down.Cells[0]) && countNumbers(across.Cells) == len(across.Cells)-1 {
		down.Cells = slices.Concat([]string{down.Cells[0] + "/" + across.Cells[0]}, across.Cells[1:])
		f.next++
	}
}

// upright turns a table with no header whose first row is a sweep, as numpy saves a list of lists.
func (t *table) upright() *table {
	if t.header != nil || t.isLog || len(t.rows) > maxColumns || len(t.rows) < 2 || !isSweep(t.rows[0].Cells) {
		return t
	}
	turned := &table{said: t.said, title: t.title}
	for i, row := range t.rows {
		lines := slices.Repeat([]int32{int32(row.Line)}, len(t.columns))
		turned.columns = append(turned.columns, column{index: i, header: row.Where(), lines: lines})
	}
	for i := range t.columns {
		row := *t.rows[0]
		row.Cells, row.AfterGap = nil, i == 0
		for _, across := range t.rows {
			row.Cells = append(row.Cells, across.Cell(i))
		}
		turned.rows = append(turned.rows, &row)
	}
	return turned
}

// isSweep reports whether some cells rise in equal steps, as no row of results does.
func isSweep(cells []string) bool {
	const fewest, rounding = 4, 1e-6
	at := func(i int) float64 { return profileOf(cells[i : i+1]).most }
	for i := 2; i < len(cells); i++ {
		if step := at(1) - at(0); !(step > 0 && math.Abs(at(i)-at(i-1)-step) < rounding) {
			return false
		}
	}
	return len(cells) >= fewest
}

// unfolded makes a row of each block, where a program printed a load and its results with no
// names, one on each line.
func (t *table) unfolded() *table {
	if t.header != nil || t.isLog || len(t.columns) != 1 {
		return t
	}
	width := 1 + slices.IndexFunc(t.rows[1:], func(row *sheet.Row) bool { return row.AfterGap })
	if width < 2 || width > guessColumns || len(t.rows)%width != 0 {
		return t
	}
	wide := &table{said: t.said, title: t.title}
	wide.widen(width)
	var firsts []string
	for block := range slices.Chunk(t.rows, width) {
		row := *block[0]
		row.Cells, row.AfterGap = nil, wide.rows == nil
		for i, line := range block {
			row.Cells = append(row.Cells, line.Cell(0))
			wide.columns[i].lines = append(wide.columns[i].lines, int32(line.Line))
		}
		wide.rows, firsts = append(wide.rows, &row), append(firsts, row.Cell(0))
	}
	if !isSweep(firsts) {
		return t
	}
	return wide
}
