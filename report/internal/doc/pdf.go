//go:build !light

package doc

import (
	"fmt"
	"io"
	"strings"
	"time"

	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"

	"queuelab/report/internal/chart"
)

// The page is US Letter, and all measures are in points.
const (
	pageWidth, pageHeight = 612.0, 792.0
	margin                = 64.0
	textWidth             = pageWidth - 2*margin
	pageFoot              = pageHeight - margin
	blockGap              = 8.0
)

type style struct {
	family  string
	size    float64
	leading float64
	grey    int
}

var (
	body     = style{"sans", 10, 13.8, 0}
	byline   = style{"sans", 12, 16, 0}
	small    = style{"sans", 8.5, 11.5, 70}
	cell     = style{"sans", 8.5, 11.6, 0}
	headCell = style{"bold", 8.5, 11, 0}
	listing  = style{"mono", 7.5, 9.4, 0}
	headings = [...]style{1: {"bold", 17, 22, 0}, 2: {"bold", 13, 17, 0}, 3: {"bold", 10.5, 14, 0}}
)

type pdf struct {
	*fpdf.Fpdf
}

// WritePDF writes the document with its fonts embedded and its figures as
// vectors. The same document gives the same bytes.
func (d Document) WritePDF(w io.Writer, title string) error {
	p := pdf{fpdf.New("P", "pt", "Letter", "")}
	p.AddUTF8FontFromBytes("sans", "", liberationsansregular.TTF)
	p.AddUTF8FontFromBytes("bold", "", liberationsansbold.TTF)
	p.AddUTF8FontFromBytes("mono", "", liberationmonoregular.TTF)
	p.SetTitle(p.printable(title), true)
	p.SetCreationDate(time.Unix(0, 0).UTC())
	p.SetModificationDate(time.Unix(0, 0).UTC())
	p.SetCatalogSort(true)
	p.SetAutoPageBreak(false, 0)

	for _, page := range paginate(p.strips(d)) {
		p.AddPage()
		p.write(small, margin, pageFoot+20, p.wrap(small, title, textWidth-60)[0])
		p.writeRight(small, margin+textWidth, pageFoot+20, fmt.Sprintf("Page %d", p.PageNo()))
		y := margin
		for _, s := range page {
			if s.draw != nil {
				s.draw(y, s.height)
			}
			y += s.height
		}
	}
	return p.Output(w)
}

// PDFWarning says which of the document's words the PDF cannot show, or is "".
// Tables and figures are left out, since they hold no text that a person wrote.
func (d Document) PDFWarning() string {
	var text strings.Builder
	for _, block := range d {
		switch b := block.(type) {
		case Heading:
			text.WriteString(b.Text)
		case Byline:
			text.WriteString(string(b))
		case Paragraph:
			text.WriteString(string(b))
		case Code:
			text.WriteString(b.Text)
		}
	}
	return chart.FontWarning("PDF", Plain(text.String()))
}

// strips lays the blocks out, and ties those that belong on one page.
func (p pdf) strips(d Document) (strips []strip) {
	for i, block := range d {
		var next Block
		if i+1 < len(d) {
			next = d[i+1]
		}
		more, tie := p.layOut(block), tieBetween(block, next)
		if i > 0 && introduces(d[i-1], block, next) {
			more, tie = together(more), firm
		}
		more[len(more)-1].bond = tie
		strips = append(append(strips, more...), strip{height: blockGap, bond: tie})
	}
	return strips
}

// introduces reports whether a block is the only text between a heading and what it heads.
// At the foot of a page, the heading would seem to stand alone.
func introduces(previous, block, next Block) bool {
	_, afterHeading := previous.(Heading)
	_, isText := block.(Paragraph)
	switch next.(type) {
	case Figure, Table, Code:
		return afterHeading && isText
	}
	return false
}

func tieBetween(block, next Block) bond {
	_, beforeNote := next.(Note)
	switch block.(type) {
	case Heading:
		return firm
	case Figure: // its comment should start on its page
		return loose
	case Table:
		if beforeNote {
			return loose
		}
	}
	return free
}

