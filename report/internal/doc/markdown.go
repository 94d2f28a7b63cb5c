package doc

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
)

// FigureFolder is where Markdown looks for the figures.
const FigureFolder = "figures"

// WriteMarkdown writes the document as GitHub's Markdown.
func (d Document) WriteMarkdown(w io.Writer) error {
	var out bytes.Buffer
	for i, block := range d {
		if i > 0 {
			out.WriteString("\n")
		}
		switch b := block.(type) {
		case Heading:
			fmt.Fprintf(&out, "%s %s\n", strings.Repeat("#", b.Level), escape(b.Text))
		case Paragraph:
			fmt.Fprintln(&out, escapeLine(string(b)))
		case Byline:
			fmt.Fprintln(&out, escapeLine(string(b)))
		case Note:
			fmt.Fprintln(&out, escapeLine(string(b)))
		case Facts:
			for _, fact := range b {
				fmt.Fprintf(&out, "- **%s:** %s\n", escape(fact[0]), escape(fact[1]))
			}
		case Figure:
			fmt.Fprintf(&out, "![%s](%s/%[1]s.png)\n\n*%[3]s*\n", b.Name, FigureFolder, escape(b.Caption))
		case Working:
			b.writeMarkdown(&out)
		case Code:
			fence := "```"
			for strings.Contains(b.Text, fence) {
				fence += "`"
			}
			fmt.Fprintf(&out, "%s%s\n%s\n%[1]s\n", fence, b.Language, b.Text)
		case Table:
			if err := b.writeMarkdown(&out); err != nil {
				return err
			}
		}
	}
	_, err := out.WriteTo(w)
	return err
}

func (t Table) writeMarkdown(out *bytes.Buffer) error {
	if t.Caption != "" {
		fmt.Fprintf(out, "*%s*\n\n", escape(t.Caption))
	}
	all := make([]int, len(t.Header))
	for i := range all {
		all[i] = i
	}
	escaped := func(cells []string) []string {
		cells = pick(cells, all)
		for i := range cells {
			cells[i] = escape(cells[i])
		}
		return cells
	}
	table := tablewriter.NewTable(out, append(t.options(all), tablewriter.WithRenderer(renderer.NewMarkdown()))...)
	table.Header(escaped(t.Header))
	for _, row := range t.Rows {
		if err := table.Append(escaped(row)); err != nil {
			return err
		}
	}
	return table.Render()
}

var (
	markup     = regexp.MustCompile("[\\\\`*|<>~#$&]")
	underscore = regexp.MustCompile(`[\pL\d]_[\pL\d]|_`)
	linkEnd    = regexp.MustCompile(`\][(\[]|^\[.*\]:|\[\^`)
	listStart  = regexp.MustCompile(`^(\d*)([-+=]|[.)] )`)
)

// escape leaves alone what cannot be markup, so E[N] and P_IDLE read as they are.
func escape(text string) string {
	text = markup.ReplaceAllString(strings.TrimSpace(Plain(text)), `\$0`)
	text = underscore.ReplaceAllStringFunc(text, func(s string) string {
		if s == "_" {
			return `\_`
		}
		return s
	})
	if linkEnd.MatchString(text) {
		text = strings.NewReplacer("[", `\[`, "]", `\]`, "(", `\(`).Replace(text)
	}
	return text
}

// escapeLine is escape for text that starts a line, where it could start a list.
func escapeLine(text string) string { return listStart.ReplaceAllString(escape(text), `$1\$2`) }
