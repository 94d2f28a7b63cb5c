// Package submissions reads students' files of results into claims, which package
// marking then marks. One rule holds throughout: every number in a file is checked, is
// used as a parameter, or is listed as not read (ledger.go).
//
// Start with Reader.Parse, which runs the stages:
//
//	file → cells     package sheet
//	cells → tables   sides.go stacks what stands side by side, and tables.go tells records,
//	                 headers and statements apart. Statements are cut into pairs (pairs.go),
//	                 which become tables too (console.go). names.go says what a name means.
//	tables → claims  claims.go: the meaning of each column, the series of each table, the
//	                 blocks that flags are dealt to, and each row's queue.
//
// A reading may be mistaken, so advice.go then looks it over from both sides: doubts.go keeps
// unread results from passing, and secondlook.go keeps misread ones from failing. Where a file
// leaves something open, guess.go finds flags that fit, and trial.go tries them out. A guess is
// only ever put into a message.
package submissions

import (
	"fmt"
	"io"
	"slices"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/queues/marking"
)

// The limits of a file, each thousands of times what the lab's results take.
const (
	maxMegabytes = 10
	maxLines     = 1_500_000
	maxLineBytes = 200_000
)

// Reader holds what the flags say about every file.
type Reader struct {
	Flags         *param.Set
	Tick, Seconds float64
	Columns       Columns
	Decimal       sheet.Decimal
	Tolerance     float64
	Pins          marking.Pins

	lengthCarries bool // an L in a question's text holds for later ones, as checkEndedLength tries
}

// Read reads one file. What stops it is in the submission's Err.
func (r Reader) Read(path string) marking.Submission {
	data, err := sheet.ReadFile(path, maxMegabytes)
	if err != nil {
		return marking.Submission{Name: path, Err: err}
	}
	return r.Parse(path, data)
}

// ReadStream is Read for standard input.
func (r Reader) ReadStream(name string, from io.Reader) marking.Submission {
	data, err := sheet.ReadAll(from, maxMegabytes)
	if err != nil {
		return marking.Submission{Name: name, Err: err}
	}
	return r.Parse(name, data)
}

// Parse is Read for a file that is in memory. Nothing in it can make it touch the disk.
func (r Reader) Parse(name string, data []byte) marking.Submission {
	s, guess := r.attempt(name, data)
	switch advice := r.tryOut(guess, data, s).String(); {
	case advice == "":
	case s.Err != nil:
		s.Err = fmt.Errorf("%w%s", s.Err, advice)
	default:
		s.Unchecked[len(s.Unchecked)-1] += advice
	}
	return s
}

// attempt reads a file once, and returns the flags that would fill in what it leaves open.
func (r Reader) attempt(name string, data []byte) (marking.Submission, proposal) {
	s, l := marking.Submission{Name: name}, newLedger()
	if err := r.parse(data, &s, l); err != nil {
		s = marking.Submission{Name: name, Err: err}
	}
	return s, l.proposal
}

func (r Reader) parse(data []byte, s *marking.Submission, l *ledger) error {
	document, err := readCells(data)
	if err != nil {
		return err
	}
	for _, note := range document.Notes {
		l.note(note)
	}
	tables, err := r.findTables(document.Rows, l)
	if err != nil {
		return err
	}
	d, err := r.newDraft(tables, l)
	if err != nil {
		return err
	}
	d.isReport = slices.ContainsFunc(document.Rows, func(row sheet.Row) bool { return row.Prose })
	for _, t := range d.tables {
		l.account(t)
	}
	if err := newAdviser(d, tables).review(s, d.claims(s)); err != nil {
		return err
	}
	l.close(s)
	return r.checkEndedLength(data, s, l.endedLength)
}

// readCells is the first stage: from a file to cells.
func readCells(data []byte) (sheet.Document, error) {
	if err := sheet.CheckSize(data, maxMegabytes); err != nil {
		return sheet.Document{}, err
	}
	document, err := sheet.ParseAtMost(data, maxLines)
	for _, row := range document.Rows {
		if len(row.Text) > maxLineBytes {
			err = fmt.Errorf("%s is longer than %d kB: put each row on a line", row.Where(), maxLineBytes/1000)
			break
		}
	}
	return document, err
}
