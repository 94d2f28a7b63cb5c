package report

import (
	"io"

	"queuelab/configs/request"
	"queuelab/report/internal/doc"
)

// Scenarios lists the shipped scenarios.
func Scenarios(w io.Writer, list []request.Shipped) error {
	t := doc.Table{Header: []string{"Name", "Title"}, Text: []int{0, 1}}
	for _, s := range list {
		t.Rows = append(t.Rows, []string{s.Name, s.Title})
	}
	return doc.Document{t, doc.Facts{
		{"Run one", "queuelab run --file NAME"},
		{"Print one", "queuelab scenarios NAME > mine.toml"},
	}}.WriteText(w)
}
