package submissions

import (
	"slices"

	"queuelab/configs/internal/sheet"
)

// In a spreadsheet, parameters often stand in the margin of their table, and so share its rows:
//
//	rho,E[T],,L,5000
//	0.5,7.5,,C,1e6

// marginal is a parameter's name in a row's cell, with its value in the next.
type marginal struct {
	pair
	row      *sheet.Row
	from, to int // its cells
}

// readMargins takes the parameters out of the rows from f.next to the next blank line, and
// lets them hold for all those rows. One that comes twice is part of a table, and stays.
func (f *finder) readMargins() {
	var found []marginal
	var times [en]int
	for i := f.next; i < len(f.rows) && len(found) < maxColumns; i++ {
		row := &f.rows[i]
		if i > f.next && (row.AfterGap || row.Page != f.page) {
			break
		}
		for _, m := range f.marginalsIn(row) {
			found = append(found, m)
			times[m.quantity]++
		}
	}
	for _, m := range found {
		if times[m.quantity] == 1 && isTableRow(m.row.Cells[:m.from], m.row.Cells[m.to:]) {
			clear(m.row.Cells[m.from:m.to])
			f.takePairs(m.row, []pair{m.pair}, "")
		}
	}
	for _, m := range found {
		for m.row.Cells[len(m.row.Cells)-1] == "" {
			m.row.Cells = m.row.Cells[:len(m.row.Cells)-1]
		}
	}
}

// marginalsIn finds a name, a number and perhaps a unit, which empty cells set apart.
func (f *finder) marginalsIn(row *sheet.Row) (found []marginal) {
	if len(row.Cells) > maxColumns || !slices.Contains(row.Cells, "") {
		return nil
	}
	for to := 0; to < len(row.Cells); to++ {
		from := to
		for row.Cell(to) != "" {
			to++
		}
		if to == from || isNumber(row.Cells[from]) {
			continue
		}
		if cells := withUnitCells(row.Cells[from:to]); len(cells) == 2 && isNumber(cells[1]) {
			n := confirm(*f.names.of(cells[0]), cells[1:])
			if n.isParameter() {
				found = append(found, marginal{newPair(&n, cells[0], []value{{cells[1], row}}, true), row, from, to})
			}
		}
	}
	return found
}

// isTableRow reports whether the cells on either side are a table's header or its numbers,
// and not further names with their values.
func isTableRow(left, right []string) bool {
	cells := sheet.Row{Cells: slices.Concat(left, right)}.Filled()
	numbers := countNumbers(cells)
	return len(cells) > 1 && (numbers == 0 || 2*numbers > len(cells))
}
