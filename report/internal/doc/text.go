package doc

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
)

const columns = 80

// WriteText writes the document for a terminal of 80 columns, without figures.
func (d Document) WriteText(w io.Writer) error {
	var out bytes.Buffer
	var previous Block
	for _, block := range d {
		_, isNote := block.(Note)
		_, afterNote := previous.(Note)
		_, afterHeading := previous.(Heading)
		betweenNotes := isNote && afterNote
		if previous != nil && !afterHeading && !betweenNotes {
			out.WriteString("\n")
		}
		previous = block
		switch b := block.(type) {
		case Heading:
			hang(&out, "", b.Text, "")
		case Paragraph:
			hang(&out, "", string(b), "")
		case Byline:
			hang(&out, "", string(b), "")
		case Note:
			hang(&out, "", string(b), "  ")
		case Facts:
			indent := 0
			for _, fact := range b {
				indent = max(indent, twwidth.Width(fact[0])+2)
			}
			for _, fact := range b {
				hang(&out, fmt.Sprintf("%-*s", indent, fact[0]), fact[1], strings.Repeat(" ", indent))
			}
		case Working:
			b.writeText(&out)
		case Code:
			out.WriteString(b.Text + "\n")
		case Table:
			if err := b.writeText(&out); err != nil {
				return err
			}
		}
	}
	_, err := out.WriteTo(w)
	return err
}

// hang writes wrapped text after a prefix, and its further lines after an indent.
func hang(out *bytes.Buffer, prefix, text, indent string) {
	for _, line := range wrapColumns(text, columns-len(indent)) {
		out.WriteString(prefix + line + "\n")
		prefix = indent
	}
}

func wrapColumns(text string, width int) []string {
	return wrap(Plain(text), func(line string) bool { return twwidth.Width(line) <= width })
}

func (t Table) writeText(out *bytes.Buffer) error {
	if t.Caption != "" {
		hang(out, "", t.Caption, "")
	}
	const leastText = 14
	measure := func(s string) float64 { return float64(twwidth.Width(s)) }
	gap := 2.0
	widths, total := t.fit(measure, gap, leastText, columns+gap)
	if narrow, fits := t.fit(measure, 1, leastText, columns+1); total > columns+gap && fits <= columns+1 {
		gap, widths = 1, narrow
	}

	for i, piece := range t.pieces(widths, columns+gap) {
		if i > 0 {
			out.WriteString("\n")
		}
		var text bytes.Buffer
		table := tablewriter.NewTable(&text, append(t.options(piece),
			tablewriter.WithPadding(tw.Padding{Right: strings.Repeat(" ", int(gap)), Overwrite: true}),
			tablewriter.WithRenderer(renderer.NewBlueprint(tw.Rendition{
				Borders: tw.BorderNone, Symbols: tw.NewSymbols(tw.StyleASCII),
				Settings: tw.Settings{Separators: tw.Separators{BetweenColumns: tw.Off, BetweenRows: tw.Off}},
			})))...)
		table.Header(pick(t.Header, piece))
		for _, row := range t.Rows {
			cells := make([]string, len(piece))
			for j, column := range piece {
				if cells[j] = Plain(row[column]); slices.Contains(t.Text, column) {
					cells[j] = strings.Join(wrapColumns(cells[j], int(widths[column]-gap)), "\n")
				}
			}
			if err := table.Append(cells); err != nil {
				return err
			}
		}
		if err := table.Render(); err != nil {
			return err
		}
		t.trim(out, text.String(), int(gap))
	}
	return nil
}

// trim takes the last gap off each line, and repeats the rule above the summary.
func (t Table) trim(out *bytes.Buffer, text string, gap int) {
	lines, rule := strings.Split(strings.TrimSuffix(text, "\n"), "\n"), ""
	for i, line := range lines {
		if line = strings.TrimRight(line, " "); rule == "" && line != "" && strings.Trim(line, "-") == "" {
			line = line[gap:]
			rule = line + "\n"
		} else if i == len(lines)-t.Summary && t.Summary < len(t.Rows) {
			out.WriteString(rule)
		}
		out.WriteString(line + "\n")
	}
}

func (t Table) options(columns []int) []tablewriter.Option {
	alignment := make(tw.Alignment, len(columns))
	for i, column := range columns {
		if alignment[i] = tw.AlignRight; slices.Contains(t.Text, column) {
			alignment[i] = tw.AlignLeft
		}
	}
	return []tablewriter.Option{
		tablewriter.WithAlignment(alignment), tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone), tablewriter.WithRowAutoWrap(tw.WrapNone),
	}
}
