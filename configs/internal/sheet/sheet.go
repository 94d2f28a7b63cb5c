// Package sheet turns a file into rows of cells, however it was saved: CSV, aligned
// text, a workbook, a notebook, or a report in Word, Markdown or LaTeX. It does not
// know what the cells mean.
//
// Start with Parse in formats.go, which tells the formats apart. Each has a file of
// its own. numbers.go and words.go say what kind of thing a cell holds.
package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/typed"
)

// Document is the cells of a file.
type Document struct {
	Rows []Row
	// Notes say what a person who opens the file would not see, such as a hidden sheet.
	Notes []string

	charts []chart // which are not among the rows yet
}

// Row is a line that is not blank, cut into trimmed cells.
type Row struct {
	Page  string // the sheet of a workbook
	Line  int
	Cells []string
	Text  string  // the line before it was cut, where the file has lines
	part  *string // what Line counts, where that is neither lines nor a sheet's rows

	Comment  bool // it starts with #
	Loose    bool // it is aligned text, in which an empty cell cannot be seen
	Prose    bool // it is in a report, outside the tables
	Indented bool // it is aligned text that starts with a space
	Listing  bool // it is marked as a program's text
	AfterGap bool // a blank line stands above it
}

// Where names the row in a message.
func (r Row) Where() string { return r.Counting() + strconv.Itoa(r.Line) }

// Counting is Where without the row's number, such as "line " or "table 2, row ".
func (r Row) Counting() string {
	switch {
	case r.part != nil:
		return *r.part
	case r.Page != "":
		return fmt.Sprintf("sheet %q, row ", r.Page)
	}
	return "line "
}

// Cell returns cell i, or "" beyond the last.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Filled returns the cells that are not empty. The caller must not change them.
func (r Row) Filled() []string {
	if !slices.Contains(r.Cells, "") {
		return r.Cells
	}
	return slices.DeleteFunc(slices.Clone(r.Cells), func(cell string) bool { return cell == "" })
}

// HasNumbers reports whether any cell is a number.
func (r Row) HasNumbers() bool { return !r.Comment && slices.ContainsFunc(r.Cells, IsNumber) }

// rowList gathers the rows of a file, in any format.
type rowList struct {
	rows []Row
	gap  bool // the last row was blank
}

// add tidies a row's cells. Of a row that has none it keeps only the gap.
func (l *rowList) add(row Row) {
	for i, cell := range row.Cells {
		row.Cells[i] = tidy(cell)
	}
	for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1] == "" {
		row.Cells = row.Cells[:len(row.Cells)-1]
	}
	if len(row.Cells) == 0 {
		l.gap = true
		return
	}
	if first := row.Cells[0]; row.Text != "" && !row.Prose && isComment(first) {
		row.Comment, row.Cells[0] = true, strings.TrimLeft(first, "# ")
	}
	row.AfterGap, l.gap = l.gap, false
	l.rows = append(l.rows, row)
}

// Tidy makes plain the spaces and signs of a line. A tab stays, since it may part a name from its number.
func Tidy(line string) string {
	parts := strings.Split(line, "\t")
	for i, part := range parts {
		parts[i] = typed.Clean(part)
	}
	return strings.Join(parts, "\t")
}

func tidy(cell string) string {
	cell = typed.Clean(cell)
	if quoted, ok := strings.CutPrefix(cell, `="`); ok { // a spreadsheet's way to keep a number as text
		cell = strings.TrimSuffix(quoted, `"`)
	}
	return strings.Trim(cell, `'"`)
}

// isComment tells a comment from a column named # and from an error such as #DIV/0!.
func isComment(text string) bool {
	return len(text) > 1 && text[0] == '#' && !cellError.MatchString(text) && !strings.HasPrefix(text, "# of ")
}

var cellError = regexp.MustCompile(`^#([A-Z/0]+[!?]|N/A)`)
