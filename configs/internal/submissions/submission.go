// Package submissions reads students' files of results into claims. Start with
// Reader.Read.
package submissions

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/queues/marking"
)

// maxSubmissionMegabytes is thousands of times what the lab's results take.
const maxSubmissionMegabytes = 10

// Reader holds what the flags say about every file.
type Reader struct {
	Flags         *param.Set
	Tick, Seconds float64
	Columns       Columns
	Decimal       sheet.Decimal
}

// record is a row of numbers, before its queue is known.
type record struct {
	marking.Claim
	given  *param.Set // what the row and the headings above it say of the queue
	layout []column
}

// table is a file being read from top to bottom.
type table struct {
	Reader
	marking.Submission
	layout   layout
	page     string
	headings *param.Set // from lines such as "K = 5"
	strange  *sheet.Row // a header that names no result
	headless *sheet.Row // the first numbers that came before any header
	records  []record
}

// Read reads one file. What stops it is in the submission's Err.
func (r Reader) Read(path string) marking.Submission {
	data, err := sheet.ReadFile(path, maxSubmissionMegabytes)
	if err != nil {
		return marking.Submission{Name: path, Err: err}
	}
	return r.Parse(path, data)
}

// Parse is Read for a file that is in memory. It never touches the disk.
func (r Reader) Parse(name string, data []byte) marking.Submission {
	t := table{Reader: r, Submission: marking.Submission{Name: name}}
	if t.Err = t.readFile(data); t.Err != nil {
		t.Claims = nil
	}
	return t.Submission
}

func (t *table) readFile(data []byte) error {
	if err := sheet.CheckSize(data, maxSubmissionMegabytes); err != nil {
		return err
	}
	rows, err := sheet.Parse(data)
	if err != nil {
		return err
	}
	if t.Decimal == sheet.Unsaid {
		t.Decimal = sheet.DecimalOf(rows)
	}
	for i, row := range rows {
		if i == 0 || row.Page != t.page {
			t.page, t.headings, t.strange = row.Page, param.NewSet(), nil
			t.takeHeading(row.Page)
			t.layout = t.Columns.readHeader(sheet.Row{})
		}
		if err := t.readRow(row); err != nil {
			return err
		}
	}
	if t.headless == nil && t.records == nil && t.layout.columns == nil {
		return errors.New("holds no table of results: it needs a header such as rho,E[N],E[T],P_IDLE, with numbers under it")
	}
	if t.headless != nil && t.records == nil {
		return fmt.Errorf("%s has numbers, but no header above it names a result: name the columns, as in --columns rho,en,et,p_idle", t.headless.Where())
	} else if t.headless != nil {
		t.Notes = append(t.Notes, "numbers without a header were left out, from "+t.headless.Where())
	}
	if err := t.checkGuesses(); err != nil {
		return err
	}
	return t.findQueues()
}

// takeHeading applies a line such as "K = 5" to the rows below it.
func (t *table) takeHeading(line string) (found bool) {
	said := readHeading(line)
	for _, name := range slices.SortedFunc(maps.Keys(said), byName) {
		switch value := said[name]; {
		case value == "":
			t.headings.Delete(name)
		case (name == param.Rho || name == param.Lambda) && param.HasLoad(t.Flags):
		default:
			t.headings.Put(name, value)
			found = true
			t.note(fmt.Sprintf("the heading %s = %s", name, value))
		}
	}
	return found
}

func (t *table) note(readings ...string) {
	for _, reading := range readings {
		if !slices.Contains(t.Reading, reading) && len(t.Reading) < 100 {
			t.Reading = append(t.Reading, reading)
		}
	}
}

func (t *table) readRow(row sheet.Row) error {
	filled := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })
	if !row.HasNumbers() {
		if !t.takeHeading(strings.Join(filled, " ")) || len(filled) > 1 {
			t.readWords(row, filled)
		}
		return nil
	}
	results := t.layout.results(row)
	if !sheet.IsNumber(filled[0]) && (results == 0 || len(filled) == 2 || row.Loose && len(filled) != t.layout.width || assignment.MatchString(filled[0]+" "+filled[1]) && row.Loose) {
		if line := strings.Join(filled, " "); t.takeHeading(line) || assignment.MatchString(line) {
			return nil
		}
	}

	labels := filled[:min(2, len(filled))]
	switch {
	case t.layout.columns == nil:
		if t.headless == nil {
			t.headless = &row
		}
		return nil
	case t.layout.fault != nil:
		return t.layout.fault
	case t.strange != nil:
		return fmt.Errorf("%s is a header that names no result, with numbers under it: take that table out, or name the columns with --columns", t.strange.Where())
	case slices.ContainsFunc(labels, sheet.IsTotal) || slices.ContainsFunc(labels, sheet.IsAverage) && !t.layout.hasLoad(row):
		t.leaveOut(row, "a summary")
		return nil
	case results == 0 && !sheet.IsNumber(row.Cell(0)) && !t.layout.hasLoad(row) || row.Loose && isProse(filled) && (len(filled) != t.layout.width || !t.layout.hasLoad(row) && results < 2):
		t.leaveOut(row, "a remark")
		return nil
	case len(row.Cells) > t.layout.width && (t.Columns.inOrder == nil || row.Loose) && sheet.IsNumber(row.Cells[t.layout.width]) || row.Loose && len(row.Cells) < t.layout.width:
		return fmt.Errorf("%s has %d cells where the header has %d: name them all with --columns, or save the file with one delimiter that no number holds",
			row.Where(), len(row.Cells), t.layout.width)
	}
	if strings.ContainsAny(filled[0], "=:") && !sheet.IsNumber(filled[0]) && filled[0][0] > '9' {
		t.takeHeading(filled[0]) // a label such as K=5 beside the first row of its block
	}
	return t.readRecord(row)
}

// readWords takes a row without numbers: a header, its units, or a title.
func (t *table) readWords(row sheet.Row, filled []string) {
	l := t.Columns.readHeader(row)
	if param.HasLoad(t.Flags) { // the flag is surer than a column that may be the load
		l.columns = slices.DeleteFunc(l.columns, func(c column) bool { return !c.sure && c.isLoad() })
	}
	isTitle := len(filled) < t.layout.width || row.Comment
	switch {
	case l.columns != nil && (!isTitle || len(l.columns) > 1 && t.Columns.inOrder == nil && (!row.Comment || t.layout.columns == nil)):
		t.layout, t.strange = l, nil
	case t.layout.columns == nil || row.Comment:
	case sheet.IsUnitsRow(filled):
		for i, c := range t.layout.columns {
			if unit := strings.Trim(row.Cell(c.index), "()[]"); sheet.IsUnitWord(strings.ToLower(unit)) && (!row.Loose || len(filled) == t.layout.width) {
				t.layout.columns[i].unit = unit
			}
		}
	case !isTitle && !row.Loose && len(filled) > 1:
		t.strange = &row
	}
}

func (t *table) leaveOut(row sheet.Row, as string) {
	const mostNotes = 10
	if len(t.Notes) < mostNotes {
		t.Notes = append(t.Notes, row.Where()+" was left out, as "+as)
	} else if len(t.Notes) == mostNotes {
		t.Notes = append(t.Notes, "more rows were left out")
	}
}

// isProse reports whether at least half of the cells are words.
func isProse(cells []string) bool {
	words := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool {
		return sheet.IsNumber(cell) || sheet.IsInvalid(cell) || sheet.IsBlank(cell)
	})
	return 2*len(words) >= len(cells)
}

func byName(a, b *param.Param) int { return strings.Compare(a.Name, b.Name) }
