package sheet

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/typed"
)

// Row is a line that is not blank, cut into trimmed cells.
type Row struct {
	Page    string // the sheet of a workbook
	Line    int
	Cells   []string
	Comment bool // it starts with #
	// Loose is set for aligned text, in which an empty cell cannot be seen.
	Loose bool
}

// Where names the row in a message.
func (r Row) Where() string {
	if r.Page != "" {
		return fmt.Sprintf("sheet %q, row %d", r.Page, r.Line)
	}
	return fmt.Sprintf("line %d", r.Line)
}

// Cell returns cell i, or "" beyond the last.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// HasNumbers reports whether any cell is a number.
func (r Row) HasNumbers() bool { return !r.Comment && slices.ContainsFunc(r.Cells, IsNumber) }

// Read reads a CSV, TSV, aligned text or xlsx file, whatever its name ends in.
func Read(path string, megabytes int64) ([]Row, error) {
	data, err := ReadFile(path, megabytes)
	if err != nil {
		return nil, err
	}
	return Parse(data)
}

// Parse is Read for a file that is in memory. It never touches the disk.
func Parse(data []byte) ([]Row, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return readWorkbook(data)
	}
	text, err := Decode(data)
	if err != nil {
		return nil, err
	}
	return split(text)
}

// appendRow tidies the cells, and leaves out a row that has none.
func appendRow(rows []Row, row Row) []Row {
	for i, cell := range row.Cells {
		cell = typed.Clean(cell)
		if quoted, ok := strings.CutPrefix(cell, `="`); ok { // a spreadsheet's way to keep a number as text
			cell = strings.TrimSuffix(quoted, `"`)
		}
		row.Cells[i] = strings.Trim(cell, `'"`)
	}
	for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1] == "" {
		row.Cells = row.Cells[:len(row.Cells)-1]
	}
	if len(row.Cells) == 0 {
		return rows
	}
	if first := row.Cells[0]; row.Page == "" && isComment(first) {
		row.Comment, row.Cells[0] = true, strings.TrimLeft(first, "# ")
	}
	return append(rows, row)
}

// isComment tells a comment from a column named # and from an error such as #DIV/0!.
func isComment(text string) bool {
	return len(text) > 1 && text[0] == '#' && !cellError.MatchString(text) && !strings.HasPrefix(text, "# of ")
}

var cellError = regexp.MustCompile(`^#([A-Z/0]+[!?]|N/A)`)
