package distribution

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// maxMegabytes holds some ten million values, which all stay in memory.
const maxMegabytes = 100

var fileOption = regexp.MustCompile(`,\s*(column|length|sheet|unit|decimal)=([^,]*)$`)

// table is a file of measured values, and how to read it. layout.go finds its header and its rows.
type table struct {
	path                       string
	column, length, page, unit string
	decimal                    sheet.Decimal
	needsColumns               bool // two or more, so 1,500 is never one number

	header   sheet.Row
	rows     []sheet.Row // of values
	remarks  []string    // the titles and comments above them
	rejoined bool        // its commas turned out to be decimal marks
	notes    []string    // for the user; each follows the file's name
}

// newTable reads FILE and any options after it. It works from the end, since a path may hold commas.
func newTable(spec, dir string) (t *table, err error) {
	t = &table{path: spec}
	for m := fileOption.FindStringSubmatch(t.path); m != nil; m = fileOption.FindStringSubmatch(t.path) {
		t.path = strings.TrimSuffix(t.path, m[0])
		switch value := typed.Clean(m[2]); m[1] {
		case "column":
			t.column = value
		case "length":
			t.length = value
		case "sheet":
			t.page = value
		case "unit":
			t.unit = value
		case "decimal":
			if t.decimal, err = typed.Choice(value, sheet.Point, sheet.Comma); err != nil {
				return nil, fmt.Errorf("has a decimal mark that %w", err)
			}
		}
	}
	if !filepath.IsAbs(t.path) {
		t.path = filepath.Join(dir, t.path)
	}
	return t, nil
}

func (t *table) note(format string, args ...any) {
	t.notes = append(t.notes, fmt.Sprintf(format, args...))
}

// load finds the table in a file's content.
func (t *table) load(data []byte) error {
	document, err := sheet.Parse(asTable(data))
	if err != nil {
		return err
	}
	for _, note := range document.Notes {
		t.note("has parts that are out of view. %s", note)
	}
	rows, err := t.choosePage(document.Rows)
	if err != nil {
		return err
	}
	if t.findTable(rows); len(t.rows) == 0 {
		return errors.New("has no numbers: put one on each line")
	}
	if err := t.rejoinDecimalCommas(); err != nil {
		return err
	}
	if t.turnRow(); t.decimal == sheet.Unsaid {
		t.decimal = sheet.DecimalOf(t.rows)
	}
	return nil
}

// choosePage takes the sheet that was named, or the only one with numbers. Two sheets are
// two traces, and are never joined.
func (t *table) choosePage(rows []sheet.Row) ([]sheet.Row, error) {
	var pages []string
	for _, row := range rows {
		if row.Page != "" && !slices.Contains(pages, row.Page) && hasValues(row) {
			pages = append(pages, row.Page)
		}
	}
	at := slices.IndexFunc(pages, func(page string) bool { return strings.EqualFold(page, t.page) })
	if number, err := strconv.Atoi(t.page); at < 0 && err == nil && number <= len(pages) {
		at = number - 1
	}
	switch {
	case t.page == "" && len(pages) == 0:
		return rows, nil
	case t.page == "" && len(pages) == 1:
		at = 0
	case t.page == "":
		return nil, fmt.Errorf("has numbers on the sheets %q: say which sheet, as in ,sheet=%s", pages, pages[0])
	case len(pages) == 0:
		return nil, errors.New("has no sheets with numbers: leave out ,sheet=")
	case at < 0:
		return nil, fmt.Errorf("has no sheet %q with numbers: give one of %q", t.page, pages)
	}
	return slices.DeleteFunc(rows, func(row sheet.Row) bool { return row.Page != pages[at] }), nil
}

// columnNamed finds a column by its name, or by its number from 1.
func (t *table) columnNamed(wanted string) (int, error) {
	for i, name := range t.header.Cells {
		if bare, _ := sheet.CutUnit(name); strings.EqualFold(name, wanted) || strings.EqualFold(bare, wanted) {
			return i, nil
		}
	}
	if number, err := strconv.Atoi(wanted); err == nil && number >= 1 {
		return number - 1, nil
	}
	return 0, fmt.Errorf("has no column %q: give one of %q, or a number from 1", wanted, t.header.Cells)
}

// filledColumns lists those that hold values. The second row counts too, since the first packet
// has no gap before it.
func (t *table) filledColumns() (columns []int) {
	for _, row := range t.rows[:min(len(t.rows), 2)] {
		for i, cell := range row.Cells {
			if isValue(cell) && !slices.Contains(columns, i) {
				columns = append(columns, i)
			}
		}
	}
	slices.Sort(columns)
	return columns
}

