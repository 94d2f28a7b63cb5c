package lab

import (
	"context"
	"io"

	"queuelab/report/internal/doc"
)

// Files makes the report's folder in memory, by the files' names with slashes.
func (r *Report) Files(ctx context.Context) (map[string][]byte, error) { return r.render(ctx) }

// WriteGraphs writes the report's title and its figures as HTML, each under the
// heading of its question.
func (r *Report) WriteGraphs(w io.Writer) error {
	graphs := doc.Document{doc.Heading{Level: 1, Text: r.lab.Title}, doc.Paragraph(r.provenance())}
	var section doc.Document // a heading that waits for a figure
	for _, block := range r.document {
		switch b := block.(type) {
		case doc.Heading:
			if b.Level == 2 {
				section = doc.Document{b}
			}
		case doc.Figure:
			graphs.Add(append(section, b)...)
			section = nil
		}
	}
	return graphs.WriteHTML(w)
}
