package cells

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"queuelab/queues"
	"queuelab/queues/random"
)

// Sketch is what a drawing of a model needs. Its points are in metres from the
// centre of the lower left cell.
type Sketch struct {
	Grid     Grid       // the model's, or a smaller one if that has too many cells to see
	Outlines [][]r2.Vec // the corners of each cell
	Paths    []Path
	Seconds  float64 // that each path lasts
}

// Sketch follows a few callers, as if no call ended, for about as long as they take
// to cross the grid. It is empty if the grid or the motion is invalid.
func (m Model) Sketch(seed uint64) Sketch {
	if m.Grid.check() != nil || m.checkMotion() != nil {
		return Sketch{}
	}
	const callers, mostAcross, mostTurns = 5, 12, 2000
	m.Grid.Columns, m.Grid.Rows = min(m.Grid.Columns, mostAcross), min(m.Grid.Rows, mostAcross)
	s := Sketch{Grid: m.Grid, Outlines: m.Grid.outlines()}
	if m.Moves() {
		halfway := float64(max(m.Grid.Columns, m.Grid.Rows)) * m.Grid.apothem()
		s.Seconds = queues.Tidy(queues.RoundUp(min(halfway/m.meanSpeed(), mostTurns*m.step())))
	}
	s.Paths = m.paths(callers, s.Seconds, seed)
	return s
}

func (g Grid) outlines() (outlines [][]r2.Vec) {
	corners := 2 * len(edges[g.Shape])
	half := math.Pi / float64(corners) // of the angle that an edge fills, seen from the centre
	first := r2.Vec{X: g.apothem(), Y: g.Side / 2}
	for i := range g.cells() {
		centre := g.centre(cell{int32(i % g.Columns), int32(i / g.Columns)})
		outline := make([]r2.Vec, corners)
		for k := range outline {
			outline[k] = r2.Add(centre, r2.Rotate(first, 2*half*float64(k), r2.Vec{}))
		}
		outlines = append(outlines, outline)
	}
	return outlines
}

// Path is the way of one caller.
type Path struct {
	// Pieces are lines. A new one starts where the caller comes back at the opposite border.
	Pieces    [][]r2.Vec
	Handovers []r2.Vec
}

func (m Model) paths(callers int, seconds float64, seed uint64) []Path {
	mover := newMover(m, random.Seeds{Seed: seed})
	paths := make([]Path, callers)
	for i := range paths {
		paths[i] = mover.follow(mover.start(), seconds)
	}
	return paths
}

func (m *mover) follow(c caller, left float64) (p Path) {
	where := func() r2.Vec { return r2.Add(m.Grid.centre(c.cell), c.at) }
	piece := []r2.Vec{where()}
	for left > 0 {
		from, velocity := where(), c.velocity
		seconds, crosses := m.advance(&c)
		to := r2.Add(from, r2.Scale(min(seconds, left), velocity))
		piece = append(piece, to)
		if left -= seconds; !crosses || left <= 0 {
			continue
		}
		p.Handovers = append(p.Handovers, to)
		if wrapped := r2.Norm(r2.Sub(where(), to)) > m.Grid.apothem(); wrapped {
			p.Pieces, piece = append(p.Pieces, piece), []r2.Vec{where()}
		}
	}
	p.Pieces = append(p.Pieces, piece)
	return p
}
