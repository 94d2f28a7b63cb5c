package cells

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/theory"
)

// This file never sees a simulation.

// crossingRate is the borders that a caller crosses in a second, on average:
// E|v| × perimeter ÷ (π × area). It holds for any motion that leaves the callers
// uniform in place and in direction, and so for any α.
func (m Model) crossingRate() float64 {
	// A regular polygon's area is its perimeter × its apothem ÷ 2.
	return m.meanSpeed() * 2 / (math.Pi * m.Grid.apothem())
}

// Solve gives the exact values with unlimited channels or with callers at rest,
// whatever the distribution of a call's length. Elsewhere there are none, and it gives the
// fixed-point approximation. An invalid model has neither.
func (m Model) Solve() (exact, approximate queues.Values) {
	if m.checkParts() != nil {
		return nil, nil
	}
	if !m.Moves() || m.unlimited() {
		handovers := m.Length.Mean() * m.crossingRate()
		exact = queues.Values{queues.PHandoverFail: 0, queues.PDrop: 0, queues.HandoversPerCall: handovers}
	}
	if !m.independent() {
		approximate = m.fixedPoint()
		for known := range exact {
			delete(approximate, known)
		}
		return exact, approximate
	}
	cell := theory.Of(m.lossSystem(), false).Values
	exact[queues.PBlock], exact[queues.BusyChannels] = cell.Get(queues.PLoss), cell.Get(queues.EN)
	return exact, nil
}

// Occupancy is P(n channels of a cell are busy), where that is known: Poisson with
// unlimited channels, and at rest Poisson cut off at the guard channels.
func (m Model) Occupancy() []float64 {
	if m.checkParts() != nil || !m.independent() {
		return nil
	}
	return theory.Of(m.lossSystem(), true).Occupancy
}

// independent reports whether each cell is a loss system of its own. Erlang B
// assumes independent lengths, which a trace or a process need not have.
func (m Model) independent() bool {
	return m.unlimited() || !m.Moves() && random.Independent(m.Length)
}

// lossSystem is a cell as M/G/∞ or as M/G/c/c. In both only the mean length matters.
func (m Model) lossSystem() queues.Model {
	open := m.Channels
	if !m.unlimited() {
		open -= m.Guard
	}
	return queues.Model{
		Gaps: random.Exponential(1 / m.Lambda), Service: random.Exponential(m.Length.Mean()),
		Servers: open, Capacity: open,
	}
}

// fixedPoint is the usual approximation (Hong and Rappaport, 1986). It takes calls and stays in a cell to be
// exponential, and handovers to come as a Poisson process, so that one cell is a
// birth-death chain. All cells are alike, so handovers must come in as fast as they
// go out: at the crossing rate × the busy channels.
func (m Model) fixedPoint() queues.Values {
	crossing := m.crossingRate()
	p := make([]float64, m.Channels+1)
	// Bisection, since iterating converges slowly where calls cross many cells.
	const halvings = 60 // a float64 has 53 bits
	low, high := 0.0, min(m.Erlangs(), m.Channels.Float())
	for range halvings {
		if guess := (low + high) / 2; m.guardChain(p, crossing*guess) > guess {
			low = guess
		} else {
			high = guess
		}
	}
	fail := p[m.Channels]
	// A call lasts until it ends or is dropped, which are two competing rates.
	handovers := crossing / (1/m.Length.Mean() + crossing*fail)
	return queues.Values{
		queues.PBlock: floats.Sum(p[m.Channels-m.Guard:]), queues.PHandoverFail: fail, queues.PDrop: fail * handovers,
		queues.HandoversPerCall: handovers, queues.BusyChannels: high,
	}
}

// guardChain fills in the distribution of the busy channels in a cell that gets so many
// handovers a second, and returns its mean.
func (m Model) guardChain(p []float64, handovers float64) (mean float64) {
	freeing := 1/m.Length.Mean() + m.crossingRate() // the rate at which one call frees its channel
	p[0] = 0                                        // in logarithms, which cannot overflow
	for n := 1; n < len(p); n++ {
		births := handovers
		if queues.Count(n) <= m.Channels-m.Guard {
			births += m.Lambda
		}
		p[n] = p[n-1] + math.Log(births/(float64(n)*freeing))
	}
	total := floats.LogSumExp(p)
	for n := range p {
		p[n] = math.Exp(p[n] - total)
		mean += float64(n) * p[n]
	}
	return mean
}
