package distribution

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
	"queuelab/queues/random"
)

// maxTraceMegabytes holds some ten million values, which all stay in memory.
const maxTraceMegabytes = 100

var traceOption = regexp.MustCompile(`,\s*(column|sheet|unit|decimal)=([^,]*)$`)

// trace is a file of values, and how to read it. tracetable.go finds its table.
type trace struct {
	column, page, unit string
	decimal            sheet.Decimal
	header             sheet.Row
	rows               []sheet.Row // of values
}

// readTrace reads FILE with any options after it.
func readTrace(spec, dir string) (Parsed, error) {
	t, path, err := cutTraceOptions(spec)
	if err != nil {
		return Parsed{}, typed.WithRemedy(err)
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	values, bits, err := t.read(path)
	if err != nil {
		return Parsed{}, typed.WithRemedy(err)
	}
	return Parsed{random.NewTrace(spec, values), bits}, nil
}

// cutTraceOptions works from the end, since a path may hold commas.
func cutTraceOptions(spec string) (t trace, path string, err error) {
	path = spec
	for m := traceOption.FindStringSubmatch(path); m != nil; m = traceOption.FindStringSubmatch(path) {
		path = strings.TrimSuffix(path, m[0])
		switch value := typed.Clean(m[2]); m[1] {
		case "column":
			t.column = value
		case "sheet":
			t.page = value
		case "unit":
			t.unit = value
		case "decimal":
			if t.decimal, err = typed.Choice(value, sheet.Point, sheet.Comma); err != nil {
				return t, "", fmt.Errorf("has a decimal mark that %w", err)
			}
		}
	}
	return t, path, nil
}

func (t *trace) read(path string) (values []float64, bits bool, err error) {
	rows, err := sheet.Read(path, maxTraceMegabytes)
	if err != nil {
		return nil, false, err
	}
	if rows, err = t.choosePage(rows); err != nil {
		return nil, false, err
	}
	if t.findTable(rows); len(t.rows) == 0 {
		return nil, false, errors.New("has no numbers: put one on each line")
	}
	if err := t.rejoinDecimalCommas(); err != nil {
		return nil, false, err
	}
	column, err := t.findColumn()
	if err != nil {
		return nil, false, err
	}
	if t.decimal == sheet.Unsaid {
		t.decimal = sheet.DecimalOf(t.rows)
	}
	if t.unit == "" {
		t.unit = unitOfHeader(t.header.Cell(column))
	}
	return t.readColumn(column)
}

// choosePage takes the sheet that was named, or the only one with numbers. Two sheets are
// two traces, and are never joined.
func (t *trace) choosePage(rows []sheet.Row) ([]sheet.Row, error) {
	var pages []string
	for _, row := range rows {
		if row.Page != "" && !slices.Contains(pages, row.Page) && row.HasNumbers() {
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

// unitOfHeader is the ms of "gap (ms)". A header of one letter is a name.
func unitOfHeader(header string) string {
	_, word := sheet.CutUnit(" " + header)
	if len(header) > 1 && (typed.Seconds.Marks("1"+word) || isLength("1"+word)) {
		return word
	}
	return ""
}

// findColumn takes the column that was named, or the only one with numbers.
func (t *trace) findColumn() (int, error) {
	if t.column != "" {
		for i, name := range t.header.Cells {
			if bare, _ := sheet.CutUnit(name); strings.EqualFold(name, t.column) || strings.EqualFold(bare, t.column) {
				return i, nil
			}
		}
		if number, err := strconv.Atoi(t.column); err == nil && number >= 1 {
			return number - 1, nil
		}
		return 0, fmt.Errorf("has no column %q: give one of %q, or a number from 1", t.column, t.header.Cells)
	}
	// The second row counts too, since the first packet has no gap before it.
	var numeric []int
	for _, row := range t.rows[:min(len(t.rows), 2)] {
		for i, cell := range row.Cells {
			if sheet.IsNumber(cell) && !slices.Contains(numeric, i) {
				numeric = append(numeric, i)
			}
		}
	}
	switch len(numeric) {
	case 0:
		return len(t.rows[0].Cells) - 1, nil
	case 1:
		return numeric[0], nil
	}
	return 0, fmt.Errorf("has numbers in %d columns from %s: add ,column=NAME or ,column=%d",
		len(numeric), t.rows[0].Where(), numeric[1]+1)
}

// readColumn reads the values. They may start a row late, as gaps do, and other columns
// may go on below them; a hole between them is an error.
func (t *trace) readColumn(column int) (values []float64, bits bool, err error) {
	rows := t.rows
	if first := rows[0].Cell(column); len(rows) > 1 && isNoFirstGap(rows[0], first) {
		rows = rows[1:]
	}
	for len(rows) > 0 && rows[len(rows)-1].Cell(column) == "" {
		rows = rows[:len(rows)-1]
	}
	for _, row := range rows {
		if slices.Equal(row.Cells, t.header.Cells) { // as where two files were joined
			continue
		}
		x, inBits, err := t.value(row.Cell(column))
		switch {
		case err != nil:
			return nil, false, badCell(row, column, err)
		case values != nil && inBits != bits:
			return nil, false, fmt.Errorf("mixes lengths and times on %s: use only lengths, or only times", row.Where())
		case t.header.Cells != nil && len(row.Cells) > len(t.header.Cells):
			return nil, false, fmt.Errorf("has more cells on %s than its header has: "+
				"if a number has a comma, put it in quotes",
				row.Where())
		}
		values, bits = append(values, x), inBits
	}
	if values == nil {
		return nil, false, fmt.Errorf("has no values in column %d: name another with ,column=", column+1)
	}
	return values, bits, nil
}

// isNoFirstGap reports whether the first row has another cell, and for its value only what
// a difference with nothing before it leaves: a blank, or the NaN of pandas.
func isNoFirstGap(row sheet.Row, cell string) bool {
	hasOther := len(row.Filled()) > 1 || cell == ""
	return hasOther && (sheet.IsBlank(cell) || strings.EqualFold(cell, "NaN"))
}

func badCell(row sheet.Row, column int, fault error) error {
	remedy := "correct it or take the line out"
	if errors.Is(fault, sheet.ErrAmbiguous) {
		remedy = "add ,decimal=comma or ,decimal=point"
	}
	return fmt.Errorf("has %q on %s, which %w: %s", row.Cell(column), row.Where(), fault, remedy)
}

func (t *trace) value(cell string) (x float64, bits bool, err error) {
	const largest = 1e30 // as for any number that is typed
	n, err := t.decimal.Read(cell)
	if err != nil {
		return 0, false, err
	}
	if n.Unit == "" {
		n.Unit = t.unit
	}
	worth, known := typed.Seconds(n.Unit)
	if bits = !known && isLength("1"+n.Unit); bits {
		worth, known = typed.Bits(n.Unit)
	}
	switch x = n.Value * worth; {
	case !known:
		return 0, false, fmt.Errorf("has the unknown unit %q", n.Unit)
	case x < 0 || x > largest:
		return 0, false, errors.New("is negative or too large")
	}
	return x, bits, nil
}
