// Package chart draws simulated points with their intervals over exact curves. Start
// with [Figure], which has a [Panel] for each graph and a [Series] for each curve.
package chart

import "gonum.org/v1/gonum/spatial/r2"

// Figure is one or more panels under a common legend. The panels have the same
// series in the same order.
type Figure struct {
	Title  string
	Key    string // what the markers and the lines are
	Note   string // a second line of the key, or ""
	Panels []Panel
}

// Panel is a pair of axes.
type Panel struct {
	X, Y   Axis
	Series []Series
}

// Rescale changes the unit of the y axis: it multiplies every y by the factor.
func (p *Panel) Rescale(factor float64, label string) {
	p.Y.Label = label
	for _, s := range p.Series {
		for _, points := range [][]Point{s.Points, s.Line, s.Faint} {
			for i := range points {
				points[i].Y *= factor
				points[i].HalfWidth *= factor
			}
		}
	}
}

// Axis has a label with its unit.
type Axis struct {
	Label string
	Log   bool
}

// Series is markers and a line in one style. NaN and Inf are left out, and on a
// logarithmic axis zero is too.
type Series struct {
	Label  string
	Points []Point
	Line   []Point
	Faint  []Point // grey bars behind the rest, on a logarithmic axis only
}

// Point has an interval of ± HalfWidth around Y.
type Point struct {
	X, Y, HalfWidth float64
	Ringed          bool // drawn with a ring round its marker
}

// Map is paths over a grid of cells, in metres, at one scale across and up.
type Map struct {
	Title, Key, Note string
	Outlines         [][]r2.Vec
	Tracks           []Track
}

// Track is a path in one style: a dot at its start, its pieces, and a ring at each mark.
type Track struct {
	Pieces [][]r2.Vec
	Marks  []r2.Vec
}
