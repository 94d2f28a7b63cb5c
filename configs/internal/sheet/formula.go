package sheet

import (
	"regexp"
	"strings"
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

type corner struct{ column, row int }

func (p *page) inCorner(cell storedCell) bool {
	return cell.column < cornerWidth && p.rows[cell.row].Line <= cornerRows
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
		column1, row1, _ := coordinatesOf(match[1])
		column2, row2, _ := coordinatesOf(match[2])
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
