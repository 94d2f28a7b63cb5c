package submissions

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
)

// table is rows of numbers under one header. Console output becomes tables too.
type table struct {
	columns []column
	rows    []*sheet.Row
	header  *sheet.Row // nil where there is none
	said    settings   // by the headings above it
	title   name
	decimal sheet.Decimal // of the file
	isLog   bool          // it was made of pairs
	isOwn   bool          // this program wrote it

	inQuestionOne bool
	titleIsOld    bool // an earlier table had it first
}

// column is a place in each of a table's rows.
type column struct {
	name
	index  int
	header string
	lines  []int32 // of each cell, in a log, whose rows span several lines
}

// sample returns some cells of a column, from all over the table, with decimal points.
func (t *table) sample(c column) (cells []string) {
	for i := 0; i < len(t.rows); i += 1 + len(t.rows)/profileSize {
		cells = append(cells, t.decimal.WithPoint(t.rows[i].Cell(c.index)))
	}
	return cells
}

func (t *table) has(holds func(quantity) bool) bool {
	return slices.ContainsFunc(t.columns, func(c column) bool { return holds(c.quantity) })
}

// The limits of a file's shape, which bound its memory. The lab needs a hundredth of each.
const (
	maxColumns = 1000
	maxTables  = 20_000
)

// finder goes down a file's rows, and finds its tables.
type finder struct {
	rows    []sheet.Row
	next    int
	columns Columns
	names   names
	ledger  *ledger
	decimal sheet.Decimal // as far as the pairs so far show it

	lengthCarries bool // see Reader

	tables    []*table
	page      string
	pageStart int      // the first of its tables
	setup     settings // from the sheets that have no results
	log       consoleLog
	header    *table   // the columns that the next numbers stand under; it has no rows
	open      *table   // the table that is taking rows
	across    []string // the header of a table whose names run down
	question  question
	title     name
	titleUsed bool
	broken    bool            // something has come since the last row of numbers
	inRemarks bool            // a printout's remarks have begun, and no numbers have come since
	withValue int             // the last row that isWords turned down, which saves asking again
	linesLeft [quantities]int // until what a report's text said runs out

	unfinished        string   // the end of a report's line, whose number was wrapped to the next
	usage             []string // the names of a command's arguments
	commandGavePlaces bool
}

// kind is the part that a row plays.
type kind int

const (
	statement kind = iota
	heading
	sidewaysHeading
	record
	printoutHead
	remark
	command
)

// findTables is the second stage: from cells to tables.
func (r Reader) findTables(rows []sheet.Row, l *ledger) ([]*table, error) {
	known := names{}
	rows = stackSides(rows, known, deepestSides)
	sheet.Unpack(rows)
	f := finder{rows: rows, columns: r.Columns, names: known, ledger: l, withValue: -1, lengthCarries: r.lengthCarries}
	f.log = consoleLog{ledger: l, loadIsFlagged: param.HasLoad(r.Flags)}
	for f.next < len(rows) && len(f.tables) <= maxTables {
		row := &rows[f.next]
		if row.Page != f.page {
			f.startPage(row)
		}
		f.joinPivotHeader(f.next)
		f.spellOutGroups(f.next)
		f.spellOutIndented(f.next)
		switch f.classify(f.next) {
		case heading:
			f.readHeader()
		case sidewaysHeading:
			f.readSidewaysHeader()
		case printoutHead:
			if err := f.readPrintoutHead(); err != nil {
				return nil, err
			}
		case remark:
			f.skipRemark()
		case command:
			f.readCommand(row)
		case statement:
			f.broken = true
			f.readStatement()
		case record:
			if err := f.readRecord(row); err != nil {
				return nil, err
			}
			f.next, f.inRemarks = f.next+1, false
		}
	}
	if f.endPage(); len(f.tables) > maxTables {
		return nil, fmt.Errorf("has more than %d tables: cut it down to what is needed", maxTables)
	}
	for i, t := range f.tables {
		said := f.setup
		said.override(&t.said)
		t.said = said
		f.tables[i] = t.upright().unfolded()
	}
	return f.tables, nil
}

const beforeTable, atEnd = true, false

func (f *finder) flushLog(tableFollows bool) {
	if f.log.pairs != nil {
		f.tables = append(f.tables, f.log.flush(tableFollows)...)
	}
}

