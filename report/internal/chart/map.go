//go:build !light

package chart

import (
	"fmt"
	"image/color"
	"io"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"queuelab/queues"
)

const (
	mapMargin, tallestMap = vg.Length(10), vg.Length(420)
	scaleBarBand          = 2 * lineHeight
)

// head is a figure with nothing but the map's words.
func (m Map) head() Figure {
	return Figure{Title: m.Title, Key: m.Key, Note: m.Note, Panels: []Panel{{}}}
}

// fit gives the box round the cells, and the points to a metre at which it fits.
func (m Map) fit() (box r2.Box, scale float64) {
	box = r2.Box{Min: m.Outlines[0][0], Max: m.Outlines[0][0]}
	for _, outline := range m.Outlines {
		for _, at := range outline {
			box.Min = r2.Vec{X: min(box.Min.X, at.X), Y: min(box.Min.Y, at.Y)}
			box.Max = r2.Vec{X: max(box.Max.X, at.X), Y: max(box.Max.Y, at.Y)}
		}
	}
	return box, min(float64(width-2*mapMargin)/box.Size().X, float64(tallestMap)/box.Size().Y)
}

// Size is in points.
func (m Map) Size() (w, h vg.Length) {
	box, scale := m.fit()
	return width, m.head().headHeight() + vg.Length(scale*box.Size().Y) + scaleBarBand
}

// Draw draws with the lower left corner at the canvas's origin.
func (m Map) Draw(canvas vg.Canvas) {
	w, h := m.Size()
	c := draw.NewCanvas(canvas, w, h)
	c.SetColor(color.White)
	c.Fill(c.Path())
	m.head().drawHead(c)

	box, scale := m.fit()
	left := (width - vg.Length(scale*box.Size().X)) / 2
	place := func(points ...r2.Vec) (placed []vg.Point) {
		for _, at := range points {
			at = r2.Scale(scale, r2.Sub(at, box.Min))
			placed = append(placed, vg.Point{X: left + vg.Length(at.X), Y: scaleBarBand + vg.Length(at.Y)})
		}
		return placed
	}
	border := draw.LineStyle{Color: color.Gray{Y: 190}, Width: 0.6}
	for _, outline := range m.Outlines {
		c.StrokeLines(border, append(place(outline...), place(outline[0])...))
	}
	for i, track := range m.Tracks {
		line, _ := styles(i)
		line.Width, line.Dashes = 1.1, nil // dashes would hide the turns
		for _, piece := range track.Pieces {
			c.StrokeLines(line, place(piece...))
		}
		for _, at := range place(track.Marks...) {
			c.DrawGlyphNoClip(draw.GlyphStyle{Color: line.Color, Radius: 2.2, Shape: draw.RingGlyph{}}, at)
		}
		start := draw.GlyphStyle{Color: line.Color, Radius: 3.2, Shape: draw.CircleGlyph{}}
		c.DrawGlyphNoClip(start, place(track.Pieces[0][0])[0])
	}
	drawScaleBar(c, scale)
}

func drawScaleBar(c draw.Canvas, scale float64) {
	const shortest = 40 // points
	metres := queues.RoundUp(shortest / scale)
	label := fmt.Sprintf("%g m", metres)
	if metres >= 1000 {
		label = fmt.Sprintf("%g km", math.Round(metres/1000))
	}
	end, y := mapMargin+vg.Length(scale*metres), lineHeight
	c.StrokeLine2(draw.LineStyle{Color: color.Black, Width: 1.5}, mapMargin, y, end, y)
	c.FillText(lettering(9), vg.Point{X: end + 5, Y: y + 1}, label)
}

// WriteSVG draws the map as a file.
func (m Map) WriteSVG(w io.Writer) error { return writeSVG(w, m) }

// WritePNG draws the map as a file.
func (m Map) WritePNG(w io.Writer) error { return writePNG(w, m) }
