package submissions

import (
	"fmt"
	"slices"

	"queuelab/configs/internal/sheet"
)

// readRecord adds a row to the open table, or starts another.
func (f *finder) readRecord(row *sheet.Row) error {
	if len(row.Cells) > maxColumns {
		return fmt.Errorf("%s has more than %d cells: cut it down to what is needed", row.Where(), maxColumns)
	}
	f.flushLog(beforeTable)
	row.AfterGap, f.broken = row.AfterGap || f.broken, false
	if f.header != nil && f.header.header != nil && f.isIndexed(row) {
		f.header.addFirst(name{quantity: aside})
	} else if f.header != nil && f.open == nil && f.header.lacksCorner(row) {
		f.header.addFirst(name{})
	}
	if f.header != nil && !f.header.takes(row) {
		if len(row.Filled()) == 1 && !hasFraction(row.Cells[0]) {
			f.ledger.skipRow(row) // a count of something, or the number of a page
			return nil
		}
		if err := f.checkMisfit(row); err != nil {
			return err
		}
		f.header = nil
	}
	if f.header == nil {
		f.header, f.open = &table{}, nil
	}
	if !row.Loose || f.header.header == nil && f.open == nil {
		f.header.widen(len(row.Cells))
	}

	if f.open == nil || row.AfterGap && (f.open.said != f.log.settings() || f.open.title.quantity != f.title.quantity) {
		f.startTable()
	}
	f.open.columns, f.open.rows = f.header.columns, append(f.open.rows, row)
	if f.isParameterRow() {
		f.takeParameterRow(row)
		return nil
	}
	f.log.markUsed()
	f.titleUsed = true
	return nil
}

// checkMisfit refuses a row of the wrong width, unless it can start a table of its own.
func (f *finder) checkMisfit(row *sheet.Row) error {
	namedByFlag, goesOn := f.columns.inOrder != nil, f.open != nil && !row.AfterGap
	switch cells, width := len(row.Cells), len(f.header.columns); {
	case row.Prose:
	case !namedByFlag && f.header.has(quantity.isRead) && (goesOn || f.open == nil):
		return fmt.Errorf("%s has %d cells where the header has %d: name them all with --columns, "+
			"or save the file with one delimiter that no number holds", row.Where(), cells, width)
	case namedByFlag && goesOn && row.Loose:
		return fmt.Errorf("%s has %d cells where the row above has %d, so it is not clear which is which: fill it in",
			row.Where(), cells, width)
	}
	return nil
}

func (f *finder) startTable() {
	if f.open != nil && f.title.isResult() && f.open.title.quantity != f.title.quantity {
		f.header.retitle(f.title)
	}
	f.open = new(*f.header)
	f.open.said, f.open.title, f.open.inQuestionOne = f.log.settings(), f.title, f.question.number == "1"
	f.open.titleIsOld = f.titleUsed
	f.tables = append(f.tables, f.open)
}

// retitle blanks the one result of a header that goes on under another's title.
func (t *table) retitle(title name) {
	results := slices.DeleteFunc(slices.Clone(t.columns), func(c column) bool { return !c.isResult() })
	if len(results) == 1 && results[0].quantity != title.quantity {
		t.columns = slices.Clone(t.columns)
		t.columns[results[0].index] = column{index: results[0].index}
	}
}

// takes reports whether a row can stand under the header. In aligned text a missing cell
// shifts the rest, and in CSV one too many may be a decimal comma.
func (t *table) takes(row *sheet.Row) bool {
	width := len(t.columns)
	if len(row.Cells) != width && sheet.IsTotal(row.Cells[0]) { // which is not read
		return true
	}
	if len(row.Cells) < width {
		return !row.Loose || sheet.IsAverage(row.Cells[0])
	}
	isGrid := row.Text == "" || t.header == nil && !row.Loose && !row.AfterGap
	return isGrid || !isNumber(row.Cell(width))
}

func (t *table) widen(width int) {
	for len(t.columns) < width {
		t.columns = append(slices.Clip(t.columns), column{index: len(t.columns)})
	}
}

// isIndexed reports whether the rows are numbered in a first column that has no header,
// as pandas and R print them.
func (f *finder) isIndexed(row *sheet.Row) bool {
	return f.open == nil && row.Loose && len(row.Cells) == len(f.header.columns)+1 && startsCounting(f.rows[f.next:])
}

func startsCounting(rows []sheet.Row) bool {
	first := rows[0].Cell(0)
	if len(rows) == 1 {
		return first == "0"
	}
	return first == "0" && rows[1].Cell(0) == "1" || first == "1" && rows[1].Cell(0) == "2"
}

// lacksCorner reports whether aligned text has a K above each column but the first.
func (t *table) lacksCorner(row *sheet.Row) bool {
	setsNothing := func(c column) bool { return c.said == nil }
	return row.Loose && len(row.Cells) == len(t.columns)+1 && !slices.ContainsFunc(t.columns, setsNothing)
}

func (t *table) addFirst(n name) {
	t.columns = slices.Insert(t.columns, 0, column{name: n})
	for i := range t.columns {
		t.columns[i].index = i
	}
}

// isParameterRow reports whether the open table is one row of parameters, such as
// "2000,1e6,5" under "L,C,K", with something else below it.
func (f *finder) isParameterRow() bool {
	t := f.open
	if len(t.rows) != 1 || t.header == nil || f.next+1 == len(f.rows) || !t.has(quantity.isParameter) {
		return false
	}
	mayBeResult := func(c column) bool {
		_, isNamed := f.columns.byName[simplify(c.header)]
		n := confirm(c.name, t.sample(c))
		return isNamed || n.isResult() || n.hintsAtResult() || n.isPlain() && hasFraction(t.rows[0].Cell(c.index))
	}
	next := &f.rows[f.next+1]
	return !slices.ContainsFunc(t.columns, mayBeResult) && (next.AfterGap || !f.isRecord(next))
}

func (f *finder) takeParameterRow(row *sheet.Row) {
	var pairs []pair
	for _, c := range f.open.columns {
		if cell := row.Cell(c.index); cell != "" {
			pairs = append(pairs, newPair(&c.name, c.header, []value{{cell, row}}, false))
		}
	}
	f.tables, f.header, f.open, f.broken = f.tables[:len(f.tables)-1], nil, nil, true
	f.takePairs(row, pairs, leftover{})
}
