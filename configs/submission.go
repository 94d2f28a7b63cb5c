package configs

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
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
	given *params // what the row and the headings above it say of the queue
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
			t.readHeading(row.Page)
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
	return t.findQueues()
}

var (
	heading  = regexp.MustCompile(`(?:^|[^\pL\d/])([KkLCρλ]|(?i:rho|lambda|buffer size))\)? ?[=:] ?([^\s=;()]*[^\s=;(),.:](?: ?[kMG]?(?:bps|bits?(?:/s)?|b/s))?)`)
	twoCells = regexp.MustCompile(`^([KLC]) (\S+)$`)
	noValue  = regexp.MustCompile(`(?i)^(|-+|—|n/?a|null|none)$`)
	summary  = regexp.MustCompile(`(?i)^(sub|grand )?(total|sum|mean|average|avg|std|stdev|min|max|median)s?\b`)
)

// readHeading takes the parameters from a line such as "K = 5".
func (t *table) readHeading(line string) (found bool) {
	for _, m := range heading.FindAllStringSubmatch(twoCells.ReplaceAllString(line, "$1=$2"), -1) {
		if c, known := recognise(m[1]); known && (sheet.IsNumber(m[2]) || typed.IsUnlimited(m[2])) {
			t.headings.texts[c.param], found = m[2], true
			t.note(fmt.Sprintf("the heading %v = %s", c.meaning, m[2]))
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
	numeric := row.HasNumbers()
	short := len(filled) < len(t.layout.columns) || len(filled) <= 3 || t.layout.columns == nil
	if !numeric || !sheet.IsNumber(filled[0]) && (short || row.Loose || strings.Contains(filled[0], "=")) {
		if t.readHeading(strings.Join(filled, " ")) && (numeric || len(filled) == 1) {
			return nil
		}
	}
	if !numeric {
		l := t.columns.readHeader(row)
		switch isTitle := len(filled) < t.layout.width || row.Comment; {
		case l.columns != nil && (!isTitle || len(l.columns) > 1 && t.columns.inOrder == nil && (!row.Comment || t.layout.columns == nil)):
			t.layout, t.strange = l, nil
		case t.layout.columns != nil && !isTitle && !row.Loose && len(filled) > 1 && !isUnits(filled):
			t.strange = &row
		}
		return nil
	}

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
	case slices.ContainsFunc(filled[:min(2, len(filled))], summary.MatchString) || t.isRemark(row):
		t.Notes = append(t.Notes, row.Where()+" was left out, as a summary or a remark")
		return nil
	case len(row.Cells) > t.layout.width && (t.columns.inOrder == nil || row.Loose) && sheet.IsNumber(row.Cells[t.layout.width]) || row.Loose && len(row.Cells) < t.layout.width:
		return fmt.Errorf("%s has %d cells where the header has %d: name them all with --columns, or save the file with one delimiter that no number holds",
			row.Where(), len(row.Cells), t.layout.width)
	}
	return t.readRecord(row)
}

// isUnits reports whether a row is the second line of a header, or has no values.
func isUnits(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool {
		return cell != "" && noValue.MatchString(cell) || isUnitWord(strings.ToLower(strings.Trim(cell, "()[]")))
	})
}

// isRemark reports whether a row starts with text and has no results.
func (t *table) isRemark(row sheet.Row) bool {
	results := 0
	for _, c := range t.layout.columns {
		if c.param == "" && sheet.IsNumber(row.Cell(c.index)) {
			results++
		}
	}
	first := t.layout.columns[0]
	return !sheet.IsNumber(row.Cell(0)) && (results == 0 || first.index == 0 && first.param == pRho && len(row.Cells) != t.layout.width && row.Cell(0) != "")
}

func (t *table) readRecord(row sheet.Row) error {
	if !t.layout.used {
		t.layout.used = true
		t.note(t.layout.describe()...)
	}
	r := record{Claim{Where: row.Where(), Seconds: t.seconds, Values: map[queues.Metric]Reported{}}, newParams()}
	for _, c := range t.layout.columns {
		cell := row.Cell(c.index)
		var err error
		if c.param != "" {
			err = t.readParameter(r.given, c, cell)
		} else if !noValue.MatchString(cell) {
			r.Values[c.metric], err = t.reported(c.metric, cell, c.unit, t.decimal)
		}
		if errors.Is(err, sheet.ErrAmbiguous) {
			return fmt.Errorf("%s: %v %q %w: give --decimal comma or --decimal point", r.Where, c.meaning, cell, err)
		} else if err != nil {
			return fmt.Errorf("%s: %v %q %w: correct the cell, or leave the column out with --columns", r.Where, c.meaning, cell, err)
		}
	}
	if t.layout.own && !t.flags.has(pTime) && !t.flags.has(pTicks) {
		ticks, _ := t.decimal.Read(row.Cell(t.layout.ticks))
		tick, _ := t.decimal.Read(row.Cell(t.layout.tick))
		if seconds := ticks.Value * tick.Value; seconds > 0 {
			r.Seconds = seconds
		}
	}
	r.given.inherit(t.headings)
	t.records = append(t.records, r)
	return nil
}

func (t *table) readParameter(given *params, c column, cell string) error {
	switch {
	case c.param == pModel:
		if _, err := parseKendall(cell); err == nil {
			given.texts[pModel] = cell
		}
	case (c.param == pK || c.param == pServers) && (typed.IsUnlimited(cell) || cell == "" && t.layout.own):
		given.texts[c.param] = "inf"
	case cell == "" && c.param == pK && !t.flags.has(pK) && !t.headings.has(pK) && slices.ContainsFunc(t.records, hasPlaces):
		return errors.New("is empty, which may mean no limit or the same as above (-K settles it)")
	case !noValue.MatchString(cell):
		n, err := t.decimal.Read(cell)
		if err != nil {
			return err
		}
		if n.Unit == "" && c.param != pK {
			n.Unit = c.unit
		}
		given.texts[c.param] = strconv.FormatFloat(n.Value, 'e', -1, 64) + n.Unit
	}
	return nil
}

func hasPlaces(r record) bool { return r.given.has(pK) && r.given.text(pK) != "inf" }
