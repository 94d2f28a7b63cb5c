package sheet

import (
	"encoding/xml"
	"fmt"
	"strings"
)

const wordPart = "word/document.xml"

// wordReader follows the tags of a Word file (ECMA-376, part 1, §17.4 for tables).
// A table inside a cell counts as that cell's text.
type wordReader struct {
	rowList
	text               strings.Builder // of the paragraph or the cell
	depth              int             // of tables
	tables, paragraphs int
	cellCount          int

	row         Row
	above       []string
	span        int  // the columns that the cell covers
	mergedAbove bool // the cell continues the one above it
	superscript bool
	symbolFont  bool
}

var paragraphs = "paragraph "

func readWord(parts archive) ([]Row, error) {
	var r wordReader
	err := parts.walk(wordPart, visitor{open: r.open, text: r.write, close: r.close})
	refitHeaders(r.rows)
	return liftCaptions(r.rows), err
}

// greek is the letters that the Symbol font keeps in the places of Latin ones.
var greek = strings.NewReplacer("r", "ρ", "l", "λ", "m", "µ", "\uf072", "ρ", "\uf06c", "λ", "\uf06d", "µ")

// symbolCodes are the same letters, where they were inserted as symbols.
var symbolCodes = map[string]string{"F072": "ρ", "F06C": "λ", "F06D": "µ", "F0A5": "∞"}

func (r *wordReader) open(tag xml.StartElement) {
	const widest = 63 // columns, Word's own limit
	switch name := tag.Name.Local; {
	case name == "tbl":
		if r.depth++; r.depth == 1 {
			r.tables++
			r.row, r.above, r.gap = Row{part: new(fmt.Sprintf("table %d, row ", r.tables))}, nil, true
		}
	case name == "r":
		r.superscript, r.symbolFont = false, false
	case name == "vertAlign":
		r.superscript = attribute(tag, "val") == "superscript"
	case name == "rFonts":
		r.symbolFont = attribute(tag, "ascii") == "Symbol"
	case name == "sym":
		r.text.WriteString(symbolCodes[attribute(tag, "char")])
	case name == "sup": // in an equation
		r.text.WriteString("^")
	case name == "tab":
		r.text.WriteString("\t")
	case name == "br":
		r.text.WriteString("\n")
	case r.depth != 1:
	case name == "tc":
		r.span, r.mergedAbove = 1, false
	case name == "gridSpan":
		r.span = min(max(wholeAttribute(tag, "val"), 1), widest)
	case name == "gridBefore":
		r.row.Cells = make([]string, min(max(wholeAttribute(tag, "val"), 0), widest))
	case name == "vMerge":
		r.mergedAbove = attribute(tag, "val") != "restart"
	}
}

// write keeps the text that is shown. Deleted text and field codes have other tags.
func (r *wordReader) write(within, text string) {
	if within != "t" {
		return
	}
	if r.superscript && strings.HasSuffix(r.text.String(), "10") {
		text = "^" + text
	}
	if r.symbolFont {
		text = greek.Replace(text)
	}
	r.text.WriteString(text)
}

func (r *wordReader) close(name string) error {
	switch {
	case name == "tbl":
		r.depth, r.gap = r.depth-1, r.gap || r.depth == 1
	case name == "p" && r.depth == 0:
		r.paragraphs++
		for line := range strings.SplitSeq(r.takeText(), "\n") {
			row := pastedRow(r.paragraphs, line)
			row.part = &paragraphs
			r.add(row)
			r.cellCount += len(row.Cells)
		}
	case name == "p":
		r.text.WriteString(" ")
	case name == "tc" && r.depth == 1:
		cell := r.takeText()
		if r.mergedAbove {
			cell = Row{Cells: r.above}.Cell(len(r.row.Cells))
		}
		r.row.Cells = append(append(r.row.Cells, cell), make([]string, max(r.span-1, 0))...)
		r.cellCount += r.span
	case name == "tr" && r.depth == 1:
		r.row.Line++
		r.add(r.row)
		r.cellCount += len(r.row.Cells)
		r.above, r.row.Cells = r.row.Cells, nil
	}
	if r.cellCount > maxCells {
		return errTooManyCells
	}
	return nil
}

func (r *wordReader) takeText() string {
	defer r.text.Reset()
	return r.text.String()
}
