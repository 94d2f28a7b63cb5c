// Package check prints what the check command found: for one program (feedback.go and data.go),
// for a log of events, and for a class.
package check

import (
	"io"

	"queuelab/configs/request"
	"queuelab/queues/checking"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// Program prints the result for one program.
func Program(w io.Writer, asked request.Check, r checking.Result) error {
	if asked.Format == request.Gradescope {
		return writeGradescope(w, asked, r)
	}
	return show.Output[object]{
		Document: func() doc.Document { return feedback(asked, r) },
		Object:   func() object { return objectOf(asked, r) },
		Rows:     object.rows,
	}.Write(w, asked.Format)
}
