package extract

import (
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

const (
	mostHeaderRows = 3
	// A heading such as "K = 5" may stand between a header and its first row.
	mostHeadings = 3
)

// takeHeader opens a table if its header starts at row i, and returns how many rows that has.
func (l *layout) takeHeader(i int) int {
	for height := min(mostHeaderRows, len(l.rows)-i-1); height > 0; height-- {
		rows := l.rows[i : i+height]
		if !isStack(rows) {
			continue
		}
		if labels := l.labelsOver(i+height, rows); labels != nil {
			isRepeated := l.open != nil && l.open.Rows > 0 && slices.Equal(l.open.Labels, labels) &&
				l.plan[len(l.plan)-1].table == l.open && !rows[0].AfterGap
			if !isRepeated {
				l.newTable(labels)
			}
			if l.open.hasHeader = true; slices.Equal(labels, make([]string, len(labels))) {
				l.open.Uncut = strings.TrimLeft(rows[0].Text, "# ")
				l.plan = append(l.plan, piece{kind: Line, row: &rows[0]}) // which may be a title instead
			}
			return height
		}
	}
	return 0
}

// isStack reports whether each row but the last can stand over the next in one header.
func isStack(rows []sheet.Row) bool {
	for i, lower := range rows[1:] {
		upper := rows[i]
		isPivot := upper.Loose && len(lower.Cells) == 1 && !hasDigit(lower.Text) && len(labelFirst(upper.Cells)) > 2
		spans := slices.Contains(upper.Cells, "") && (len(upper.Filled()) > 1 || upper.Cells[0] == "")
		continues := len(upper.Filled()) > 1 && (lower.Cells[0] == "" || isUnits(lower.Cells))
		isData := slices.ContainsFunc(upper.Cells, isNumber) && !isPivot &&
			(lower.Cells[0] != "" || slices.ContainsFunc(lower.Cells, isNumber) || isNumber(upper.Cells[0]))
		if lower.AfterGap || isData || !isPivot && (upper.Loose || lower.Loose || !spans && !continues) {
			return false
		}
	}
	return true
}

func isUnits(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool {
		return !sheet.IsBlank(cell) && !sheet.IsUnit(strings.Trim(cell, "()[]"))
	})
}

// labelsOver gives the labels of the table whose rows start at or soon after i, or nil if the
// header has no table.
func (l *layout) labelsOver(i int, header []sheet.Row) []string {
	last := &header[len(header)-1]
	if slices.ContainsFunc(last.Cells, isNumber) || len(header) == 2 && last.Loose {
		return l.numberedLabels(&l.rows[i], header)
	}
	if len(last.Filled()) < 2 && (len(header) == 1 || last.Cells[0] != "") || !isNames(last) {
		return nil
	}
	labels := join(header)
	for j := i; j < min(i+mostHeadings+1, len(l.rows)); j++ {
		row := &l.rows[j]
		if !last.Loose && l.isData(row, &Table{Labels: labels, hasHeader: true}) && !row.Loose {
			return labels
		}
		if last.Loose && (l.isData(row, nil) || len(labelFirst(row.Cells)) > 2) {
			return fitted(last, row, j == i)
		}
		if len(row.Filled()) > 1 && isNames(row) && !slices.ContainsFunc(row.Cells, isNumber) || row.Prose && !last.Prose {
			return nil // which is a nearer header
		}
	}
	return nil
}

func isNumber(cell string) bool { return hasDigit(cell) && IsValue(cell) }

var (
	// A title says what is drawn against what, and a pair has a result in it.
	title       = regexp.MustCompile(`(?i) (vs\.?|versus|against|by) `)
	decimalPair = regexp.MustCompile(`[=:] ?\d*\.\d{3}`)
)

// isNames tells a header from a title, a sentence and a line of settings.
func isNames(row *sheet.Row) bool {
	isSetting := func(cell string) bool { return strings.Contains(cell, "=") }
	isOther := func(cell string) bool { return !isSetting(cell) }
	switch {
	case slices.ContainsFunc(row.Cells, decimalPair.MatchString):
		return false
	case row.Loose:
		startsWithSetting := slices.ContainsFunc(row.Cells[:min(2, len(row.Cells))], isSetting) &&
			slices.ContainsFunc(row.Cells[1:], isOther) || len(row.Cells) == 2 && row.Comment && isSetting(row.Cells[0])
		return !startsWithSetting && !title.MatchString(row.Text) && !strings.HasSuffix(row.Text, ":") &&
			(!row.Prose || !isLong(row.Text))
	}
	return slices.ContainsFunc(row.Cells, isOther)
}

// fitted matches the words of an aligned header with the cells of a row. If there are too many,
// the labels are all empty.
func fitted(header, row *sheet.Row, isNext bool) []string {
	names, cells := header.Cells, row.Cells
	if !isBare(cells) && len(cells) != len(names) {
		cells = labelFirst(cells)
	}
	switch values := leadingValues(cells); {
	case len(names) == len(cells) || len(names) == values:
		return slices.Clone(names)
	case len(names) == len(cells)-1 && header.Indented: // the corner is empty
		return append([]string{""}, names...)
	case len(names) > len(cells) && isNext && values == len(cells) && !header.Prose && !hasDigit(header.Text):
		return make([]string, len(cells))
	}
	return nil
}

var onlySetting = regexp.MustCompile(`^[^=]+= ?[\d.]+:?$`)

// numberedLabels takes a header such as "rho,5,10,20". It differs from a list in what is below it:
// a row of numbers alone, or one that starts with a setting such as "K=5".
func (l *layout) numberedLabels(below *sheet.Row, header []sheet.Row) []string {
	last := header[len(header)-1]
	if len(header) == 2 && last.Loose { // pandas writes the name of the rows on a line of its own
		upper := labelFirst(header[0].Cells)
		last.Cells, header = append([]string{last.Text + " | " + upper[0]}, upper[1:]...), header[1:]
	} else if last.Loose {
		last.Cells = labelFirst(last.Cells)
	}
	isKey := func(cell string) bool { return FormOf(cell) == Whole || FormOf(cell) == Round || !IsValue(cell) }
	switch {
	case len(last.Cells) < 3 || IsValue(last.Cells[0]) || len(below.Cells) > len(last.Cells) || len(below.Cells) < 3:
		return nil
	case slices.ContainsFunc(last.Cells[1:], func(cell string) bool { return !isKey(cell) }) || hasDigit(last.Cells[0]):
		return nil
	case l.open != nil && l.open.hasHeader && l.open.startsWithText && !header[0].AfterGap && l.isData(&last, l.open):
		return nil
	case last.Cells[0] == "" && !header[0].AfterGap && len(l.plan) > 0 && l.plan[len(l.plan)-1].kind == Row:
		return nil
	case below.Cells[0] == "" || !l.isData(below, nil) && !onlySetting.MatchString(below.Cells[0]):
		return nil
	}
	return join(append(slices.Clone(header[:len(header)-1]), last))
}

// join makes one label of each column of a header. A cell of an upper row also stands over the
// empty cells to its right.
func join(header []sheet.Row) []string {
	var labels []string
	for _, row := range header {
		labels = append(labels, make([]string, max(0, len(row.Cells)-len(labels)))...)
	}
	for height, row := range header {
		over := ""
		for i := range labels {
			if row.Cell(i) != "" || height == len(header)-1 {
				over = row.Cell(i)
			}
			if over != "" && over != "-" && !strings.HasSuffix(labels[i], " | "+over) && labels[i] != over {
				labels[i] = strings.TrimPrefix(labels[i]+" | "+over, " | ")
			}
		}
	}
	return labels
}
