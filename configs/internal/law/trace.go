package law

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

const maxTraceMegabytes = 100

var (
	traceOption = regexp.MustCompile(`,\s*(column|unit|decimal)=([^,]*)$`)
	digitsOnly  = regexp.MustCompile(`^\d+$`)
)

// trace is a file of values, and how to read it.
type trace struct {
	column, unit string
	decimal      sheet.Decimal
	header       sheet.Row
	rows         []sheet.Row // of values
}

// readTrace reads FILE with any options after it.
func readTrace(spec, dir string) (Law, error) {
	var t trace
	var err error
	path := spec
	for m := traceOption.FindStringSubmatch(path); m != nil; m = traceOption.FindStringSubmatch(path) {
		path = strings.TrimSuffix(path, m[0])
		switch value := typed.Clean(m[2]); m[1] {
		case "column":
			t.column = value
		case "unit":
			t.unit = value
		case "decimal":
			if t.decimal, err = typed.Choice(value, sheet.Point, sheet.Comma); err != nil {
				return Law{}, typed.WithRemedy(fmt.Errorf("has a decimal mark that %w", err))
			}
		}
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	values, bits, err := t.read(path)
	if err != nil {
		return Law{}, typed.WithRemedy(err)
	}
	return Law{random.NewTrace(spec, values), bits}, nil
}

func (t *trace) read(path string) (values []float64, bits bool, err error) {
	rows, err := sheet.Read(path, maxTraceMegabytes)
	if err != nil {
		return nil, false, err
	}
	t.findTable(rows)
	if len(t.rows) == 0 {
		return nil, false, errors.New("holds no numbers: put one on each line")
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
	if header := t.header.Cell(column); t.unit == "" && len(header) > 1 {
		if _, word := sheet.CutUnit(" " + header); typed.Seconds.Marks("1"+word) || isLength("1"+word) {
			t.unit = word
		}
	}

	for len(t.rows) > 0 && t.rows[len(t.rows)-1].Cell(column) == "" { // other columns may be longer
		t.rows = t.rows[:len(t.rows)-1]
	}
	for _, row := range t.rows {
		cell := row.Cell(column)
		if slices.Equal(row.Cells, t.header.Cells) {
			continue
		}
		x, inBits, err := t.value(cell)
		switch {
		case errors.Is(err, sheet.ErrAmbiguous):
			return nil, false, fmt.Errorf("has %q on %s, which %w: add ,decimal=comma or ,decimal=point", cell, row.Where(), err)
		case err != nil:
			return nil, false, fmt.Errorf("has %q on %s, which %w: correct it or take the line out", cell, row.Where(), err)
		case values != nil && inBits != bits:
			return nil, false, fmt.Errorf("mixes lengths and times on %s: keep to one", row.Where())
		case t.header.Cells != nil && len(row.Cells) > len(t.header.Cells):
			return nil, false, fmt.Errorf("has more cells on %s than its header has: quote numbers that hold commas", row.Where())
		}
		values, bits = append(values, x), inBits
	}
	if values == nil {
		return nil, false, fmt.Errorf("has no values in column %d: name another with ,column=", column+1)
	}
	return values, bits, nil
}

// findTable leaves out titles, comments and totals. The values start at the
// first row that has numbers where the next row does, or starts with one.
func (t *trace) findTable(rows []sheet.Row) {
	for i, row := range rows {
		alike := i+1 == len(rows) || slices.EqualFunc(row.Cells, rows[i+1].Cells, func(a, b string) bool { return sheet.IsNumber(a) == sheet.IsNumber(b) })
		spoilt := !row.Comment && sheet.IsInvalid(strings.Join(row.Cells, " ")) && (t.header.Cells != nil || len(row.Cells) == 1 && !strings.Contains(row.Cells[0], " "))
		switch {
		case row.Comment || t.rows != nil && (sheet.IsTotal(row.Cells[0]) || sheet.IsAverage(row.Cells[0])):
		case t.rows != nil || spoilt || row.HasNumbers() && (alike || sheet.IsNumber(row.Cells[0])):
			t.rows = append(t.rows, row)
		case len(row.Cells) <= len(t.header.Cells) && sheet.IsUnitsRow(row.Cells):
			for i, unit := range row.Cells {
				if !sheet.IsBlank(unit) {
					t.header.Cells[i] += " " + unit
				}
			}
		default:
			t.header = row
		}
	}
	if len(t.rows) > 0 && t.header.Loose && len(t.rows[0].Cells) == 1 {
		t.header.Cells = []string{strings.Join(t.header.Cells, " ")}
	}
	if len(t.rows) > 0 && len(t.header.Cells) == 1 && len(t.rows[0].Cells) > 1 && !t.splitAtCommas() {
		t.header = sheet.Row{} // a title, not a header
	}
}

// splitAtCommas reports whether the rows may be one column of numbers such as
// 0,25, which a spreadsheet saves without quotes and which look like two.
func (t *trace) splitAtCommas() bool {
	split := false
	for _, row := range t.rows {
		if row.Loose && len(row.Cells) > 1 || row.Page != "" || len(row.Cells) > 2 || len(row.Cells) == 2 && (!digitsOnly.MatchString(row.Cells[0]) || strings.Contains(row.Cells[1], ".")) {
			return false
		}
		split = split || len(row.Cells) == 2
	}
	return split && (t.column == "" || len(t.header.Cells) == 1 && !digitsOnly.MatchString(t.column))
}

func (t *trace) rejoinDecimalCommas() error {
	if len(t.header.Cells) > 1 || !t.splitAtCommas() {
		return nil
	}
	certain, previous := t.decimal != sheet.Unsaid, -1
	for _, row := range t.rows {
		// A first column would count upwards, and a second would not start with 0.
		index, _ := strconv.Atoi(row.Cells[0])
		certain = certain || index <= previous || len(row.Cells) == 1 || len(row.Cells[1]) > 1 && row.Cells[1][0] == '0'
		previous = index
	}
	if first := t.rows[0]; !certain && t.header.Cells == nil {
		return fmt.Errorf("has %q on %s, which may be one number or two: add ,decimal=comma or ,column=2", strings.Join(first.Cells, ","), first.Where())
	}
	for i, row := range t.rows {
		t.rows[i].Cells = []string{strings.Join(row.Cells, ",")}
	}
	return nil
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
	var numeric []int
	for i, cell := range t.rows[0].Cells {
		if sheet.IsNumber(cell) {
			numeric = append(numeric, i)
		}
	}
	if len(numeric) == 0 {
		return len(t.rows[0].Cells) - 1, nil
	}
	if len(numeric) > 1 {
		return 0, fmt.Errorf("has numbers in %d columns on %s: add ,column=NAME or ,column=%d", len(numeric), t.rows[0].Where(), numeric[1]+1)
	}
	return numeric[0], nil
}

func (t *trace) value(cell string) (x float64, bits bool, err error) {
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
	case x < 0 || x > 1e30:
		return 0, false, errors.New("is negative or too large")
	}
	return x, bits, nil
}
