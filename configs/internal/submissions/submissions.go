// Package submissions reads students' files of results into claims, which package marking then
// marks. It never looks at whether a number is right. The data flows one way:
//
//	bytes → rows      package sheet, which knows formats
//	rows → records    package extract, which knows layouts
//	records → values  bind.go, with tables.go and lines.go. What a label means is in names.txt.
//	values → claims   claims.go. The flags and the assignment give what the file does not.
//
// What was not understood is listed (unread.go), and keeps the file from passing.
package submissions

import (
	"context"
	"fmt"
	"io"
	"slices"

	"queuelab/configs/internal/extract"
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

// Reader holds what the assignment and the flags say about every file.
type Reader struct {
	Assignment    Assignment
	Flags         *param.Set
	Tick, Seconds float64
	Columns       Columns
	Decimal       sheet.Decimal
	Pins          marking.Pins
}

// File is a submission, with what its reading left open.
type File struct {
	marking.Submission
	Unread []Unread
	// BlocksWithoutK counts the blocks of values for which the file itself gives no K.
	BlocksWithoutK int

	source *parsed // nil if the file is too long to be read again
}

// parsed is a file's rows, and the meanings of the labels in them.
type parsed struct {
	sheet.Document
	labels labels
}

func unreadable(name string, err error) File {
	return File{Submission: marking.Submission{Name: name, Err: err}}
}

// Read reads one file. What stops it is in the submission's Err.
func (r Reader) Read(ctx context.Context, path string) File {
	data, err := sheet.ReadFile(path, maxMegabytes)
	if err != nil {
		return unreadable(path, err)
	}
	return r.Parse(ctx, path, data)
}

// ReadStream is Read for standard input.
func (r Reader) ReadStream(ctx context.Context, name string, from io.Reader) File {
	data, err := sheet.ReadAll(from, maxMegabytes)
	if err != nil {
		return unreadable(name, err)
	}
	return r.Parse(ctx, name, data)
}

// Parse is Read for a file that is in memory. Nothing in it can make it touch the disk.
func (r Reader) Parse(ctx context.Context, name string, data []byte) File {
	const mostRows = 2000 // of a file that may be read again
	document, err := readRows(data)
	if err != nil {
		return unreadable(name, err)
	}
	source := &parsed{document, labels{}}
	if len(document.Rows) > mostRows {
		return r.read(ctx, name, source)
	}
	return r.Reread(ctx, File{Submission: marking.Submission{Name: name}, source: source})
}

// CanBeReread reports whether the file's rows were kept.
func (f File) CanBeReread() bool { return f.source != nil }

// Reread reads a file again, with this reader's assignment and flags.
func (r Reader) Reread(ctx context.Context, old File) File {
	copied := *old.source // since reading rearranges the cells
	copied.Rows = slices.Clone(copied.Rows)
	for i := range copied.Rows {
		copied.Rows[i].Cells = slices.Clone(copied.Rows[i].Cells)
	}
	f := r.read(ctx, old.Name, &copied)
	f.source = old.source
	return f
}

func (r Reader) read(ctx context.Context, name string, source *parsed) File {
	f := File{Submission: marking.Submission{Name: name}}
	b, err := r.bind(ctx, extract.Records(source.Rows, len(r.Columns.inOrder)), source.labels)
	if err == nil {
		err = b.claim(&f, source.Document)
	}
	if err != nil {
		f.Submission = marking.Submission{Name: name, Err: err}
	}
	return f
}

func readRows(data []byte) (sheet.Document, error) {
	if err := sheet.CheckSize(data, maxMegabytes); err != nil {
		return sheet.Document{}, err
	}
	document, err := sheet.ParseAtMost(data, maxLines)
	if err != nil {
		return sheet.Document{}, err
	}
	for _, row := range document.Rows {
		if len(row.Text) > maxLineBytes {
			return sheet.Document{}, fmt.Errorf("%s is longer than %d kB: put each row on a line",
				row.Where(), maxLineBytes/1000)
		}
	}
	if document.Rows, err = plainRows(document.Rows); err == nil && len(document.Rows) == 0 {
		err = errNoResults
	}
	return document, err
}
