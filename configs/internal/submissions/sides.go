package submissions

import (
	"slices"

	"queuelab/configs/internal/sheet"
)

// A spreadsheet has things side by side: tables, question 1's samples, parameters in a margin.
// This file puts them below each other, so that they are read as in any other file. Tables that
// share their rows and one row of names stay together (series.go).

// deepestSides is how often a side is looked through for further sides.
const deepestSides = 3

func stackSides(rows []sheet.Row, known names, depth int) []sheet.Row {
	var stacked []sheet.Row
	done := 0 // the rows that are in stacked
	var to int
	for from := 0; from < len(rows) && depth > 0; from = to {
		to = endOfGrid(rows, from)
		g := grid{rows[from:to], known}
		if next := endOfGrid(rows, to); next > to && g.leadsInto(grid{rows[to:next], known}) {
			to, g.rows = next, rows[from:next]
		}
		if sides := g.sides(); len(sides) > 1 {
			stacked, done = append(stacked, rows[done:from]...), to
			for _, s := range sides {
				stacked = append(stacked, stackSides(s.cut(g.rows), known, depth-1)...)
			}
		}
	}
	if done == 0 {
		return rows
	}
	return append(stacked, rows[done:]...)
}

func endOfGrid(rows []sheet.Row, from int) int {
	to := min(from+1, len(rows))
	for to < len(rows) && sameGrid(&rows[to-1], &rows[to]) {
		to++
	}
	return to
}

// leadsInto reports whether a grid has only the headings of the sides that stand below it.
func (g grid) leadsInto(below grid) bool {
	if g.rows[0].Loose || below.rows[0].Loose || g.rows[0].Page != below.rows[0].Page {
		return false
	}
	starts := g.starts()
	return len(starts) > 1 && g.side(0, maxColumns).loadRow < 0 && slices.Equal(starts, below.starts())
}

func sameGrid(above, row *sheet.Row) bool {
	return !row.AfterGap && !row.Loose && !above.Loose && row.Page == above.Page
}

// grid is rows of cells with no blank line among them.
type grid struct {
	rows []sheet.Row
	names
}

// sides parts a grid into what is to be read one after the other. Margins come first, since
// they hold for the tables beside them.
func (g grid) sides() []side {
	if g.rows[0].Loose {
		return nil
	}
	starts := g.starts()
	if len(starts) < 2 {
		return nil
	}
	var margins, others []side
	keep := func(s side) {
		if s.isList && !s.hasResult {
			margins = append(margins, s)
		} else {
			others = append(others, s)
		}
	}
	ends := slices.Concat(starts[1:], []int{maxColumns})
	left := g.side(0, ends[0])
	for i, to := range ends[1:] {
		right := g.side(ends[i], to)
		if g.belongTogether(left, right) {
			left = g.side(left.from, to)
			continue
		}
		keep(left)
		left = right
	}
	keep(left)
	return append(margins, others...)
}

// starts lists the columns at which a side may start: after an empty one, and where the
// header of a leading load comes again.
func (g grid) starts() (starts []int) {
	const mostSides = 40 // more than anyone arranges by hand
	var isFilled [maxColumns]bool
	width := 0
	for _, row := range g.rows {
		if width = max(width, len(row.Cells)); width > maxColumns {
			return nil
		}
		for column, cell := range row.Cells {
			isFilled[column] = isFilled[column] || cell != ""
		}
	}
	leadingLoad := ""
	for column := 0; column < width && len(starts) < mostSides; column++ {
		_, load := g.loadHeader(column)
		if isFilled[column] && (column == 0 || !isFilled[column-1]) {
			starts, leadingLoad = append(starts, column), load
		} else if load != "" && load == leadingLoad {
			starts = append(starts, column)
		}
	}
	return starts
}

// belongTogether reports whether two neighbours are parts of one table.
func (g grid) belongTogether(left, right side) bool {
	switch {
	case !left.hasValues() || !right.hasValues(): // labels, or remarks
		return true
	case left.loadRow >= 0 && left.loadRow == right.loadRow:
		above := g.rows[:left.loadRow]
		return left.cut(above) == nil || right.cut(above) == nil // one heading is for both
	case left.hasLoad && right.hasLoad || right.isList:
		return false
	case left.isList:
		return !right.hasLoad && !right.hasHeader
	case right.hasLoad:
		return left.liesWithin(right)
	}
	return right.liesWithin(left)
}
