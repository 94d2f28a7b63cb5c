package sheet

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
)

// page is one sheet of a workbook.
type page struct {
	name, part             string
	hidden, hasHiddenCells bool
	rows                   []Row
	merged                 []string     // ranges such as A2:A5
	inputs                 []storedCell // what formulas may need, up to mostInputs
	formulas               []storedCell // those that have no stored value
}

// storedCell is a cell as the file has it.
type storedCell struct {
	row, column          int // an index of page.rows, and one of its cells
	style                int
	kind, value, formula string
	hasFormula, hasValue bool
}

func (p *page) read(parts *archive, book *workbook) error {
	if !parts.has(p.part) {
		return fmt.Errorf("its sheet %q is missing", p.name)
	}
	var cell storedCell
	var value strings.Builder
	line := 0
	return parts.walk(p.part, visitor{
		open: func(tag xml.StartElement) {
			p.hasHiddenCells = p.hasHiddenCells || isTrue(attribute(tag, "hidden"))
			switch tag.Name.Local {
			case "row":
				line, cell.column = cmp.Or(wholeAttribute(tag, "r"), line+1), -1
			case "c":
				cell = storedCell{column: cell.column + 1, style: wholeAttribute(tag, "s"), kind: attribute(tag, "t")}
				if column, _, err := coordinatesOf(attribute(tag, "r")); err == nil {
					cell.column = column - 1
				}
				value.Reset()
			case "f":
				cell.hasFormula = true
			case "v":
				cell.hasValue = true
			case "mergeCell":
				p.merged = append(p.merged, attribute(tag, "ref"))
			}
		},
		text: func(within, text string) {
			switch within {
			case "v", "t":
				value.WriteString(text)
			case "f":
				cell.formula = text
			}
		},
		close: func(name string) error {
			if name != "c" {
				return nil
			}
			cell.value = value.String()
			return p.put(line, cell, book)
		},
	})
}

// put adds a cell that is not empty to its row.
func (p *page) put(line int, cell storedCell, book *workbook) error {
	givesEmptyText := cell.kind == "str" && cell.hasValue
	isPlaceholder := book.asksToCalculate && cell.value == "0"
	lacksValue := cell.hasFormula && (cell.value == "" && !givesEmptyText || isPlaceholder)
	if cell.value == "" && !lacksValue || cell.column < 0 {
		return nil
	}
	if len(p.rows) == 0 || p.rows[len(p.rows)-1].Line != line {
		p.rows = append(p.rows, Row{Page: p.name, Line: line})
	}
	cell.row = len(p.rows) - 1
	if lacksValue {
		p.formulas = append(p.formulas, cell)
		return p.rows[cell.row].set(cell.column, "="+cmp.Or(strings.TrimSpace(cell.formula), "…"), book)
	}
	if len(p.inputs) <= mostInputs {
		p.inputs = append(p.inputs, cell)
	}
	return p.rows[cell.row].set(cell.column, book.show(cell.kind, cell.style, cell.value), book)
}

func (r *Row) set(column int, text string, book *workbook) error {
	missing := max(0, column+1-len(r.Cells))
	r.Cells = append(r.Cells, make([]string, missing)...)
	r.Cells[column] = text
	return book.count(max(missing, 1))
}

// fillMerged repeats a merged cell in each row that it covers. Across columns it
// stays in the first, like a title over several columns in CSV.
func (p *page) fillMerged(book *workbook) error {
	for _, cells := range p.merged {
		from, to, _ := strings.Cut(cells, ":")
		column, top, errFrom := coordinatesOf(from)
		_, bottom, errTo := coordinatesOf(to)
		first, found := slices.BinarySearchFunc(p.rows, top, func(r Row, line int) int { return r.Line - line })
		if errFrom != nil || errTo != nil || !found {
			continue
		}
		for i := first + 1; i < len(p.rows) && p.rows[i].Line <= bottom; i++ {
			if err := p.rows[i].set(column-1, p.rows[first].Cell(column-1), book); err != nil {
				return err
			}
		}
	}
	return nil
}
