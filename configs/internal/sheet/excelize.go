//go:build !light

package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// coordinatesOf reads a cell's name: B3 is column 2 and row 3.
func coordinatesOf(name string) (column, row int, err error) {
	return excelize.CellNameToCoordinates(name)
}

// workOutFormulas works on a copy of the sheet's corner. Each value is put in as soon
// as it is known, so that excelize never has to follow one formula into another.
func (p *page) workOutFormulas(book *workbook) {
	const scratch = "Sheet1"
	copied := excelize.NewFile()
	defer func() { _ = copied.Close() }()
	store := func(cell storedCell, value string) {
		if x, err := strconv.ParseFloat(value, 64); err == nil && p.inCorner(cell) {
			_ = copied.SetCellValue(scratch, p.nameOf(cell), x)
		} else if p.inCorner(cell) {
			_ = copied.SetCellStr(scratch, p.nameOf(cell), value)
		}
	}
	hasRanges := slices.ContainsFunc(p.formulas, func(cell storedCell) bool { return strings.Contains(cell.formula, ":") })
	for _, cell := range p.inputs {
		if isText := cell.kind == "s" || cell.kind == "inlineStr"; isText && hasRanges {
			cell.value = "text" // a spreadsheet skips a text such as "100" in a range, but excelize would count it
		} else if cell.kind == "s" {
			cell.value = book.show(cell.kind, 0, cell.value)
		}
		store(cell, cell.value)
	}

	waiting := map[corner]bool{}
	for _, cell := range p.formulas {
		waiting[corner{cell.column + 1, p.rows[cell.row].Line}] = true
	}
	const rounds = 5 // a formula that needs a later one waits for the next round
	for range rounds {
		for _, cell := range p.formulas {
			at := corner{cell.column + 1, p.rows[cell.row].Line}
			if !waiting[at] || !p.inCorner(cell) || !isReady(cell.formula, waiting) {
				continue
			}
			_ = copied.SetCellFormula(scratch, p.nameOf(cell), forExcelize(cell.formula))
			value, err := copied.CalcCellValue(scratch, p.nameOf(cell), excelize.Options{RawCellValue: true})
			if store(cell, value); err == nil && value != "" {
				p.rows[cell.row].Cells[cell.column] = book.show("n", cell.style, value)
				delete(waiting, at)
			}
		}
	}
}

var scientific = regexp.MustCompile(`\b\d+(?:\.\d+)?[eE][+-]?\d+\b`)

// forExcelize writes out a number such as 1e-6, which excelize may take for a subtraction.
func forExcelize(formula string) string {
	return scientific.ReplaceAllStringFunc(formula, func(number string) string {
		x, _ := strconv.ParseFloat(number, 64)
		return strconv.FormatFloat(x, 'f', -1, 64)
	})
}

// corner is a cell's column and row, both from 1.
func (p *page) nameOf(cell storedCell) string {
	name, _ := excelize.CoordinatesToCellName(cell.column+1, p.rows[cell.row].Line)
	return name
}
