// Package grade prints the marks that package marking gave: print.go for people,
// and data.go as JSON and CSV.
package grade

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"queuelab/configs/request"
	"queuelab/queues/marking"
)

// Marks are the marks of all the submissions.
type Marks struct {
	request request.Grading
	files   []marking.File
}

// Of makes the marks of a request's submissions ready to print.
func Of(asked request.Grading, files []marking.File) Marks { return Marks{asked, files} }

// Mark is [request.Grading.Mark] followed by Of.
func Mark(asked request.Grading) Marks {
	files, _ := asked.Mark(context.Background()) // which is never cancelled
	return Of(asked, files)
}

// Passed reports whether every submission passed.
func (m Marks) Passed() bool {
	return !slices.ContainsFunc(m.files, func(f marking.File) bool { return f.Verdict != marking.Pass })
}

// Report is Print followed by Err, for a caller that shows the error too. Where the table
// would hold nothing but that error, it prints nothing.
func (m Marks) Report(w io.Writer) error {
	if len(m.files) == 1 && m.Err() != nil && m.request.Format == request.Table {
		return m.Err()
	}
	return errors.Join(m.Print(w), m.Err())
}

// Err names the first file that could not be read, if there is one.
func (m Marks) Err() error {
	wasRead := func(f marking.File) bool { return f.Verdict != marking.Unreadable }
	bad := slices.DeleteFunc(slices.Clone(m.files), wasRead)
	switch len(bad) {
	case 0:
		return nil
	case 1:
		if bad[0].Suggestion != nil {
			return fmt.Errorf("%s: %w. %s", bad[0].Name, faultOf(bad[0]), suggestion(bad[0]))
		}
		return fmt.Errorf("%s: %w", bad[0].Name, bad[0].Err)
	}
	return fmt.Errorf("%d files could not be read. The first is %s: %w", len(bad), bad[0].Name, bad[0].Err)
}
