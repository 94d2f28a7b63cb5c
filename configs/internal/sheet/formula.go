package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A program that writes a workbook stores its formulas, but not their values.
// excelize works them out, where that is sure to be quick: plain arithmetic on the
// corner of one sheet. Any other stays as its text, such as "=VLOOKUP(…)".
const (
	mostInputs   = 20_000
	mostFormulas = 1000 // in a workbook
	cornerRows   = 999
	cornerWidth  = 26 // columns A to Z
)

var plainFormula = regexp.MustCompile(`^(?:\$?[A-Z]\$?\d{1,3}\b|\b\d+(?:\.\d+)?(?:[eE][+-]?\d+)?\b|[-+*/^%(), ]|` +
	`\$?[A-Z]\$?\d{1,3}:\$?[A-Z]\$?\d{1,3}\b|(?:SUM|AVERAGE|MIN|MAX|ROUND|ABS|SQRT|EXP|LN|POWER)\()+$`)

// IsFormula reports whether a cell is a formula that has no value.
func IsFormula(cell string) bool {
	return len(cell) > 1 && cell[0] == '=' && !strings.ContainsAny(cell[1:2], " =>")
}

func (b *workbook) workOutFormulas() {
	left := mostFormulas
	for _, p := range b.pages {
		if len(p.formulas) == 0 || p.hidden || len(p.inputs) > mostInputs {
			continue
		}
		if left -= len(p.formulas); left >= 0 {
			p.workOutFormulas(b)
		}
	}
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
type corner struct{ column, row int }

func (p *page) inCorner(cell storedCell) bool {
	return cell.column < cornerWidth && p.rows[cell.row].Line <= cornerRows
}

func (p *page) nameOf(cell storedCell) string {
	name, _ := excelize.CoordinatesToCellName(cell.column+1, p.rows[cell.row].Line)
	return name
}

var reference = regexp.MustCompile(`\b([A-Z]\d+)(?::([A-Z]\d+))?`)

// isReady reports whether a formula is plain, and needs few cells and no waiting one.
func isReady(formula string, waiting map[corner]bool) bool {
	const longest = 200 // characters; a plain formula is short, which also limits how deep it nests
	if len(formula) > longest || !plainFormula.MatchString(formula) {
		return false
	}
	left := 200 // cells, enough for the mean of a column
	for _, match := range reference.FindAllStringSubmatch(strings.ReplaceAll(formula, "$", ""), -1) {
		if match[2] == "" {
			match[2] = match[1]
		}
		column1, row1, _ := excelize.CellNameToCoordinates(match[1])
		column2, row2, _ := excelize.CellNameToCoordinates(match[2])
		for column := min(column1, column2); column <= max(column1, column2); column++ {
			for row := min(row1, row2); row <= max(row1, row2); row++ {
				if left--; left < 0 || waiting[corner{column, row}] {
					return false
				}
			}
		}
	}
	return true
}
