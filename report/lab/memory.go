package lab

import (
	"context"
	"io"

	"queuelab/report/internal/doc"
)

// Files makes the report's folder in memory, by the files' names with slashes.
func (r *Report) Files(ctx context.Context) (map[string][]byte, error) { return r.render(ctx) }

// WriteGraphs writes the report's title and its figures as HTML.
func (r *Report) WriteGraphs(w io.Writer) error {
	graphs := doc.Document{doc.Heading{Level: 1, Text: r.lab.Title}, doc.Paragraph(r.provenance())}
	for _, block := range r.document {
		if figure, ok := block.(doc.Figure); ok {
			graphs.Add(figure)
		}
	}
	return graphs.WriteHTML(w)
}
