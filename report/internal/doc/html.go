package doc

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"
)

// WriteHTML writes the document as a part of a page whose own title is the h1.
// A figure is an image with its SVG inside it.
func (d Document) WriteHTML(w io.Writer) error {
	var out bytes.Buffer
	for _, block := range d {
		switch b := block.(type) {
		case Heading:
			fmt.Fprintf(&out, "<h%d>%s</h%[1]d>\n", b.Level+1, asHTML(b.Text))
		case Paragraph:
			fmt.Fprintf(&out, "<p>%s</p>\n", asHTML(string(b)))
		case Byline:
			fmt.Fprintf(&out, "<p>%s</p>\n", asHTML(string(b)))
		case Note:
			fmt.Fprintf(&out, "<p class=\"note\">%s</p>\n", asHTML(string(b)))
		case Code:
			fmt.Fprintf(&out, "<pre>%s</pre>\n", html.EscapeString(b.Text))
		case Working:
			b.writeHTML(&out)
		case Facts:
			b.writeHTML(&out)
		case Table:
			b.writeHTML(&out)
		case Figure:
			if err := b.writeHTML(&out); err != nil {
				return err
			}
		}
	}
	_, err := out.WriteTo(w)
	return err
}

// asHTML keeps a text from being read as markup, between tags or in an attribute.
func asHTML(text string) string { return html.EscapeString(Plain(text)) }

func (f Facts) writeHTML(out *bytes.Buffer) {
	out.WriteString("<dl>\n")
	for _, fact := range f {
		fmt.Fprintf(out, "<dt>%s</dt><dd>%s</dd>\n", asHTML(fact[0]), asHTML(fact[1]))
	}
	out.WriteString("</dl>\n")
}

// writeHTML puts the table in a box that a narrow screen can scroll, by keyboard too.
func (t Table) writeHTML(out *bytes.Buffer) {
	out.WriteString(`<div class="table" tabindex="0"><table>`)
	if t.Caption != "" {
		fmt.Fprintf(out, "<caption>%s</caption>", asHTML(t.Caption))
	}
	writeRows := func(part, cellTag string, rows ...[]string) {
		fmt.Fprintf(out, "<%s>\n", part)
		for _, row := range rows {
			out.WriteString("<tr>")
			for column, cell := range row {
				class := "number"
				if slices.Contains(t.Text, column) {
					class = "text"
				}
				fmt.Fprintf(out, "<%s class=%q>%s</%[1]s>", cellTag, class, asHTML(strings.TrimSpace(cell)))
			}
			out.WriteString("</tr>\n")
		}
		fmt.Fprintf(out, "</%s>", part)
	}
	foot := len(t.Rows) - t.Summary
	writeRows("thead", "th", t.Header)
	writeRows("tbody", "td", t.Rows[:foot]...)
	if t.Summary > 0 {
		writeRows("tfoot", "td", t.Rows[foot:]...)
	}
	out.WriteString("</table></div>\n")
}

func (f Figure) writeHTML(out *bytes.Buffer) error {
	var svg bytes.Buffer
	if err := f.WriteSVG(&svg); err != nil {
		return err
	}
	fmt.Fprintf(out, `<figure><img alt="%s" src="data:image/svg+xml;base64,%s"><figcaption>%s</figcaption></figure>`,
		asHTML(f.Title), base64.StdEncoding.EncodeToString(svg.Bytes()), asHTML(f.Caption))
	return nil
}
