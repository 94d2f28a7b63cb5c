package distribution

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// isValue reports whether a cell is a number, a length, a duration or an instant.
func isValue(cell string) bool {
	if sheet.IsNumber(cell) || sheet.IsTime(cell) {
		return true
	}
	return cell != "" && cell[0] <= '9' && (typed.Seconds.Marks(cell) || isLength(cell))
}

func hasValues(row sheet.Row) bool { return !row.Comment && slices.ContainsFunc(row.Cells, isValue) }

// findTable finds the header and the rows, and leaves out titles, comments and totals.
func (t *table) findTable(rows []sheet.Row) {
	start := 0
	for ; start < len(rows) && !t.startsValues(rows[start:]); start++ {
		t.remarks = append(t.remarks, strings.Join(rows[start].Cells, " "))
		switch row := rows[start]; {
		case row.Comment:
		case len(row.Cells) <= len(t.header.Cells) && sheet.IsUnitsRow(row.Cells):
			t.addUnits(row)
		default:
			t.header = row
		}
	}
	if t.rows = t.moreRows(rows[start:]); len(t.rows) == 0 {
		return
	}
	if width := len(t.rows[0].Cells); t.header.Cells == nil && start > 0 && width > 1 {
		if comment := rows[start-1]; len(comment.Cells) == width { // numpy writes its header as a comment
			t.header = comment
		}
	}
	if t.hasRowNames() {
		t.header.Cells = slices.Insert(t.header.Cells, 0, "")
	}
	oneColumn := len(t.rows[0].Cells) == 1 && (len(t.rows) == 1 || len(t.rows[1].Cells) == 1)
	if t.header.Loose && oneColumn {
		t.header.Cells = []string{strings.Join(t.header.Cells, " ")}
	}
	if isTitle := len(t.header.Cells) == 1 && !oneColumn && !t.maySplitAtCommas(); isTitle {
		t.header = sheet.Row{}
	}
}

// pandasFooter is the line that pandas prints under a column.
var pandasFooter = regexp.MustCompile(`^(Name: .*, )?(Length: \d+, )?dtype: \S+$`)

// moreRows keeps the rows of values. A header comes again where two files were joined.
func (t *table) moreRows(rows []sheet.Row) []sheet.Row {
	rows = slices.DeleteFunc(rows, func(row sheet.Row) bool {
		label := row.Cells[0]
		if sheet.IsNumber(label) {
			return row.Comment
		}
		return row.Comment || sheet.IsTotal(label) || sheet.IsAverage(label) ||
			slices.Equal(row.Cells, t.header.Cells) || pandasFooter.MatchString(row.Text)
	})
	if t.rejoined {
		joinCells(rows)
	}
	return rows
}

// hasRowNames reports whether each row starts with a name that has no cell in the header, as R's
// write.table and a printed table of pandas have it.
func (t *table) hasRowNames() bool {
	lacksOneCell := t.header.Cells != nil && len(t.rows[len(t.rows)-1].Cells) == len(t.header.Cells)+1
	isQuoted := strings.HasPrefix(t.rows[0].Text, `"`)
	return lacksOneCell && (isQuoted || !t.maySplitAtCommas()) && len(t.rows) > 1 && t.holdsRisingWholeNumbers(0, false)
}

// startsValues reports whether the first of some rows is the first row of values.
func (t *table) startsValues(rows []sheet.Row) bool {
	row := rows[0]
	switch {
	case row.Comment:
		return false
	case t.lacksOnlyItsValue(rows):
		return true
	case !hasValues(row):
		// A first value that went wrong, such as NaN, is no header.
		isLoneWord := len(row.Cells) == 1 && !strings.Contains(row.Cells[0], " ")
		return sheet.IsInvalid(strings.Join(row.Cells, " ")) && (t.header.Cells != nil || isLoneWord)
	case isValue(row.Cells[0]) || len(rows) == 1:
		return true
	}
	// A title such as "Week 5" has a number too, but not where the next row has its own.
	sameKind := func(a, b string) bool { return isValue(a) == isValue(b) }
	return slices.EqualFunc(row.Cells, rows[1].Cells, sameKind)
}

// lacksOnlyItsValue reports whether a row under the header is like the next but for a blank,
// as the first packet's is: it has a time of day, and no gap.
func (t *table) lacksOnlyItsValue(rows []sheet.Row) bool {
	if len(t.header.Cells) < 2 || len(rows) < 2 || !hasValues(rows[1]) {
		return false
	}
	hasDigit := func(cell string) bool { return strings.ContainsAny(cell, "0123456789") }
	for i, below := range rows[1].Cells {
		if cell := rows[0].Cell(i); !sheet.IsBlank(cell) && hasDigit(cell) != hasDigit(below) {
			return false
		}
	}
	filled := slices.DeleteFunc(slices.Clone(rows[0].Cells), sheet.IsBlank)
	return len(filled) > 0 && len(filled) < len(rows[1].Cells)
}

func (t *table) addUnits(row sheet.Row) {
	for i, unit := range row.Cells {
		if !sheet.IsBlank(unit) {
			t.header.Cells[i] += " " + unit
		}
	}
}

var digitsOnly = regexp.MustCompile(`^\d+$`)

// maySplitAtCommas reports whether the rows may be one column of numbers such as
// 0,25, which a spreadsheet saves without quotes and which look like two.
func (t *table) maySplitAtCommas() bool {
	split := false
	for _, row := range t.rows {
		if row.Page != "" || len(row.Cells) > 1 && !isSplitNumber(row) {
			return false
		}
		split = split || len(row.Cells) > 1
	}
	namesTheOnlyColumn := len(t.header.Cells) == 1 && !digitsOnly.MatchString(t.column)
	return split && !t.needsColumns && (t.column == "" || namesTheOnlyColumn)
}

func isSplitNumber(row sheet.Row) bool {
	twoCells := !row.Loose && len(row.Cells) == 2 && !strings.ContainsAny(row.Text, "\t;|")
	return twoCells && digitsOnly.MatchString(row.Cells[0]) && !strings.Contains(row.Cells[1], ".")
}

func (t *table) rejoinDecimalCommas() error {
	if len(t.header.Cells) > 1 || !t.maySplitAtCommas() {
		return nil
	}
	if first := t.rows[0]; t.decimal == sheet.Unsaid && t.header.Cells == nil && mayBeNumbered(t.rows) {
		return fmt.Errorf("has %q on %s, which may be one number or two: add ,decimal=comma or ,column=2",
			strings.Join(first.Cells, ","), first.Where())
	}
	t.rejoined = true
	joinCells(t.rows)
	return nil
}

func joinCells(rows []sheet.Row) {
	for i, row := range rows {
		rows[i].Cells = []string{strings.Join(row.Cells, ",")}
	}
}

// mayBeNumbered reports whether rows may be two columns after all: the first would count
// upwards, and no number in the second would start with 0.
func mayBeNumbered(rows []sheet.Row) bool {
	previous := -1
	for _, row := range rows {
		index, _ := strconv.Atoi(row.Cells[0])
		if second := row.Cell(1); index <= previous || second == "" || len(second) > 1 && second[0] == '0' {
			return false
		}
		previous = index
	}
	return true
}
