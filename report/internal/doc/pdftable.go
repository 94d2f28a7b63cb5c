//go:build !light

package doc

import (
	"slices"
	"strings"
)

const (
	cellGap = 10.0
	// A table that goes on to the next page leaves this many rows on each.
	leastRows = 4
)

func (p pdf) table(t Table) (strips []strip) {
	const leastText = 80
	widths, _ := t.fit(func(s string) float64 { return p.width(headCell, s) }, cellGap, leastText, textWidth)
	if t.Caption != "" {
		strips = together(append(p.paragraph(small, t.Caption, 0), strip{height: 3}))
		strips[len(strips)-1].bond = firm
	}
	for _, piece := range t.pieces(widths, textWidth) {
		spread := pick(widths, piece)
		total := 0.0
		for _, w := range spread {
			total += w
		}
		for i := range spread {
			spread[i] += max(0, textWidth-total) / float64(len(spread))
		}
		strips = append(strips, p.rows(t, piece, spread)...)
	}
	return strips
}

// rows lays out some of a table's columns, under a header that each page repeats.
func (p pdf) rows(t Table, piece []int, widths []float64) []strip {
	head := []strip{p.rule(0.8), p.row(t, piece, widths, t.Header, headCell, false), p.rule(0.4)}
	strips := slices.Clone(head)
	summary := len(t.Rows) - t.Summary
	for i, cells := range t.Rows {
		if i == summary && i > 0 {
			strips = append(strips, p.rule(0.4))
		}
		row := p.row(t, piece, widths, cells, cell, i%2 == 1)
		row.head = head
		if above := i + 1; above >= leastRows && above <= len(t.Rows)-leastRows && above < summary {
			row.bond = loose
		}
		strips = append(strips, row)
	}
	return append(strips, p.rule(0.8), strip{height: 2})
}

func (p pdf) rule(thickness float64) strip {
	return strip{height: 3, bond: firm, draw: func(y, _ float64) {
		p.SetDrawColor(0, 0, 0)
		p.SetDashPattern(nil, 0)
		p.SetLineWidth(thickness)
		p.Line(margin, y+1.5, margin+textWidth, y+1.5)
	}}
}

func (p pdf) row(t Table, piece []int, widths []float64, cells []string, s style, shaded bool) strip {
	lines, most := make([][]string, len(piece)), 1
	for i, column := range piece {
		if lines[i] = strings.Split(cells[column], "\n"); s != headCell {
			lines[i] = p.wrap(s, cells[column], widths[i]-cellGap)
		}
		most = max(most, len(lines[i]))
	}
	height := float64(most) * s.leading
	return strip{height: height, bond: firm, draw: func(y, _ float64) {
		if shaded {
			p.SetFillColor(243, 243, 243)
			p.Rect(margin, y, textWidth, height, "F")
		}
		x := margin
		for i, column := range piece {
			for j, line := range lines[i] {
				if top := y + float64(j)*s.leading; slices.Contains(t.Text, column) {
					p.write(s, x+cellGap/2, top, line)
				} else {
					p.writeRight(s, x+widths[i]-cellGap/2, top, line)
				}
			}
			x += widths[i]
		}
	}}
}
