package cells

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func TestNeighboursFitTogether(t *testing.T) {
	for _, shape := range []Shape{Hexagon, Square} {
		for _, size := range [][2]int{{1, 1}, {2, 2}, {4, 4}, {3, 5}, {5, 3}, {1, 7}, {2, 9}} {
			g := Grid{Columns: size[0], Rows: size[1], Shape: shape, Side: 2}
			for i := range g.cells() {
				checkNeighbours(t, g, cell{int32(i % g.Columns), int32(i / g.Columns)})
			}
		}
	}
}

func checkNeighbours(t *testing.T, g Grid, c cell) {
	for _, e := range edges[g.Shape] {
		next := g.neighbour(c, e)
		if g.neighbour(next, e.opposite()) != c {
			t.Errorf("%v %v: no way back from %v to %v", g, g.Shape, next, c)
		}
		// Two ways round a corner lead to the same cell.
		if other := edges[g.Shape][0]; g.neighbour(next, other) != g.neighbour(g.neighbour(c, other), e) {
			t.Errorf("%v %v: the corner of %v does not close", g, g.Shape, c)
		}
		inner := c.column > 0 && int(c.column) < g.Columns-1 && int(c.row) < g.Rows-1
		if want := r2.Add(g.centre(c), r2.Scale(2*g.apothem(), e.normal)); inner {
			near(t, "the gap to the neighbour", r2.Norm(r2.Sub(g.centre(next), want)), 0, 1e-12)
		}
	}
}

func TestCallersGetThroughCorners(t *testing.T) {
	for _, shape := range []Shape{Hexagon, Square} {
		m := town()
		m.Grid.Shape = shape
		for _, corner := range m.Grid.outlines()[0] {
			c, mover := caller{velocity: corner, untilTurn: math.Inf(1)}, mover{Model: m}
			elapsed := 0.0 // a second takes it from the centre to the corner
			for range 300 {
				seconds, _ := mover.advance(&c)
				elapsed += seconds
			}
			if elapsed < 100 || !m.Grid.holds(r2.Scale(1-1e-9, c.at)) {
				t.Errorf("%v towards %v: at %v after %v s", shape, corner, c.at, elapsed)
			}
		}
	}
}
