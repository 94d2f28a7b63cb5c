package show

import (
	"io"

	"queuelab/configs/request"
	"queuelab/report/internal/data"
	"queuelab/report/internal/doc"
)

// Output is a command's result in every form. Only the one asked for is made.
type Output[Object any] struct {
	Document func() doc.Document
	Object   func() Object
	Rows     func(Object) [][]string
}

// Write writes the output in a format.
func (o Output[Object]) Write(w io.Writer, format request.Format) error {
	switch format {
	case request.JSON:
		return data.WriteJSON(w, o.Object())
	case request.CSV:
		return data.WriteCSV(w, o.Rows(o.Object()))
	case request.Markdown:
		return o.Document().WriteMarkdown(w)
	case request.HTML:
		return o.Document().WriteHTML(w)
	}
	return o.Document().WriteText(w)
}
