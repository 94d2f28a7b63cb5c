package cells

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"queuelab/queues/random"
)

// Shape is the shape of a cell.
type Shape int

// The shapes. Hexagons stand on a corner, and every other row is half a cell to the right.
const (
	Hexagon Shape = iota
	Square
)

func (s Shape) String() string { return [...]string{"hex", "square"}[s] }

// Grid is equal cells. Whoever leaves it at one border comes back at the opposite one.
type Grid struct {
	Columns, Rows int
	Shape         Shape
	Side          float64 // of a cell, in metres
}

func (g Grid) String() string { return fmt.Sprintf("%dx%d", g.Columns, g.Rows) }

func (g Grid) cells() int { return g.Columns * g.Rows }

func (g Grid) check() error {
	switch {
	case g.Columns < 1 || g.Rows < 1:
		return errors.New("the grid needs at least one column and one row")
	case float64(g.Columns)*float64(g.Rows) > MaxCells:
		return fmt.Errorf("a grid of %v is above the limit of 1,000,000 cells: take a smaller one", g)
	case g.Shape != Hexagon && g.Shape != Square:
		return errors.New("the shape of a cell must be Hexagon or Square")
	case !positive(g.Side):
		return errors.New("the side of a cell must be above 0")
	}
	return nil
}

// edge is a side of a cell, and the way to the cell behind it.
type edge struct {
	normal r2.Vec // of length 1, pointing out
	// Rows count upwards. Among hexagons a step up is also half a cell to the right.
	right, up int
}

func (e edge) opposite() edge { return edge{r2.Scale(-1, e.normal), -e.right, -e.up} }

var sin60 = math.Sqrt(3) / 2

// edges has one edge of each opposite pair.
var edges = [...][]edge{
	Hexagon: {{r2.Vec{X: 1}, 1, 0}, {r2.Vec{X: 0.5, Y: sin60}, 0, 1}, {r2.Vec{X: -0.5, Y: sin60}, -1, 1}},
	Square:  {{r2.Vec{X: 1}, 1, 0}, {r2.Vec{Y: 1}, 0, 1}},
}

// apothem is the distance from a cell's centre to its edges.
func (g Grid) apothem() float64 {
	if g.Shape == Hexagon {
		return g.Side * sin60
	}
	return g.Side / 2
}

// cell is a place in the grid, counted from the lower left.
type cell struct {
	column, row int32
}

func (g Grid) index(c cell) int { return int(c.row)*g.Columns + int(c.column) }

// neighbour is the cell behind an edge.
func (g Grid) neighbour(c cell, e edge) cell {
	// Steps are made in columns that lean with the hexagons, where they are the same in every row.
	leaning, row := int(c.column)-g.rowOffset(int(c.row))+e.right, int(c.row)+e.up
	switch row {
	case g.Rows:
		leaning, row = leaning+g.rowOffset(g.Rows), 0
	case -1:
		leaning, row = leaning-g.rowOffset(g.Rows), g.Rows-1
	}
	column := leaning + g.rowOffset(row)
	return cell{int32(column+g.Columns) % int32(g.Columns), int32(row)}
}

// rowOffset is the whole cells by which so many steps up have gone to the right.
func (g Grid) rowOffset(rows int) int {
	if g.Shape == Hexagon {
		return rows / 2
	}
	return 0
}

// centre is where a cell lies, from the centre of the first.
func (g Grid) centre(c cell) r2.Vec {
	width, column, row := 2*g.apothem(), float64(c.column), float64(c.row)
	if g.Shape == Hexagon {
		return r2.Vec{X: width * (column + float64(c.row%2)/2), Y: width * sin60 * row}
	}
	return r2.Vec{X: width * column, Y: width * row}
}

// exit finds when, and by which edge, a point of a cell leaves it at a constant
// velocity. At rest that takes for ever.
func (g Grid) exit(at, velocity r2.Vec) (seconds float64, by edge) {
	seconds = math.Inf(1)
	for _, e := range edges[g.Shape] {
		closing := r2.Dot(velocity, e.normal)
		if closing == 0 {
			continue
		}
		// Of two opposite edges, the sign picks the one that comes closer.
		if t := (math.Copysign(g.apothem(), closing) - r2.Dot(at, e.normal)) / closing; t < seconds {
			seconds, by = t, e
		}
	}
	if r2.Dot(velocity, by.normal) < 0 {
		by = by.opposite()
	}
	return max(seconds, 0), by // at a corner, rounding can leave a point just outside
}

// place draws a cell, and a uniform point in it, from its centre.
func (g Grid) place(s random.Stream) (cell, r2.Vec) {
	c := cell{int32(s.Uniform() * float64(g.Columns)), int32(s.Uniform() * float64(g.Rows))}
	halfWidth, halfHeight := g.apothem(), g.apothem()
	if g.Shape == Hexagon {
		halfHeight = g.Side
	}
	for { // a hexagon fills three quarters of its box
		if at := (r2.Vec{X: halfWidth * (2*s.Uniform() - 1), Y: halfHeight * (2*s.Uniform() - 1)}); g.holds(at) {
			return c, at
		}
	}
}

// holds reports whether a point, from the centre of a cell, is in that cell.
func (g Grid) holds(at r2.Vec) bool {
	for _, e := range edges[g.Shape] {
		if math.Abs(r2.Dot(at, e.normal)) > g.apothem() {
			return false
		}
	}
	return true
}
