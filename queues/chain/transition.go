package chain

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// maxWork is the most operations spent on moving a distribution step by step: about half a minute.
const maxWork = 3e10

// uniformRate is the most steps that the chain takes in a unit of time.
func (c *Chain) uniformRate() float64 {
	if c.time == Discrete {
		return 1
	}
	return slices.Max(c.leaving)
}

// step puts in next what one step makes of distribution, times a factor. A chain in
// continuous time is uniformised: it steps at one uniform rate, which is that of its
// fastest state, and a slower state spends some of those steps staying.
func (c *Chain) step(next, dist []float64, uniformRate, factor float64) {
	clear(next)
	for state, p := range dist {
		if p *= factor; p < negligible {
			continue
		}
		if c.time == Discrete {
			next[state] += p * c.staying[state]
		} else {
			next[state] += p * ((uniformRate - c.leaving[state]) / uniformRate)
		}
		p /= uniformRate
		for _, a := range c.arcsFrom(state) {
			next[a.to] += p * a.value
		}
	}
}

// advance returns the distribution a span of time later, at a cost that grows with the span.
func (c *Chain) advance(ctx context.Context, dist []float64, span float64) ([]float64, error) {
	// A sum of Poisson weights for this mean is e^400, which a float64 still holds.
	const mostMeanSteps = 400
	dist, spare := slices.Clone(dist), make([]float64, len(dist))
	uniformRate := c.uniformRate()
	for left := span * uniformRate; left > 0 && ctx.Err() == nil; {
		if c.time == Discrete {
			c.step(spare, dist, uniformRate, 1)
			dist, spare, left = spare, dist, left-1
		} else {
			c.poissonSteps(dist, uniformRate, min(left, mostMeanSteps))
			left -= mostMeanSteps
		}
	}
	normalise(dist)
	return dist, ctx.Err()
}

// poissonSteps moves a distribution by a Poisson number of steps: it makes it the sum over
// k of distribution × Pᵏ × meanᵏ/k!, normalised (Jensen, 1953). The sum ends when it no
// longer changes any state's probability, however small.
func (c *Chain) poissonSteps(dist []float64, uniformRate, mean float64) {
	term, next := slices.Clone(dist), make([]float64, len(dist))
	for k, changed := 1.0, true; changed; k++ {
		c.step(next, term, uniformRate, mean/k)
		term, next, changed = next, term, false
		for state, p := range term {
			changed = changed || dist[state]+p != dist[state]
			dist[state] += p
		}
	}
	normalise(dist)
}

// transition is Pⁿ or P(t). It finds the matrix of a short span, and raises that to a power.
func (c *Chain) transition(ctx context.Context, span float64) (*mat.Dense, error) {
	short, times := 1.0, span
	if c.time == Continuous {
		const fewSteps = 1.0 / 16 // for which ten terms of the Poisson sum are mostly enough
		for short, times = span, 1; short*c.uniformRate() > fewSteps; {
			short, times = short/2, times*2
		}
	}
	m := identity(c.States())
	for _, row := range rowsOf(m) {
		dist, err := c.advance(ctx, row, short)
		if err != nil {
			return nil, err
		}
		copy(row, dist)
	}
	return power(ctx, m, times)
}

// mover returns a function that moves a distribution on by a span. It goes step by step or
// by the transition matrix, whichever is less work for so many uses.
func (c *Chain) mover(ctx context.Context, span float64, uses int) (func([]float64) ([]float64, error), error) {
	n, steps := float64(c.States()), span*c.uniformRate()
	if c.time == Continuous {
		steps = 4*steps + 200 // the most terms before a Poisson weight is negligible
	}
	byStep := float64(uses) * steps * (n + float64(len(c.arcs)))
	byMatrix := n * n * n * math.Log2(2+steps)
	switch {
	case c.States() <= MaxMatrix && byMatrix < byStep:
		m, err := c.transition(ctx, span)
		return func(dist []float64) ([]float64, error) { return after(dist, m), nil }, err
	case c.States() > MaxMatrix && byStep > maxWork:
		return nil, fmt.Errorf("following %d states that far takes %.2g operations, above the limit of %.0g: "+
			"ask for an earlier time, or use at most %d states", c.States(), byStep, maxWork, MaxMatrix)
	}
	return func(dist []float64) ([]float64, error) { return c.advance(ctx, dist, span) }, nil
}

// distributionAfter returns the distribution a span of time later.
func (c *Chain) distributionAfter(ctx context.Context, dist []float64, span float64) ([]float64, error) {
	move, err := c.mover(ctx, span, 1)
	if err != nil {
		return nil, err
	}
	return move(dist)
}