func (f *finder) classify(i int) kind {
	switch row := &f.rows[i]; {
	case f.isNumberedHeader(i):
		return heading
	case f.isRemark(i):
		return remark
	case isCommand(row.Text):
		return command
	case f.isRecord(row) && !f.isLoneInProse(i):
		return record
	case printoutTitle.MatchString(row.Text):
		return printoutHead
	case f.labelsAcross(i) != nil:
		return sidewaysHeading
	case f.headerHeight(i) > 0:
		return heading
	}
	return statement
}

// isLoneInProse reports whether row i is numbers in a report's text, such as an equation
// or a page number, with no header and no like row beside it.
func (f *finder) isLoneInProse(i int) bool {
	row := &f.rows[i]
	isLike := func(j int) bool {
		return j >= 0 && f.numbersAt(j) != nil && f.rows[j].Prose && len(f.rows[j].Cells) == len(row.Cells)
	}
	underHeader := f.header != nil && f.open == nil && f.header.has(quantity.isRead)
	return row.Prose && !underHeader && (len(row.Cells) == 1 || !isLike(i-1) && !isLike(i+1))
}

func countNumbers(cells []string) (n int) {
	for _, cell := range cells {
		if number, _, _ := cutBound(cell); isNumber(number) || sheet.IsFormula(cell) || isNoNumber(cell) {
			n++
		}
	}
	return n
}

var (
	progressLine = regexp.MustCompile(`^(\d+%[ .,]*)+$`)
	endsInSign   = regexp.MustCompile(`=|:$|\pL.*: +\d+$`) // the last is "Packets: 1" before ",248,754"
)

// isRecord tells a row of a table from a line that has a number in it.
func (f *finder) isRecord(row *sheet.Row) bool {
	cells := row.Filled()
	numbers := countNumbers(cells)
	if numbers == len(cells) {
		return len(cells) > 0 && (f.header != nil || !progressLine.MatchString(row.Text))
	} else if numbers == 0 {
		return false
	}
	label := &name{}
	if !isNumber(cells[0]) {
		label = f.names.of(cells[0])
	}
	switch {
	case label.isRead() && f.header.labelsItsRows(row) && f.fitsHeader(row): // under "metric,rho,value"
		return true
	case label.isRead() && label.sure || label.concepts.has(unrelated) && len(cells) == 2: // L,2000 and elapsed,41.5
		return false
	case f.fitsHeader(row):
		return true
	case f.header != nil && (sheet.IsTotal(cells[0]) || sheet.IsAverage(cells[0])) && 2*numbers >= len(cells):
		return true
	case label.isRead() || label.said != nil || endsInSign.MatchString(cells[0]):
		return false
	case slices.ContainsFunc(cells[1:], func(cell string) bool { return !isNumber(cell) && f.names.of(cell).isRead() }):
		return false // 1 rho 0.5 E[N] 0.75
	case row.Loose || f.header == nil:
		namesRunDown := f.log.endsInList() || f.across != nil
		onItsSide := namesRunDown && !isNumber(cells[0])
		return 2*numbers > len(cells) && !onItsSide
	}
	return isNumber(cells[0]) || slices.ContainsFunc(cells, hasFraction)
}

// labelsItsRows reports whether a full row's first cell is only a label, whatever it says.
func (t *table) labelsItsRows(row *sheet.Row) bool {
	if t == nil || len(row.Cells) != len(t.columns) {
		return false
	}
	return (!t.columns[0].isRead() || t.columns[0].is(kendall)) && t.has(quantity.isParameter)
}

// fitsHeader reports whether a row has numbers where the header leads one to expect them.
func (f *finder) fitsHeader(row *sheet.Row) bool {
	if f.header == nil || f.header.header == nil || row.Loose && len(row.Cells) < len(f.header.columns) {
		return false
	}
	width, numbers := len(f.header.columns), countNumbers(row.Cells)
	if isChatter := row.Loose && 2*numbers < width && !slices.ContainsFunc(row.Cells, sheet.IsBlank); isChatter {
		return false
	}
	hasLoad, found := false, 0
	for _, c := range f.header.columns {
		switch cell := row.Cell(c.index); {
		case c.isLoad() && cell != "" && !isNumber(cell) && !slices.ContainsFunc(f.names.of(cell).said, setting.isLoad):
			return false
		case c.isLoad():
			hasLoad = hasLoad || cell != ""
		case (c.isResult() || c.isPlain() && c.index > 0) && isNumber(cell) && (hasLoad || hasFraction(cell)):
			found++
		}
	}
	return found > 0 && (!row.Loose || !strings.Contains(row.Text, ": ") || hasLoad || found > 1 && found == width-1)
}