func (p pdf) layOut(block Block) (strips []strip) {
	switch b := block.(type) {
	case Heading:
		return p.heading(b)
	case Byline:
		p.SetAuthor(p.printable(string(b)), true)
		return p.paragraph(byline, string(b), 0)
	case Paragraph:
		return p.paragraph(body, string(b), 0)
	case Note:
		return p.paragraph(small, string(b), 0)
	case Facts:
		indent := 0.0
		for _, fact := range b {
			indent = max(indent, p.width(style{"bold", body.size, 0, 0}, fact[0])+12)
		}
		for _, fact := range b {
			lines := p.paragraph(body, fact[1], indent)
			first := lines[0].draw
			lines[0].draw = func(y, height float64) {
				p.write(style{"bold", body.size, body.leading, 0}, margin, y, fact[0])
				first(y, height)
			}
			strips = append(strips, lines...)
		}
	case Figure:
		width, height := b.Size()
		strips = append(strips, strip{height: float64(height), give: float64(b.Give()), draw: func(y, height float64) {
			b.DrawAtHeight(newCanvas(p, margin+(textWidth-float64(width))/2, y+height), vg.Length(height))
		}})
		return together(append(strips, p.paragraph(small, b.Caption, 0)...))
	case Code:
		return p.code(b.Text)
	case Table:
		return p.table(b)
	}
	return strips
}

func (p pdf) heading(h Heading) []strip {
	s := headings[h.Level]
	lines := p.paragraph(s, h.Text, 0)
	space := strip{height: s.size * 0.6, draw: func(y, _ float64) {
		if h.Level == 2 {
			p.SetFont(s.family, "", s.size)
			p.Bookmark(p.printable(h.Text), 0, y)
		}
	}}
	return together(append([]strip{space}, lines...))
}

// paragraph leaves no single line at the foot or the head of a page.
func (p pdf) paragraph(s style, text string, indent float64) (strips []strip) {
	lines := p.wrap(s, text, textWidth-indent)
	for i, line := range lines {
		next := strip{height: s.leading, draw: func(y, _ float64) { p.write(s, margin+indent, y, line) }}
		if i < len(lines)-1 && (i == 0 || i == len(lines)-2) {
			next.bond = firm
		}
		strips = append(strips, next)
	}
	return strips
}

// code breaks pages between declarations where it can.
func (p pdf) code(text string) (strips []strip) {
	const perLine, leastLines = 104, 3
	lines := strings.Split(strings.ReplaceAll(text, "\t", "    "), "\n")
	for i, line := range lines {
		tie := loose
		switch beforeDeclaration := i+1 < len(lines) && !strings.HasPrefix(lines[i+1], " "); {
		case line == "" && beforeDeclaration:
			tie = free
		case i < leastLines-1 || i >= len(lines)-leastLines:
			tie = firm
		}
		for rest := []rune(line); ; rest = append([]rune("        "), rest[perLine:]...) {
			shown := string(rest[:min(len(rest), perLine)])
			strips = append(strips, strip{height: listing.leading, bond: tie, draw: func(y, _ float64) {
				p.SetFillColor(245, 245, 245)
				p.Rect(margin, y, textWidth, listing.leading+0.3, "F")
				p.write(listing, margin+6, y, shown)
			}})
			if len(rest) <= perLine {
				break
			}
		}
	}
	return strips
}

// printable puts a box in place of each character that the fonts lack.
func (p pdf) printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !chart.FontHas(r) {
			return '□'
		}
		return r
	}, Plain(text))
}

func (p pdf) width(s style, text string) float64 {
	p.SetFont(s.family, "", s.size)
	return p.GetStringWidth(p.printable(text))
}

func (p pdf) wrap(s style, text string, width float64) []string {
	p.SetFont(s.family, "", s.size)
	return wrap(p.printable(text), func(line string) bool { return p.GetStringWidth(line) <= width+0.01 })
}

// write sets a line whose top is at y.
func (p pdf) write(s style, x, y float64, text string) {
	p.SetFont(s.family, "", s.size)
	p.SetTextColor(s.grey, s.grey, s.grey)
	p.SetFillColor(255, 255, 255) // fpdf sets the text's colour only if it differs from this one
	p.Text(x, y+(s.leading+0.7*s.size)/2, p.printable(text))
}

func (p pdf) writeRight(s style, right, y float64, text string) {
	p.write(s, right-p.width(s, text), y, text)
}
