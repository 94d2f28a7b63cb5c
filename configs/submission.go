package configs

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

// submissionReader holds what the flags say about every file.
type submissionReader struct {
	flags         *params
	tick, seconds float64
	columns       columnsFlag
	decimal       sheet.Decimal
}

// record is a row of numbers, before its queue is known.
type record struct {
	Claim
	given  *params // what the row and the headings above it say of the queue
	layout []column
}

// table is a file being read from top to bottom.
type table struct {
	submissionReader
	Submission
	layout   layout
	page     string
	headings *params    // from lines such as "K = 5"
	strange  *sheet.Row // a header that names no result
	headless *sheet.Row // the first numbers that came before any header
	records  []record
}

func (r submissionReader) read(path string) Submission {
	t := table{submissionReader: r, Submission: Submission{Name: path}}
	if t.Err = t.readFile(path); t.Err != nil {
		t.Claims = nil
	}
	return t.Submission
}

func (t *table) readFile(path string) error {
	rows, err := sheet.Read(path, maxSubmissionMegabytes)
	if err != nil {
		return err
	}
	if t.decimal == sheet.Unsaid {
		t.decimal = sheet.DecimalOf(rows)
	}
	for i, row := range rows {
		if i == 0 || row.Page != t.page {
			t.page, t.headings, t.strange = row.Page, newParams(), nil
			t.takeHeading(row.Page)
			t.layout = t.columns.readHeader(sheet.Row{})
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

var (
	noValue = regexp.MustCompile(`(?i)^(|-+|—|n/?a|null|none)$`)
	// A row of totals or spreads is no result. An average is one, if it has its load.
	totals   = regexp.MustCompile(`(?i)^((sub|grand )?totals?|sum|std\.?( ?dev\w*)?|stdev|variance|95% ±|exact|theory|difference)( .*|:)?$`)
	averages = regexp.MustCompile(`(?i)^(mean|average|avg|min|max|median)( .*|:)?$`)
)

// takeHeading applies a line such as "K = 5" to the rows below it.
func (t *table) takeHeading(line string) (found bool) {
	said := readHeading(line)
	for _, name := range slices.Sorted(maps.Keys(said)) {
		switch value := said[name]; {
		case value == "":
			delete(t.headings.texts, name)
		case (name == pRho || name == pLambda) && t.flags.hasLoad():
		default:
			t.headings.texts[name], found = value, true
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
	case slices.ContainsFunc(labels, totals.MatchString) || slices.ContainsFunc(labels, averages.MatchString) && !t.layout.hasLoad(row):
		t.leaveOut(row, "a summary")
		return nil
	case results == 0 && !sheet.IsNumber(row.Cell(0)) && !t.layout.hasLoad(row) || row.Loose && isProse(filled) && (len(filled) != t.layout.width || !t.layout.hasLoad(row) && results < 2):
		t.leaveOut(row, "a remark")
		return nil
	case len(row.Cells) > t.layout.width && (t.columns.inOrder == nil || row.Loose) && sheet.IsNumber(row.Cells[t.layout.width]) || row.Loose && len(row.Cells) < t.layout.width:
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
	l := t.columns.readHeader(row)
	if t.flags.hasLoad() { // the flag is surer than a column that may be the load
		l.columns = slices.DeleteFunc(l.columns, func(c column) bool { return !c.sure && c.isLoad() })
	}
	isTitle := len(filled) < t.layout.width || row.Comment
	switch {
	case l.columns != nil && (!isTitle || len(l.columns) > 1 && t.columns.inOrder == nil && (!row.Comment || t.layout.columns == nil)):
		t.layout, t.strange = l, nil
	case t.layout.columns == nil || row.Comment:
	case isUnits(filled):
		for i, c := range t.layout.columns {
			if unit := strings.Trim(row.Cell(c.index), "()[]"); isUnitWord(strings.ToLower(unit)) && (!row.Loose || len(filled) == t.layout.width) {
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
		return sheet.IsNumber(cell) || spoiltValue.MatchString(cell) || noValue.MatchString(cell)
	})
	return 2*len(words) >= len(cells)
}

// isUnits reports whether a row is the second line of a header, or has no values.
func isUnits(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool {
		return cell != "" && noValue.MatchString(cell) || isUnitWord(strings.ToLower(strings.Trim(cell, "()[]")))
	})
}
