package sheet

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// wordReader reads a Word file as Word shows it with all changes accepted (ECMA-376, part 1, §17).
type wordReader struct {
	rowList
	runReader
	parts *archive
	links relationships

	charts             []chart
	tables, paragraphs int
	cellCount          int
	err                error // the first, which ends the reading
}

var paragraphs = "paragraph "

func readWord(parts *archive, name string) (Document, error) {
	links, err := parts.related(name)
	if err != nil {
		return Document{}, err
	}
	styles, err := parts.tree(links.part("styles", ""))
	if err != nil {
		return Document{}, err
	}
	document, err := parts.tree(name)
	if err != nil {
		return Document{}, err
	}
	r := wordReader{parts: parts, links: links, runReader: runReader{styles: readStyles(styles)}}
	if r.addBody(document); r.err != nil {
		return Document{}, r.err
	}
	refitHeaders(r.rows)
	moveBelowCaptions(r.charts, r.rows)
	return Document{Rows: liftCaptions(r.rows), charts: r.charts}, nil
}

// addBody adds the paragraphs and tables of the document, or of a text box.
func (r *wordReader) addBody(body *element) {
	blocks := body.all("p", "tbl")
	var text strings.Builder
	for i, block := range blocks {
		if block.name() == "p" {
			text.WriteString(r.paragraph(block))
		}
		if text.Len() > 0 && (strings.HasSuffix(text.String(), "\n") || block.name() == "tbl" || i == len(blocks)-1) {
			r.paragraphs++
			r.addLines(Row{part: &paragraphs, Line: r.paragraphs}, text.String())
			text.Reset()
		}
		if block.name() == "tbl" {
			r.addTable(block)
		}
		r.addDrawings()
	}
}

// addDrawings adds the text boxes and the charts that were met in a paragraph or a table.
func (r *wordReader) addDrawings() {
	drawings := r.drawings
	r.drawings = nil
	for _, drawing := range drawings {
		if drawing.name() == "txbxContent" {
			r.addBody(drawing)
		} else {
			c := r.parts.readChart(r.links.byID[drawing.attribute("id")], nil)
			c.at = len(r.rows)
			r.charts = append(r.charts, c)
		}
	}
}

func (r *wordReader) addTable(table *element) {
	r.tables++
	row := Row{part: new(fmt.Sprintf("table %d, row ", r.tables))}
	r.gap = true
	for _, tr := range table.all("tr") {
		if tr.child("trPr", "del") != nil || tr.child("trPr", "hidden").isOn() || r.err != nil {
			continue
		}
		above := row
		row.Line, row.Cells = row.Line+1, make([]string, columnsIn(tr.child("trPr", "gridBefore")))
		for _, tc := range tr.all("tc") {
			if tc.child("tcPr", "cellDel") != nil || r.err != nil {
				continue
			}
			text := r.cell(tc, row)
			if merge := tc.child("tcPr", "vMerge"); merge != nil && merge.value() != "restart" {
				text = above.Cell(len(row.Cells))
			}
			span := max(columnsIn(tc.child("tcPr", "gridSpan")), 1)
			row.Cells = append(append(row.Cells, text), make([]string, span-1)...)
			r.count(span)
		}
		r.add(row)
		r.count(len(row.Cells))
	}
	r.gap = true
}

// columnsIn reads a number of columns.
func columnsIn(setting *element) int {
	const widest = 63 // Word's own limit
	columns, _ := strconv.Atoi(setting.value())
	return min(max(columns, 0), widest)
}

// cell returns a cell's text. If the cell is only a box around other things, it adds those instead.
func (r *wordReader) cell(tc *element, at Row) string {
	var text strings.Builder
	isBox := len(tc.all("inline")) > 0 && len(tc.all("chart")) > 0
	for _, block := range tc.all("p", "tbl") {
		if block.name() == "p" {
			text.WriteString(r.paragraph(block))
		} else {
			isBox = true
		}
		if isBox && text.Len() > 0 {
			r.addLines(at, text.String())
			text.Reset()
		}
		if block.name() == "tbl" {
			r.addTable(block)
		} else if isBox {
			r.addDrawings()
		}
	}
	if isPastedOutput(text.String()) {
		r.addLines(at, text.String())
		return ""
	}
	return text.String()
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
		if row.part = at.part; r.count(len(row.Cells)) {
			r.add(row)
		}
	}
}

// count reports whether the file is still within its limit of cells.
func (r *wordReader) count(cells int) bool {
	if r.cellCount += cells; r.cellCount > maxCells {
		r.err = errTooManyCells
	}
	return r.err == nil
}
