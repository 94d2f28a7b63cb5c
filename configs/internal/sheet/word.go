package sheet

import (
	"encoding/xml"
	"fmt"
	"strings"
	"unicode"
)

const wordPart = "word/document.xml"

// wordReader follows the tags of a Word file (ECMA-376, part 1, §17.4 for tables).
type wordReader struct {
	rowList
	text               strings.Builder // of the paragraph or the cell
	within             []*wordTable    // the open tables, the innermost last
	tables, paragraphs int
	cellCount          int

	superscript bool
	symbolFont  bool
}

// wordTable is a table that is being read.
type wordTable struct {
	row         Row
	above       []string
	span        int  // the columns that the cell covers
	mergedAbove bool // the cell continues the one above it
	holdsTable  bool // the cell has had a table inside it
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
	switch name := tag.Name.Local; {
	case name == "tbl":
		r.openTable()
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
	case r.within != nil:
		r.table().open(tag)
	}
}

func (r *wordReader) table() *wordTable { return r.within[len(r.within)-1] }

func (r *wordReader) openTable() {
	if r.within != nil {
		r.table().holdsTable = true
		r.addLines(r.table().row, r.takeText())
	}
	r.tables++
	first := Row{part: new(fmt.Sprintf("table %d, row ", r.tables)), Line: 1}
	r.within, r.gap = append(r.within, &wordTable{row: first}), true
}

func (t *wordTable) open(tag xml.StartElement) {
	const widest = 63 // columns, Word's own limit
	switch tag.Name.Local {
	case "tc":
		t.span, t.mergedAbove, t.holdsTable = 1, false, false
	case "gridSpan":
		t.span = min(max(wholeAttribute(tag, "val"), 1), widest)
	case "gridBefore":
		t.row.Cells = make([]string, min(max(wholeAttribute(tag, "val"), 0), widest))
	case "vMerge":
		t.mergedAbove = attribute(tag, "val") != "restart"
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
	case name == "p" && r.within == nil:
		r.paragraphs++
		r.addLines(Row{part: &paragraphs, Line: r.paragraphs}, r.takeText())
	case r.within == nil:
	case name == "p":
		r.text.WriteString("\n")
	case name == "tc":
		r.closeCell(r.table())
	case name == "tr":
		t := r.table()
		r.add(t.row)
		r.cellCount += len(t.row.Cells)
		t.above, t.row.Cells, t.row.Line = t.row.Cells, nil, t.row.Line+1
	case name == "tbl":
		if r.within, r.gap = r.within[:len(r.within)-1], true; len(r.within) == 0 {
			r.within = nil
		}
	}
	if r.cellCount > maxCells {
		return errTooManyCells
	}
	return nil
}

// closeCell adds a cell to its row, unless it is only a box around other things.
func (r *wordReader) closeCell(t *wordTable) {
	cell := r.takeText()
	if t.holdsTable || isPastedOutput(cell) {
		r.addLines(t.row, cell)
		cell = ""
	} else if t.mergedAbove {
		cell = Row{Cells: t.above}.Cell(len(t.row.Cells))
	}
	t.row.Cells = append(append(t.row.Cells, cell), make([]string, max(t.span-1, 0))...)
	r.cellCount += t.span
}

// isPastedOutput tells a cell that holds a program's lines from a header that was broken in two.
func isPastedOutput(cell string) bool {
	const fewest = 3
	withNumbers := 0
	for line := range strings.Lines(cell) {
		if strings.ContainsAny(line, "0123456789") {
			withNumbers++
		}
	}
	return withNumbers >= fewest && strings.ContainsFunc(cell, unicode.IsLetter)
}

// addLines adds a text that stands at some place in the file.
func (r *wordReader) addLines(at Row, text string) {
	for line := range strings.SplitSeq(strings.TrimSuffix(text, "\n"), "\n") {
		row := pastedRow(at.Line, line)
		row.part = at.part
		r.add(row)
		r.cellCount += len(row.Cells)
	}
}

func (r *wordReader) takeText() string {
	defer r.text.Reset()
	return r.text.String()
}
