//go:build !light

package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	legendLeft, sampleWidth = vg.Length(6), vg.Length(28)
)

// entry is a series's place in the legend.
type entry struct {
	series int
	x      vg.Length
	line   int
}

// legend flows the labelled series into lines, and returns how many.
func (f Figure) legend() (entries []entry, lines int) {
	x := width
	for i, s := range f.Panels[0].Series {
		if s.Label == "" {
			continue
		}
		needed := sampleWidth + 5 + lettering(9).Width(s.Label)
		if x+needed > width {
			x, lines = legendLeft, lines+1
		}
		entries = append(entries, entry{i, x, lines - 1})
		x += needed + 16
	}
	return entries, lines
}

// textLines counts the lines above the legend.
func (f Figure) textLines() int {
	if f.Note == "" {
		return 2
	}
	return 3
}

func (f Figure) headHeight() vg.Length {
	_, lines := f.legend()
	return lineHeight*vg.Length(lines+f.textLines()) + 8
}

// drawHead writes the title, the key and the legend.
func (f Figure) drawHead(c draw.Canvas) {
	middle := func(line int) vg.Length { return c.Max.Y - 3 - lineHeight*(vg.Length(line)+0.5) }
	title := lettering(11)
	title.Font.Size *= min(1, (width-2*legendLeft)/title.Width(f.Title+" "))
	c.FillText(title, vg.Point{X: legendLeft, Y: middle(0)}, f.Title)
	key := lettering(8.5)
	key.Color = color.Gray{Y: 70}
	c.FillText(key, vg.Point{X: legendLeft, Y: middle(1)}, f.Key)
	if f.Note != "" {
		c.FillText(key, vg.Point{X: legendLeft, Y: middle(2)}, f.Note)
	}

	entries, _ := f.legend()
	for _, e := range entries {
		s, y := f.Panels[0].Series[e.series], middle(e.line+f.textLines())-1
		line, marker := styles(e.series)
		if s.Line != nil {
			c.StrokeLine2(line, e.x, y, e.x+sampleWidth, y)
		}
		if s.Points != nil {
			c.DrawGlyphNoClip(marker, vg.Point{X: e.x + sampleWidth/2, Y: y})
		}
		c.FillText(lettering(9), vg.Point{X: e.x + sampleWidth + 5, Y: y + 1}, s.Label)
	}
}
