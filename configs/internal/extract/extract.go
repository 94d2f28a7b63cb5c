// Package extract finds the layout of a file's rows: its tables, its lists and its lines of
// text. It gives each number the label that stands over it or before it. It knows no names,
// so it cannot tell what a label means.
//
// Start with [Records]. layout.go tells the kinds of row apart, header.go finds the header of
// a table, lists.go joins a list that takes several lines, and pairs.go cuts a line of text.
package extract

import (
	"iter"
	"math"
	"strconv"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// Kind is the layout of a record.
type Kind uint8

// The kinds of record.
const (
	Line      Kind = iota // text, with or without numbers: "rho = 0.5, E[N] = 0.75"
	Sentence              // a long line of a report
	Row                   // of a table
	List                  // a label and its values: "rho = [0.2, 0.5]"
	Page                  // the name of a workbook's sheet, before its rows
	Command               // what was typed to start a program
	Code                  // a line of a listing
	Commented             // a row of a table with a # before it
)

// Record is a row of a file, with its numbers labelled.
type Record struct {
	Kind   Kind
	Source *sheet.Row
	// Text is the whole of a line, or the label of a list.
	Text   string
	Fields []Field // which the next record may overwrite
	Table  *Table  // of a Row
}

// Field is a value with its label. In a table it is any cell, even an empty one.
type Field struct {
	Label, Text string
	Line        int
	Form        Form // in a table or a list, that of all its column's or list's numbers

	// The rest are for a line of text.
	Sign       Sign
	After      string // the words that follow, if no other number does
	IsCompound bool   // it is a range, a list, a sum or a date
}

// Sign is what stands between a label and its number.
type Sign uint8

// The signs.
const (
	NoSign Sign = iota
	Equals
	Colon // or an arrow, a tab, or ≈
)

// Form is how numbers are written. Each form includes those before it.
type Form uint8

// The forms.
const (
	Empty   Form = iota // there is no number
	Whole               // 5, or 5.000
	Round               // at most two decimals, as a chosen load has
	Precise             // as a measured value has
)

// Table is the header of some rows.
type Table struct {
	// Labels has one for each column. Those of several header rows are joined by " | ".
	Labels []string
	// Uncut is a header whose words could not be matched with the columns.
	Uncut string
	Forms []Form
	Rows  int
	// IsBeside is set for a table to the right of another.
	IsBeside bool

	hasHeader, startsWithText bool
}

// Records yields the records of a file, as often as it is asked. If the user has named so many
// columns, a table with no header and as many rows is turned on its side.
func Records(rows []sheet.Row, namedColumns int) iter.Seq[Record] {
	plan := layOut(rows, namedColumns)
	return func(yield func(Record) bool) {
		var fields []Field
		for _, p := range plan {
			r := p.record(fields[:0])
			if fields = r.Fields; !yield(r) {
				return
			}
		}
	}
}

// piece is a record before its fields are cut, which takes far less memory.
type piece struct {
	kind  Kind
	row   *sheet.Row
	table *Table
	made  *Record // where the fields are not those of the row
}

func (p piece) record(fields []Field) Record {
	r := Record{Kind: p.kind, Source: p.row, Table: p.table}
	switch {
	case p.made != nil:
		fields = append(fields, p.made.Fields...)
		r.Text, r.Fields = p.made.Text, fields
	case p.kind == Row:
		for i, label := range p.table.Labels {
			fields = append(fields, Field{Label: label, Text: p.row.Cell(i), Line: p.row.Line, Form: p.table.Forms[i]})
		}
		r.Fields = fields
	case p.kind == Page:
		r.Text = p.row.Page
		r.Fields = appendPairs(fields, r.Text, p.row.Line)
	case p.kind == Line:
		r.Text = textOf(p.row)
		r.Fields = appendPairs(fields, r.Text, p.row.Line)
	default:
		r.Fields = fields
	}
	return r
}

// FormOf is the form of one value. A percentage is never whole: it counts nothing.
func FormOf(text string) Form {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		number, _ := Bare(text)
		n, err := typed.Split(number)
		if err != nil || !sheet.IsNumber(number) {
			return Empty
		}
		if x = n.Value; strings.HasPrefix(n.Unit, "%") || strings.HasPrefix(n.Unit, "per") {
			return max(Round, formOf(x/100))
		}
	}
	return formOf(x)
}

func formOf(x float64) Form {
	const rounding = 1e-9 // of a sum such as 0.1 + 0.2
	switch {
	case math.IsNaN(x):
		return Empty
	case x == math.Trunc(x):
		return Whole
	case math.Abs(100*x-math.Round(100*x)) < rounding && math.Abs(x) > rounding:
		return Round
	}
	return Precise
}
