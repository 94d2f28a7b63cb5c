//go:build !light

package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Series differ in marker and dashes as well as in colour, so that they survive
// a black-and-white printer. The colours are the darker of Okabe and Ito's.
var (
	colours = []color.RGBA{{0, 90, 160, 255}, {200, 80, 0, 255}, {0, 125, 90, 255}, {0, 0, 0, 255}, {160, 70, 130, 255}}
	dashes  = [][]vg.Length{nil, {5, 2.5}, {1.2, 2}, {6, 2, 1.2, 2}}
	markers = []draw.GlyphDrawer{
		draw.CircleGlyph{}, draw.SquareGlyph{}, draw.PyramidGlyph{}, draw.CrossGlyph{},
		draw.RingGlyph{}, draw.BoxGlyph{}, draw.TriangleGlyph{}, draw.PlusGlyph{},
	}
)

func styles(series int) (draw.LineStyle, draw.GlyphStyle) {
	colour := colours[series%len(colours)]
	return draw.LineStyle{Color: colour, Width: 0.9, Dashes: dashes[(series+series/len(markers))%len(dashes)]},
		draw.GlyphStyle{Color: colour, Radius: 2.4 + 0.7*vg.Length(series%2), Shape: markers[series%len(markers)]}
}

func (a Axis) shows(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) && (!a.Log || x > 0) }

type scaledPanel struct {
	Panel
	x, y scale
}

// Plot implements plot.Plotter.
func (p scaledPanel) Plot(c draw.Canvas, _ *plot.Plot) {
	toX := func(x float64) vg.Length { return c.X(p.x(x)) }
	toY := func(y float64) vg.Length { return c.Y(p.y(y)) }
	faint := draw.LineStyle{Color: color.Gray{Y: 160}, Width: 1.6}
	for _, point := range p.faint() {
		x, y := toX(point.X), toY(point.Y)
		c.StrokeLine2(faint, x-3.5, y, x+3.5, y)
	}
	for i, s := range p.Series {
		line, marker := styles(i)
		pieces := [][]vg.Point{nil}
		for _, point := range s.Line {
			if last := len(pieces) - 1; p.X.shows(point.X) && p.Y.shows(point.Y) {
				pieces[last] = append(pieces[last], vg.Point{X: toX(point.X), Y: toY(point.Y)})
			} else {
				pieces = append(pieces, nil)
			}
		}
		for _, piece := range pieces {
			if len(piece) == 1 { // a lone exact value is a dash
				piece = []vg.Point{piece[0].Sub(vg.Point{X: 8}), piece[0].Add(vg.Point{X: 8})}
			}
			c.StrokeLines(line, c.ClipLinesY(piece)...)
		}

		bar := draw.LineStyle{Color: line.Color, Width: 0.7}
		for _, point := range s.Points {
			if !p.X.shows(point.X) || !p.Y.shows(point.Y) {
				continue
			}
			x := toX(point.X)
			if point.HalfWidth > 0 {
				low, high := max(toY(point.Y-point.HalfWidth), c.Min.Y), min(toY(point.Y+point.HalfWidth), c.Max.Y)
				c.StrokeLine2(bar, x, low, x, high)
				if high-low > marker.Radius { // shorter bars would only blur the marker
					c.StrokeLine2(bar, x-2.5, low, x+2.5, low)
					c.StrokeLine2(bar, x-2.5, high, x+2.5, high)
				}
			}
			c.DrawGlyphNoClip(marker, vg.Point{X: x, Y: toY(point.Y)})
			if point.Ringed {
				ring := draw.GlyphStyle{Color: marker.Color, Radius: 4.8, Shape: draw.RingGlyph{}}
				c.DrawGlyphNoClip(ring, vg.Point{X: x, Y: toY(point.Y)})
			}
		}
	}
}

// faint lists the grey bars to draw. On a linear axis the markers would hide them.
func (p Panel) faint() (points []Point) {
	for _, s := range p.Series {
		for _, point := range s.Faint {
			if p.Y.Log && p.X.shows(point.X) && p.Y.shows(point.Y) {
				points = append(points, point)
			}
		}
	}
	return points
}

// extent lists the values that the axes must hold.
func (p Panel) extent() (xs, ys []float64) {
	var lineYs []float64
	least := math.Inf(1)
	for _, s := range p.Series {
		for _, point := range s.Points {
			xs, ys = append(xs, point.X), append(ys, point.Y, point.Y+point.HalfWidth)
			if p.Y.shows(point.Y) {
				least = min(least, point.Y)
			}
			if point.Y-point.HalfWidth < 0 && point.Y < 0 {
				ys = append(ys, point.Y-point.HalfWidth)
			}
		}
		for _, point := range s.Line {
			xs, lineYs = append(xs, point.X), append(lineYs, point.Y)
		}
	}
	for _, point := range p.faint() {
		ys = append(ys, point.Y)
	}
	// An exact curve far below every marker would squash them all.
	floor := least / 10
	if math.IsInf(least, 1) {
		floor = 0
		for _, y := range lineYs {
			if p.Y.shows(y) {
				floor = max(floor, y/1e18)
			}
		}
	}
	for _, y := range lineYs {
		if p.Y.Log {
			y = max(y, floor)
		}
		ys = append(ys, y)
	}
	return xs, ys
}