// valueColumns is filledColumns without a first column that only numbers the rows.
func (t *table) valueColumns() []int {
	columns := t.filledColumns()
	if len(columns) > 0 && t.isIndex(columns[0]) {
		return columns[1:]
	}
	return columns
}

// isIndex reports whether a column numbers the rows of other columns.
func (t *table) isIndex(column int) bool {
	name := t.header.Cell(column)
	switch {
	case len(t.rows) < 2 || len(t.rows[1].Filled()) < 2 || unitOfHeader(name) != "":
		return false
	case column == 0 && len(t.header.Cells) > 1 && (name == "" || mentions(name, "unnamed index no number id")):
		return t.holdsRisingWholeNumbers(column, false) // a filter may have left out some rows
	}
	isMeasured := mentions(name, "t time times timestamp gap gaps arrival interarrival service duration start hour")
	return !isMeasured && t.holdsRisingWholeNumbers(column, true)
}

func (t *table) holdsRisingWholeNumbers(column int, byOnes bool) bool {
	previous := 0
	for i, row := range t.rows {
		n, err := strconv.Atoi(strings.TrimSuffix(row.Cell(column), ".0"))
		if err != nil || i > 0 && (n <= previous || byOnes && n != previous+1) {
			return false
		}
		previous = n
	}
	return true
}

// onlyColumn takes the column that was named, or the only one of some candidates.
func (t *table) onlyColumn(candidates []int) (int, error) {
	switch {
	case t.column != "":
		return t.columnNamed(t.column)
	case len(candidates) == 0: // its first cell will be refused
		return len(t.rows[0].Cells) - 1, nil
	case len(candidates) == 1:
		return candidates[0], nil
	}
	return 0, fmt.Errorf("has numbers in %d columns from %s: add ,column=NAME or ,column=%d",
		len(candidates), t.rows[0].Where(), candidates[1]+1)
}

func badCell(row sheet.Row, column int, fault error) error {
	remedy := ": correct it or take the line out"
	if errors.Is(fault, sheet.ErrAmbiguous) {
		remedy = ": add ,decimal=comma or ,decimal=point"
	} else if typed.HasRemedy(fault) {
		remedy = ""
	}
	return fmt.Errorf("has %q on %s, which %w%s", row.Cell(column), row.Where(), fault, remedy)
}

// checkWidth refuses a row in which a number's comma has made one cell too many.
func (t *table) checkWidth(row sheet.Row) error {
	if t.header.Cells != nil && len(row.Cells) > len(t.header.Cells) {
		return fmt.Errorf("has more cells on %s than its header has: if a number has a comma, put it in quotes",
			row.Where())
	}
	return nil
}

// clockUnit is what the 3 of 3:20 counts: minutes or hours if the file's unit says so.
func (t *table) clockUnit(otherwise time.Duration) time.Duration {
	if worth, _ := typed.Seconds(t.unit); worth == time.Minute.Seconds() || worth == time.Hour.Seconds() {
		return time.Duration(worth) * time.Second
	}
	return otherwise
}

// amount reads a duration in seconds, or a length in bits. A bare number has the given unit.
func (t *table) amount(cell, unit string) (x float64, bits bool, err error) {
	if strings.Contains(cell, ":") {
		duration, err := readClock(cell, t.clockUnit(0))
		return duration.Seconds(), false, err
	}
	n, err := t.decimal.Read(cell)
	if err != nil {
		return 0, false, err
	}
	if n.Unit != "" {
		unit = n.Unit
	}
	if unit == "B" { // the common case in a capture, made quick
		return 8 * n.Value, true, nil
	}
	if worth, isTime := typed.Seconds(unit); isTime {
		return n.Value * worth, false, nil
	}
	if worth, _ := typed.Bits(unit); isLength("1" + unit) {
		return n.Value * worth, true, nil
	}
	if x, err := typed.Seconds.Any(cell); err == nil && n.Unit != "" { // such as 3min20s
		return x, false, nil
	}
	return 0, false, fmt.Errorf("has the unknown unit %q", unit)
}

// size is amount for a value that may not be negative.
func (t *table) size(cell, unit string) (x float64, bits bool, err error) {
	const largest = 1e30 // as for any number that is typed
	if x, bits, err = t.amount(cell, unit); x < 0 || x > largest {
		return 0, false, errors.New("is negative or too large")
	}
	return x, bits, err
}
