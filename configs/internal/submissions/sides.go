package submissions

import (
	"maps"
	"slices"

	"queuelab/configs/internal/sheet"
)

// stackSides puts tables that stand side by side below each other, if they have headings of
// their own or start in different rows. They are then read as any others. Tables that only
// share one row of names need none of this (series.go).
func stackSides(rows []sheet.Row, known names) []sheet.Row {
	var stacked []sheet.Row
	done := 0 // the rows that are in stacked
	for from, to := 0, 1; from < len(rows); from, to = to, to+1 {
		for to < len(rows) && sameGrid(&rows[to-1], &rows[to]) {
			to++
		}
		if sides := grid(rows[from:to]).sides(known); sides != nil {
			stacked, done = append(stacked, rows[done:from]...), to
			for _, s := range sides {
				stacked = append(stacked, s.cut(rows[from:to])...)
			}
		}
	}
	if done == 0 {
		return rows
	}
	return append(stacked, rows[done:]...)
}

func sameGrid(above, row *sheet.Row) bool {
	return !row.AfterGap && !row.Loose && !above.Loose && row.Page == above.Page
}

// grid is rows of cells with no blank line among them.
type grid []sheet.Row

// side is the columns of one of a grid's tables.
type side struct{ from, to int }

// sides finds a table at each column that is headed by a load, or is nil if they need no parting.
func (g grid) sides(known names) (sides []side) {
	headerRows := g.loadHeaders(known)
	columns := slices.Sorted(maps.Keys(headerRows))
	if len(columns) < 2 {
		return nil
	}
	nameIn := func(column int) string { return g[headerRows[column]].Cells[column] }
	first, areLevel := columns[0], true
	sides = []side{{0, maxColumns}}
	for i, column := range columns[1:] {
		start := g.startAfterGap(columns[i], column)
		if start < 0 && nameIn(column) == nameIn(first) && g.isEmpty(first-1) {
			start = column
		}
		if start >= 0 {
			sides[len(sides)-1].to = start
			sides = append(sides, side{start, maxColumns})
			areLevel = areLevel && headerRows[column] == headerRows[first]
		}
	}
	lacksHeading := func(s side) bool { return s.cut(g[:headerRows[first]]) == nil }
	if len(sides) == 1 || areLevel && slices.ContainsFunc(sides, lacksHeading) {
		return nil
	}
	return sides
}

// loadHeaders gives, for each column that has the name of a load above a number, the first such row.
func (g grid) loadHeaders(known names) map[int]int {
	const tallest = 1000 // rows, more than anyone arranges by hand
	var headerRows map[int]int
	for i := range min(len(g)-1, tallest) {
		for column, cell := range g[i].Cells[:min(len(g[i].Cells), maxColumns)] {
			_, isFound := headerRows[column]
			if isFound || cell == "" || hasDigit(cell) || !isNumber(g[i+1].Cell(column)) ||
				!known.of(cornerParts(cell)[0]).isLoad() {
				continue
			}
			if headerRows == nil {
				headerRows = map[int]int{}
			}
			headerRows[column] = i
		}
	}
	return headerRows
}

// startAfterGap is the column after the last empty one between two others, or -1.
func (g grid) startAfterGap(left, right int) int {
	for column := right - 1; column > left; column-- {
		if g.isEmpty(column) {
			return column + 1
		}
	}
	return -1
}

func (g grid) isEmpty(column int) bool {
	return !slices.ContainsFunc(g, func(row sheet.Row) bool { return row.Cell(column) != "" })
}

// cut returns the rows that have something on this side, with only those cells.
func (s side) cut(rows []sheet.Row) (own []sheet.Row) {
	afterGap := true
	for _, row := range rows {
		cells := row.Cells[min(s.from, len(row.Cells)):min(s.to, len(row.Cells))]
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if row.Cells, row.Text, row.AfterGap = slices.Clip(cells), "", afterGap; len(cells) > 0 {
			own = append(own, row)
		}
		afterGap = len(cells) == 0
	}
	return own
}
