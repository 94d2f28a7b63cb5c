package cells

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"queuelab/queues/random"
)

// walk is a caller's speed at each step, and how far it has come after the last.
type walk struct {
	speeds []float64
	moved  r2.Vec
	ahead  float64 // the part of that along its mean direction
}

func (m *mover) walk(c caller, steps int) (w walk) {
	for w.speeds = []float64{c.speed}; len(w.speeds) <= steps; {
		velocity := c.velocity
		seconds, crosses := m.advance(&c)
		if w.moved = r2.Add(w.moved, r2.Scale(seconds, velocity)); !crosses {
			w.speeds = append(w.speeds, c.speed)
		}
	}
	w.ahead = w.moved.X*math.Cos(c.meanDirection) + w.moved.Y*math.Sin(c.meanDirection)
	return w
}

func TestGaussMarkov(t *testing.T) {
	t.Parallel()
	const callers, steps = 8000, 20
	for _, r := range table(t, "gauss-markov.csv") {
		m := town()
		m.Grid.Side = 20 // so that many steps have a border in them
		m.GaussMarkov = wandering(r.number("alpha"))
		m.GaussMarkov.Step = 1
		mover := newMover(m, random.Seeds{Seed: 4357})
		var walks, fromRest []walk
		for range callers {
			walks = append(walks, mover.walk(mover.start(), steps))
			c := mover.start()
			c.speed = 0
			fromRest = append(fromRest, mover.walk(c, 5))
		}
		check := func(column string, walks []walk, value func(walk) float64) {
			agrees(t, fmt.Sprint(column, " at α = ", r["alpha"]), each(walks, value), r.number(column), 0)
		}
		for _, step := range []int{0, steps} { // the start is stationary
			check("mean_speed", walks, func(w walk) float64 { return w.speeds[step] })
			check("variance", walks, func(w walk) float64 { return (w.speeds[step] - 15) * (w.speeds[step] - 15) })
		}
		check("lag1", walks, func(w walk) float64 { return (w.speeds[10] - 15) * (w.speeds[11] - 15) / 9 })
		check("lag5", walks, func(w walk) float64 { return (w.speeds[10] - 15) * (w.speeds[15] - 15) / 9 })
		check("drift_per_step", walks, func(w walk) float64 { return w.ahead / steps })
		check("mean_sq_displacement_20", walks, func(w walk) float64 { return r2.Norm2(w.moved) })
		check("mean_5_steps_from_0", fromRest, func(w walk) float64 { return w.speeds[5] })
		check("variance_5_steps_from_0", fromRest, func(w walk) float64 {
			return math.Pow(w.speeds[5]-r.number("mean_5_steps_from_0"), 2)
		})
	}
}

func TestFirstHandover(t *testing.T) {
	t.Parallel()
	for _, r := range table(t, "first-handover.csv") {
		m := town()
		m.Grid.Shape = r.shape()
		paths := m.paths(40_000, r.number("path_over_side")*m.Grid.Side/m.Speed, 4357)
		name := fmt.Sprint(" of ", r["shape"], " over ", r["path_over_side"])
		handovers := func(p Path) float64 { return float64(len(p.Handovers)) }
		agrees(t, "handovers"+name, each(paths, handovers), r.number("handovers_per_call"), 0)
		anyHandover := each(paths, func(p Path) float64 { return min(1, handovers(p)) })
		agrees(t, "P(a handover)"+name, anyHandover, r.number("p_any_handover"), 0)
	}
}

func TestPathsHaveTheirLengthAndStayOnTheGrid(t *testing.T) {
	m := town()
	width := 4.5 * 2 * m.Grid.apothem()
	for _, p := range m.paths(20, 1000, 4357) {
		length := 0.0
		for _, piece := range p.Pieces {
			for i, at := range piece[1:] {
				length += r2.Norm(r2.Sub(at, piece[i]))
				near(t, "x", at.X, width/2-m.Grid.apothem(), width/2+1e-6)
			}
		}
		near(t, "the length", length, 15_000, 1e-6)
	}
}
