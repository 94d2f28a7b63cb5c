// Package doc is a document, and its three forms: terminal text, Markdown and
// PDF. Every string in a document is plain text, and stays that in each form.
// Start with [Document], a list of blocks; each form has files of its own.
package doc

import (
	"strings"
	"unicode"

	"queuelab/report/internal/chart"
)

// Document is a list of blocks.
type Document []Block

// Add appends blocks.
func (d *Document) Add(blocks ...Block) { *d = append(*d, blocks...) }

// Block is a Heading, Byline, Paragraph, Note, Facts, Table, Figure, Code or Working.
type Block interface {
	block()
}

type (
	// Heading is the title at level 1, a section at 2 and a part of one at 3.
	Heading struct {
		Level int
		Text  string
	}
	// Byline names the author, under the title.
	Byline string
	// Paragraph is running text.
	Paragraph string
	// Note is a verdict or a warning. It belongs with the table above it.
	Note string
	// Facts is a list of names, each with its value.
	Facts [][2]string
	// Table has numbers to the right and text to the left.
	Table struct {
		Caption string
		Header  []string // a name may have a second line
		Rows    [][]string
		// Text lists the columns of text. They wrap where the table is too wide.
		Text []int
		// A table that is still too wide is cut between groups of Group columns,
		// and each piece repeats the first Keys columns.
		Keys, Group int
		// Summary is the number of rows at the foot that sum up the others.
		Summary int
	}
	// Figure is a chart. Name is its file's, without folder or extension.
	Figure struct {
		Name, Caption string
		chart.Figure
	}
	// Code is a listing.
	Code struct {
		Language, Text string
	}
)

func (Heading) block()   {}
func (Byline) block()    {}
func (Paragraph) block() {}
func (Note) block()      {}
func (Facts) block()     {}
func (Table) block()     {}
func (Figure) block()    {}
func (Code) block()      {}

// Plain makes a text safe to print on one line: no escape codes, no line breaks
// and no marks that turn the direction of writing.
func Plain(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t' || r == '\r':
			return ' '
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// wrap breaks a text into lines that fit, at spaces where it can.
func wrap(text string, fits func(line string) bool) (lines []string) {
	line := ""
	for word := range strings.SplitSeq(glued.Replace(text), " ") {
		if line != "" && fits(line+" "+word) {
			line += " " + word
			continue
		}
		if line != "" {
			lines = append(lines, line)
		}
		for line = word; !fits(line); {
			runes, cut := []rune(line), 1
			for fits(string(runes[:cut+1])) {
				cut++
			}
			lines, line = append(lines, string(runes[:cut])), string(runes[cut:])
		}
	}
	lines = append(lines, line)
	for i := range lines {
		lines[i] = strings.ReplaceAll(lines[i], "\u00a0", " ")
	}
	return lines
}

// glued keeps ρ = 0.5 on one line.
var glued = strings.NewReplacer(" = ", "\u00a0=\u00a0", " − ", "\u00a0−\u00a0")

// pieces cuts a table's columns into lists that each fit the width.
func (t Table) pieces(widths []float64, limit float64) (pieces [][]int) {
	group := max(t.Group, 1)
	var piece []int
	used := 0.0
	for i := 0; i < len(widths); {
		end, needed := min(i+group, len(widths)), 0.0
		if i < t.Keys {
			end = t.Keys
		}
		for _, w := range widths[i:end] {
			needed += w
		}
		if used+needed > limit && len(piece) > t.Keys {
			pieces = append(pieces, piece)
			piece, used = nil, 0
			for key := range t.Keys {
				piece, used = append(piece, key), used+widths[key]
			}
		}
		for used += needed; i < end; i++ {
			piece = append(piece, i)
		}
	}
	return append(pieces, piece)
}

// fit measures the columns with their gaps, and narrows the widest column of
// text, down to least, until the table is within the limit.
func (t Table) fit(measure func(string) float64, gap, least, limit float64) (widths []float64, total float64) {
	widths = make([]float64, len(t.Header))
	for i, name := range t.Header {
		for line := range strings.SplitSeq(name, "\n") {
			widths[i] = max(widths[i], measure(line)+gap)
		}
		for _, row := range t.Rows {
			widths[i] = max(widths[i], measure(Plain(row[i]))+gap)
		}
		total += widths[i]
	}
	for total > limit && len(t.Text) > 0 {
		widest := t.Text[0]
		for _, i := range t.Text {
			if widths[i] > widths[widest] {
				widest = i
			}
		}
		if widths[widest]-1 < least {
			break
		}
		widths[widest]--
		total--
	}
	return widths, total
}

func pick[T any](row []T, columns []int) []T {
	picked := make([]T, len(columns))
	for i, column := range columns {
		picked[i] = row[column]
	}
	return picked
}
