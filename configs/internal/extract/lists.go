package extract

import (
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

// cutList takes a row such as "rho,0.2,0.3" apart. The values are nil for any other row.
func cutList(row *sheet.Row) (label string, values []string) {
	cells := labelFirst(row.Cells)
	isText := row.Loose && (row.Prose && isLong(row.Text) || strings.Contains(row.Text, ", "))
	if cells == nil || isSplitNumber(row) || isText {
		return "", nil
	}
	// In "rho = 0.2 0.3" the first value has joined its label, which "K=5: 0.2 0.3" has not.
	if name, first, hasSign := strings.Cut(cells[0], "="); row.Loose && hasSign && IsValue(strings.TrimSpace(first)) &&
		FormOf(strings.TrimSpace(first)) != Whole {
		return name, append([]string{strings.TrimSpace(first)}, cells[1:]...)
	}
	return cells[0], cells[1:]
}

func fieldsOf(values []string, line int) (fields []Field) {
	for _, value := range values {
		fields = append(fields, Field{Text: value, Line: line})
	}
	return fields
}

func (l *layout) addList(row *sheet.Row, label string, fields []Field) {
	form := Empty
	for _, f := range fields {
		form = max(form, FormOf(f.Text))
	}
	for i := range fields {
		fields[i].Form = form
	}
	list := &Record{Text: strings.TrimRight(label, " =:?"), Fields: fields}
	if len(fields) == 1 { // which is just a pair on two lines
		fields[0].Label, fields[0].Sign = lastClause(list.Text), Colon
		l.plan = append(l.plan, piece{kind: Line, row: row, made: list})
		return
	}
	l.plan = append(l.plan, piece{kind: List, row: row, made: list})
}

// takeLongList takes a list in brackets, or values below their name. It returns how many rows that was.
func (l *layout) takeLongList(i int) int {
	text := textOf(&l.rows[i])
	if before, _, opens := cutLast(text, "["); opens && listOpening.MatchString(text) {
		return l.takeBrackets(i, i, before)
	}
	if i+1 == len(l.rows) || !l.isNameAlone(&l.rows[i]) {
		return 0
	}
	if next := l.rows[i+1].Text; strings.HasPrefix(next, "[") && !strings.HasPrefix(text, "[") &&
		(i+2 == len(l.rows) || !strings.HasPrefix(l.rows[i+2].Text, "[")) {
		return l.takeBrackets(i, i+1, text)
	}
	return l.takeValuesBelow(i, text)
}

// isNameAlone reports whether a row is words that have no value yet.
func (l *layout) isNameAlone(row *sheet.Row) bool {
	text := textOf(row)
	if row.Prose && isLong(text) || !row.Loose && len(row.Filled()) > 1 {
		return false
	}
	return endsInSign(text) && !isBare(row.Cells) || Pairs(text) == nil
}

func cutLast(text, mark string) (before, after string, found bool) {
	if at := strings.LastIndex(text, mark); at >= 0 {
		return text[:at], text[at+len(mark):], true
	}
	return text, "", false
}

var listOpening = regexp.MustCompile(`[=:] ?\[[-+\d.,eE ]*(?:\]\)?,?)?$`)

// takeBrackets reads the list that opens on row from, for the label on row i.
func (l *layout) takeBrackets(i, from int, label string) int {
	var fields []Field
	for j := from; j < len(l.rows); j++ {
		_, text, opens := cutLast(l.rows[j].Text, "[")
		if !opens {
			text = l.rows[j].Text
		}
		text, _, closes := strings.Cut(text, "]")
		values := strings.Fields(strings.ReplaceAll(text, ",", " "))
		if slices.ContainsFunc(values, func(value string) bool { return !IsValue(value) }) {
			return 0
		}
		if fields = append(fields, fieldsOf(values, l.rows[j].Line)...); closes && fields == nil { // "x = []"
			return 0
		} else if closes {
			l.addList(&l.rows[i], label, fields)
			return j + 1 - i
		}
	}
	return 0
}

var (
	// MATLAB breaks a long vector into parts, and takes a common factor out of it.
	partOfVector = regexp.MustCompile(`^Columns? \d+`)
	commonFactor = regexp.MustCompile(`^1\.0(e[-+]\d+) \*$`)
)

// takeValuesBelow reads the answer to a prompt, a single column, or a vector as MATLAB prints it.
func (l *layout) takeValuesBelow(i int, label string) int {
	var fields []Field
	exponent, isInParts, rows, end := "", false, 0, i+1
	for ; end < len(l.rows); end++ {
		row := &l.rows[end]
		if row.Cells[0] == ">" && len(row.Cells) == 2 {
			row.Cells = row.Cells[1:]
		}
		if factor := commonFactor.FindStringSubmatch(row.Text); factor != nil {
			exponent = factor[1]
			continue
		}
		if partOfVector.MatchString(row.Text) {
			isInParts = true
			continue
		}
		if leadingValues(row.Cells) < len(row.Cells) || rows > 0 && row.AfterGap && !isInParts || row.Comment {
			break
		}
		for j := range row.Cells {
			row.Cells[j] += exponent
		}
		fields, rows = append(fields, fieldsOf(row.Cells, row.Line)...), rows+1
	}
	switch isVector := rows == len(fields) || isInParts || rows == 1 && strings.HasSuffix(label, "="); {
	case rows > 0 && isVector && (l.namedColumns == 0 || endsInSign(label)):
		l.addList(&l.rows[i], label, fields)
		return end - i
	case exponent != "": // a matrix, whose rows now have the factor in them
		return end - i - rows
	}
	return 0
}

// takeNamesFirst reads a line such as "rho, E[N]: 0.5, 0.75".
func (l *layout) takeNamesFirst(i int) int {
	row := &l.rows[i]
	before, after, _ := strings.Cut(row.Text, ":")
	if commas := strings.Count(before, ","); commas == 0 || commas != strings.Count(after, ",") {
		return 0
	}
	line := &Record{Text: row.Text}
	for j, value := range strings.Split(after, ",") {
		if value = strings.TrimSpace(value); !IsValue(value) {
			return 0
		}
		name := strings.TrimSpace(strings.Split(before, ",")[j])
		line.Fields = append(line.Fields, Field{Label: name, Text: value, Line: row.Line, Form: FormOf(value), Sign: Colon})
	}
	l.plan = append(l.plan, piece{kind: Line, row: row, made: line})
	return 1
}
