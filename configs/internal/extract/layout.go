package extract

import (
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

// layout goes down the rows of a file, and plans its records.
type layout struct {
	rows         []sheet.Row
	isCode       []bool
	namedColumns int

	plan     []piece
	open     *Table   // the table that a row of numbers would join
	isBeside bool     // the rows stand to the right of others
	usage    []string // the names of a program's arguments
}

func layOut(rows []sheet.Row, namedColumns int) []piece {
	sheet.Unpack(rows)
	l := layout{namedColumns: namedColumns, plan: make([]piece, 0, len(rows)+1)}
	for page := range runsOf(rows, func(above, row *sheet.Row) bool { return above.Page != row.Page }) {
		if l.open = nil; page[0].Page != "" {
			l.plan = append(l.plan, piece{kind: Page, row: &page[0]})
		}
		for _, side := range sidesOf(page) {
			if l.rows, l.isCode, l.isBeside = side.rows, findCode(side.rows), side.isBeside; side.isBeside {
				l.open = nil
			}
			for i := 0; i < len(l.rows); {
				i += l.take(i)
			}
		}
	}
	return l.plan
}

// take plans row i, and returns how many rows that took.
func (l *layout) take(i int) int {
	row := &l.rows[i]
	if l.isCode[i] {
		l.plan = append(l.plan, piece{kind: Code, row: row})
		return 1
	}
	isData := l.isData(row, l.open)
	if isData && isBare(row.Cells) && l.open != nil && l.open.hasHeader { // the usual row, made quick
		l.addRow(row)
		return 1
	}
	for _, takeSeveral := range []func(int) int{l.takeCommand, l.takeNamesFirst, l.takeLongList, l.takeHeader} {
		if taken := takeSeveral(i); taken > 0 {
			return taken
		}
	}
	switch label, values := cutList(row); {
	case isData && (l.open == nil || l.open.hasHeader || !row.AfterGap && l.plan[len(l.plan)-1].table == l.open):
		if l.open != nil {
			l.addRow(row)
			return 1
		}
		return l.takeBareTable(i)
	case isData || l.isData(row, nil):
		return l.takeBareTable(i)
	case len(values) > 1:
		if above := len(l.plan) - 1; row.Cells[0] == "" && above >= 0 && l.plan[above].kind == List && !row.AfterGap {
			row.Cells[0] = l.plan[above].row.Cells[0] // a name that is written once, down the side
			label = row.Cells[0] + " " + label
		}
		l.addList(row, label, fieldsOf(values, row.Line))
	case row.Prose && isLong(textOf(row)):
		return l.takeSentences(i)
	case !progressBar.MatchString(row.Text):
		l.plan = append(l.plan, piece{kind: Line, row: row})
	}
	return 1
}

// takeSentences joins the lines of a paragraph up to one that ends a sentence.
func (l *layout) takeSentences(i int) int {
	text, end := textOf(&l.rows[i]), i+1
	for ; end < len(l.rows) && !strings.ContainsAny(text[len(text)-1:], ".:?!"); end++ {
		next := &l.rows[end]
		if !next.Prose || next.AfterGap || next.Counting() != "line " {
			break
		}
		text += " " + textOf(next)
	}
	sentence := &Record{Text: text, Fields: appendPairs(nil, text, l.rows[i].Line)}
	l.plan = append(l.plan, piece{kind: Sentence, row: &l.rows[i], made: sentence})
	return end - i
}

var progressBar = regexp.MustCompile(`^(?:\d+% ?)+$`)

// isLong tells a sentence from a heading, and from a line that a program printed.
func isLong(text string) bool {
	const fewest = 9 // words of letters alone
	words := 0
	for word := range strings.FieldsSeq(text) {
		if word = strings.TrimRight(word, ".,"); len(word) > 1 && strings.Trim(strings.ToLower(word), letters) == "" {
			words++
		}
	}
	return words >= fewest && !caption.MatchString(text)
}

const letters = "abcdefghijklmnopqrstuvwxyz"

var caption = regexp.MustCompile(`^[*_]*(?i:table) ?\d+[.:]`)

// isBare reports whether a row starts with a value, and is no line of text.
func isBare(cells []string) bool {
	first := slices.IndexFunc(cells, func(cell string) bool { return cell != "" })
	return IsValue(cells[first]) && hasDigit(cells[first])
}

// isData reports whether a row has the values of the table, or of some table if that is nil.
func (l *layout) isData(row *sheet.Row, t *Table) bool {
	values, leading, words := 0, 0, 0
	for _, cell := range row.Cells {
		switch {
		case IsValue(cell) || row.Loose && sheet.IsBlank(cell):
			if values++; words == 0 {
				leading++
			}
		case row.Loose && strings.ContainsAny(cell, "=") && values > 0:
			return false
		case cell != "":
			words++
		}
	}
	switch {
	case values == 0 || isSplitNumber(row) || row.Loose && progressBar.MatchString(row.Text):
		return false
	case l.namedColumns > 2 && values > 1 && words <= 1 && !row.Loose && (t == nil || !t.hasHeader):
		return true // the user has said that it is a table
	case t == nil:
		return isBare(row.Cells) && (leading > 1 || words == 0 || !row.Loose && values > 1)
	case row.Loose:
		width := len(t.Labels)
		return leading == width || leading > 1 && words == 0 && t.hasHeader ||
			len(row.Cells) == width && leading > 0 && !row.Prose && 2*values >= width ||
			t.hasHeader && width > 2 && len(labelFirst(row.Cells)) == width &&
				(!strings.HasSuffix(row.Cells[0], ":") || onlySetting.MatchString(row.Cells[0]))
	case isBare(row.Cells):
		return t.hasHeader || len(row.Cells) == len(t.Labels)
	}
	// "K,5" between the rows of a table is a heading, unless its rows are all like that.
	isPair := values == 1 && len(row.Filled()) == 2 && row.Cells[0] != ""
	return t.hasHeader && (!isPair || t.startsWithText || t.Rows == 0 && len(t.Labels) == 2) && !isPairs(row.Cells)
}

// labelFirst makes one cell of the words before a row's values. It is nil if words follow them too.
func labelFirst(cells []string) []string {
	first := slices.IndexFunc(cells, IsValue)
	isWord := func(cell string) bool { return !IsValue(cell) && !sheet.IsBlank(cell) }
	if first <= 0 || slices.ContainsFunc(cells[first:], isWord) {
		return nil
	}
	return append([]string{strings.TrimSpace(strings.Join(cells[:first], " "))}, cells[first:]...)
}

// isSplitNumber reports whether a line such as "Packets: 1,248,754" was cut at its commas.
func isSplitNumber(row *sheet.Row) bool {
	return !row.Loose && len(row.Cells) > 1 && len(row.Cells[1]) >= 3 && thousands.MatchString(row.Text)
}

var thousands = regexp.MustCompile(`^[^,]*[:=] *\d{1,3},\d{3}(?:,\d{3})*(?:$|[ ,]\D)`)

// isPairs reports whether names and values take turns, as in "L,2000,C,1e6".
func isPairs(cells []string) bool {
	for i, cell := range cells {
		if cell == "" || IsValue(cell) != (i%2 == 1) {
			return false
		}
	}
	return len(cells) >= 4 && len(cells)%2 == 0
}

func (l *layout) addRow(row *sheet.Row) {
	t := l.open
	if row.Loose && !isBare(row.Cells) && len(row.Cells) > len(t.Labels) {
		row.Cells = labelFirst(row.Cells)
	}
	if row.Comment && FormOf(row.Cells[0]) != Whole { // "#2" only numbers a run
		l.plan = append(l.plan, piece{kind: Commented, row: row})
		return
	}
	for i, cell := range row.Cells {
		if i == len(t.Labels) && row.Loose && !IsValue(cell) { // a remark follows the row
			break
		}
		if i == len(t.Labels) {
			t.Labels, t.Forms = append(t.Labels, ""), append(t.Forms, Empty)
		}
		if t.Forms[i] != Precise {
			t.Forms[i] = max(t.Forms[i], FormOf(cell))
		}
	}
	if t.Rows++; t.Rows == 1 {
		t.startsWithText = !isBare(row.Cells)
	}
	l.plan = append(l.plan, piece{kind: Row, row: row, table: t})
}

func (l *layout) newTable(labels []string) {
	l.open = &Table{Labels: labels, Forms: make([]Form, len(labels)), IsBeside: l.isBeside}
}

// takeBareTable starts a table that has no header.
func (l *layout) takeBareTable(i int) int {
	width := len(l.rows[i].Cells)
	if l.rows[i].Loose {
		width = leadingValues(l.rows[i].Cells)
	}
	l.newTable(make([]string, width))
	end := i + 1
	for end < len(l.rows) && !l.rows[end].AfterGap && l.isData(&l.rows[end], l.open) {
		end++
	}
	rows := l.rows[i:end]
	if len(rows) == l.namedColumns && (width == 1 || width > l.namedColumns && l.namedColumns > 2) {
		l.addOnItsSide(rows, width)
		return len(rows)
	}
	for j := range rows {
		l.addRow(&rows[j])
	}
	return len(rows)
}

func leadingValues(cells []string) int {
	if n := slices.IndexFunc(cells, func(cell string) bool { return !IsValue(cell) && !sheet.IsBlank(cell) }); n >= 0 {
		return n
	}
	return len(cells)
}

// addOnItsSide makes a row of each column.
func (l *layout) addOnItsSide(rows []sheet.Row, width int) {
	l.newTable(make([]string, len(rows)))
	for column := range width {
		var fields []Field
		for _, row := range rows {
			fields = append(fields, Field{Text: row.Cell(column), Line: row.Line, Form: Precise})
		}
		l.plan = append(l.plan, piece{kind: Row, row: &rows[0], table: l.open, made: &Record{Fields: fields}})
	}
	l.open.Rows, l.open = width, nil
}

// textOf is a row as a line of text. Between a name's cell and a number's stands a sign.
func textOf(row *sheet.Row) string {
	cells := row.Filled()
	isCut := !row.Loose && len(cells) > 1 && !isSplitNumber(row) && !hasDigit(cells[0]) && IsValue(cells[1])
	if row.Text != "" && !isCut {
		return sheet.Tidy(strings.Trim(row.Text, ",; \t"))
	}
	var text strings.Builder
	for i, cell := range cells {
		switch {
		case i == 0:
		case sheet.IsUnit(cell) && len(cell) > 1 && IsValue(cells[i-1]):
			text.WriteString(" ")
		case IsValue(cell) && !IsValue(cells[i-1]):
			text.WriteString(": ")
		default:
			text.WriteString("; ")
		}
		text.WriteString(strings.TrimRight(cell, " =:"))
	}
	return text.String()
}
