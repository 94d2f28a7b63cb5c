package submissions

import (
	"slices"

	"queuelab/configs/internal/sheet"
)

// side is some neighbouring columns of a grid, and what they look like.
type side struct {
	from, to    int
	first, last int // the rows with a value, or -1
	loadRow     int // the row in which a load heads a column, or -1

	hasLoad, hasResult bool // it names one, in any way
	hasHeader          bool // known names stand above its first values
	isList             bool // each row has a name of its own before its values, as "L,2000" has
}

// tallest is as many rows as it takes to know a side.
const tallest = 200

func (g grid) side(from, to int) side {
	s := side{from: from, to: to, first: -1, last: -1, loadRow: -1, isList: true}
	var labels []string
	for i, row := range g.rows[:min(len(g.rows), tallest)] {
		cells := sheet.Row{Cells: s.cellsOf(row)}.Filled()
		for _, cell := range cells {
			s.notice(g.names, cell)
		}
		if !slices.ContainsFunc(cells, isValue) {
			if !s.hasValues() && len(cells) > 0 && i+1 < len(g.rows) {
				s.hasHeader = g.heads(cells, sheet.Row{Cells: s.cellsOf(g.rows[i+1])}.Filled())
			}
			continue
		}
		if s.last = i; s.first < 0 {
			s.first = i
		}
		s.isList = s.isList && !isNumber(cells[0]) && !slices.Contains(labels, cells[0])
		labels = append(labels, cells[0])
	}
	for column := from; column < min(to, from+guessColumns) && s.loadRow < 0; column++ {
		s.loadRow, _ = g.loadHeader(column)
	}
	if s.isList = s.isList && s.hasValues() && !s.hasHeader; s.isList {
		s.loadRow = -1
	}
	return s
}

// heads reports whether some words name the cells below them, and are no title.
func (known names) heads(words, below []string) bool {
	isSure := func(word string) bool { return known.of(word).isRead() && known.of(word).sure }
	return slices.ContainsFunc(words, isSure) && (len(words) > 1 || len(below) == 1)
}

func (s *side) notice(known names, cell string) {
	if isNumber(cell) {
		return
	}
	n := known.of(cornerParts(cell)[0])
	s.hasLoad = s.hasLoad || n.isLoad() || slices.ContainsFunc(n.said, setting.isLoad)
	s.hasResult = s.hasResult || n.isResult() && n.sure
}

func isValue(cell string) bool { return isNumber(cell) || sheet.IsFormula(cell) || holdsValue(cell) }

func (s side) hasValues() bool { return s.first >= 0 }

// liesWithin reports whether a side's values are all in rows that another has.
func (s side) liesWithin(other side) bool {
	const slack = 2 // rows, for numbers as headers and for a row of means
	return s.first >= other.first-slack && s.last <= other.last+slack
}

// loadHeader finds the first name of a load that stands above a number in a column.
func (g grid) loadHeader(column int) (row int, header string) {
	for i := range min(len(g.rows)-1, tallest) {
		cell := g.rows[i].Cell(column)
		if cell != "" && !hasDigit(cell) && isNumber(g.rows[i+1].Cell(column)) && g.of(cornerParts(cell)[0]).isLoad() {
			return i, cell
		}
	}
	return -1, ""
}

func (s side) cellsOf(row sheet.Row) []string {
	cells := row.Cells[min(s.from, len(row.Cells)):min(s.to, len(row.Cells))]
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return slices.Clip(cells)
}

// cut returns the rows that have something on this side, with only those cells.
func (s side) cut(rows []sheet.Row) (own []sheet.Row) {
	afterGap := true
	for _, row := range rows {
		if row.Cells, row.Text, row.AfterGap = s.cellsOf(row), "", row.AfterGap || afterGap; len(row.Cells) > 0 {
			own = append(own, row)
		}
		afterGap = len(row.Cells) == 0
	}
	return own
}
