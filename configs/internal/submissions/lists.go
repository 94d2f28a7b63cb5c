package submissions

import (
	"regexp"
	"strconv"
	"strings"

	"queuelab/configs/internal/sheet"
)

// A name's numbers may stand on the lines below it.

var (
	onlyNumbers  = regexp.MustCompile(`^[\[> ]*(?:(?:-?[\d.]+(?:[eE][-+]?\d+)?%?|NaN|Inf)(?:[, \t]+|\]|$))+[\], ]*$`)
	oneList      = regexp.MustCompile(`^\[ *-?\d[-+\d.eE, ]*\]?$`)
	commonFactor = regexp.MustCompile(`^1\.0+e([-+]\d+) \*$`)
	columnsLine  = regexp.MustCompile(`^Columns? \d+`)
)

// valuesBelow reads the numbers under a name that ends its line, as MATLAB prints them
// and as a prompt is answered. They may be one row or one column, but no table.
func (f *finder) valuesBelow(words string) (values []value) {
	label := strings.TrimRight(words, " \t[")
	signed := strings.HasSuffix(label, "=") || strings.HasSuffix(label, ":") || strings.HasSuffix(label, "?")
	if label == "" || !signed && (!f.names.of(words).sure || f.header != nil || f.rows[f.next-1].Prose) {
		return nil
	}
	if f.next < len(f.rows) && f.names.of(words).isRead() && oneList.MatchString(f.rows[f.next].Text) {
		row := &f.rows[f.next]
		if f.next++; strings.HasSuffix(row.Text, "]") {
			return appendNumbers(nil, row, "")
		}
		return append(appendNumbers(nil, row, ""), f.restOfList()...)
	}
	exponent, end, rows, wide := "", f.next, 0, false
	for ; end < len(f.rows); end++ {
		row := &f.rows[end]
		text := textOf(row)
		if factor := commonFactor.FindStringSubmatch(text); factor != nil {
			exponent = "e" + factor[1]
			continue
		} else if columnsLine.MatchString(text) {
			rows = 0
			continue
		} else if !onlyNumbers.MatchString(text) || row.Page != f.page {
			break
		}
		before := len(values)
		values = appendNumbers(values, row, exponent)
		if rows, wide = rows+1, wide || len(values) > before+1; wide && (rows > 1 || !signed) {
			f.scaleTable(exponent)
			return nil
		}
	}
	if values == nil || wide && !f.names.of(words).isRead() { // such as "Results:" above a table of one row
		f.scaleTable(exponent)
		return nil
	}
	f.next = end
	return values
}

// restOfList reads the lines into which a list was wrapped, as numpy does, up to its bracket.
func (f *finder) restOfList() (values []value) {
	for closed := false; !closed && f.next < len(f.rows); f.next++ {
		row := &f.rows[f.next]
		text := textOf(row)
		if row.AfterGap || !onlyNumbers.MatchString(strings.TrimSuffix(text, ")")) {
			break
		}
		values, closed = appendNumbers(values, row, ""), strings.Contains(text, "]")
	}
	return values
}

func appendNumbers(values []value, row *sheet.Row, exponent string) []value {
	text := textOf(row)
	for at, from, found := nextNumber(text, 0); found; at, from, found = nextNumber(text, from) {
		values = append(values, value{text[at:from] + exponent, row})
	}
	return values
}

// scaleTable multiplies out the common factor that MATLAB prints above a matrix.
func (f *finder) scaleTable(exponent string) {
	if exponent == "" {
		return
	}
	f.next++
	for i := f.next; i < len(f.rows) && onlyNumbers.MatchString(f.rows[i].Text); i++ {
		for j, cell := range f.rows[i].Cells {
			if _, err := strconv.ParseFloat(cell+exponent, 64); err == nil {
				f.rows[i].Cells[j] += exponent
			}
		}
	}
}

// listAbove finds the name of a list that has only a parameter before it, as "K=10" has under
// "E[N],K=5". It is that of the last list, if the two are as long.
func (l *consoleLog) listAbove(p pair) (above pair, found bool) {
	if last := len(l.pairs) - 2; last >= 0 && p.label == "" && l.endsOnRow(p.values[0].row) {
		above = l.pairs[last]
	}
	return above, len(p.values) > 1 && len(above.values) == len(p.values) && above.isResult()
}
