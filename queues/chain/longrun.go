package chain

import (
	"context"
	"fmt"
	"math"
	"slices"

	"queuelab/queues/internal/wide"

	"gonum.org/v1/gonum/floats"
)

// maxCells bounds a table with a row for each state.
const maxCells = 10_000_000

// LongRun is what a chain does in the end. Times are in steps, or in the unit of the rates.
type LongRun struct {
	Classes []Class
	ClassOf []int // for each state, an index in Classes
	// MeanStay is the mean time until each state is left: +Inf if it never is.
	MeanStay []float64
	// LeastPositivePower is the least n for which Pⁿ has no zero. It is 0 if there is
	// none, in continuous time, and above MaxMatrix states.
	LeastPositivePower int
	Absorption         *Absorption // nil if no state is transient
}

// Absorption is when and where the chain enters a closed class.
type Absorption struct {
	MeanTime      []float64   // from each state; 0 from a closed class
	Probabilities [][]float64 // from each state, of each closed class in the order of Classes
}

// Irreducible reports whether every state can reach every other.
func (l *LongRun) Irreducible() bool { return len(l.Classes) == 1 }

// HasLimit reports whether Pⁿ or P(t) converges: whether no closed class is periodic.
func (l *LongRun) HasLimit() bool {
	return !slices.ContainsFunc(l.Classes, func(c Class) bool { return c.Closed && c.Period > 1 })
}

// Ergodic reports whether the chain is irreducible and aperiodic. In discrete time
// a finite chain is ergodic just when it is regular: when some Pⁿ has no zero.
func (l *LongRun) Ergodic() bool { return l.Irreducible() && l.HasLimit() }

// Closed lists the indices of the closed classes.
func (l *LongRun) Closed() (indices []int) {
	for i, class := range l.Classes {
		if class.Closed {
			indices = append(indices, i)
		}
	}
	return indices
}

func (c *Chain) longRun(ctx context.Context) (*LongRun, error) {
	l := &LongRun{MeanStay: make([]float64, c.States())}
	l.Classes, l.ClassOf = c.classes()
	for state, leaving := range c.leaving {
		l.MeanStay[state] = 1 / leaving
	}
	if c.time == Discrete && l.Ergodic() && c.States() <= MaxMatrix {
		l.LeastPositivePower = c.leastPositivePower()
	}

	closed, place := l.Closed(), make([]int, c.States())
	for _, i := range closed {
		if err := c.solveClosed(ctx, &l.Classes[i], place); err != nil {
			return nil, err
		}
	}
	var err error
	if len(closed) < len(l.Classes) {
		l.Absorption, err = c.absorption(ctx, l, place)
	}
	return l, err
}

// solveClosed fills in the stationary distribution and the return times. place is room to work in.
func (c *Chain) solveClosed(ctx context.Context, class *Class, place []int) error {
	n := len(class.States)
	for i, state := range class.States {
		place[state] = i
	}
	r, err := reduce(ctx, n, func(i int) []arc { return c.arcsFrom(class.States[i]) }, place)
	if err != nil {
		return err
	}

	// Put the states back, first to last. What flows into each from the earlier
	// ones must flow out again, which gives its weight beside the first state's.
	weights, total := r.row, wide.Number{} // the reduction leaves its row empty
	for i := range n {
		if i == 0 {
			weights[i] = wide.Of(1)
		} else {
			weights[i] = weights[i].Over(r.leaving[i])
		}
		total = total.Plus(weights[i])
		for _, detour := range r.detours(i) {
			weights[detour.to] = weights[detour.to].Plus(weights[i].Times(detour.weight))
		}
	}

	class.Stationary, class.MeanReturn = make([]float64, n), make([]float64, n)
	for i, weight := range weights {
		class.Stationary[i] = weight.Ratio(total)
		// Visits come at the rate π, or in continuous time π × the rate of leaving.
		switch leaving := c.leaving[class.States[i]]; {
		case c.time == Discrete:
			class.MeanReturn[i] = total.Ratio(weight)
		case leaving > 0:
			class.MeanReturn[i] = total.Ratio(weight.Scaled(leaving))
		default:
			class.MeanReturn[i] = math.NaN() // what is never left is never returned to
		}
	}
	return nil
}

// absorption reduces a chain in which each closed class is one state with no way
// out. Those come first, and the transient states after them.
func (c *Chain) absorption(ctx context.Context, l *LongRun, place []int) (*Absorption, error) {
	closed := l.Closed()
	if c.States() > maxCells/len(closed) {
		return nil, fmt.Errorf("%d states with %d closed classes are above the limit of 10,000,000 "+
			"chances of absorption: join some closed classes into one", c.States(), len(closed))
	}
	for i, class := range closed {
		for _, state := range l.Classes[class].States {
			place[state] = i
		}
	}
	var transient []int
	for state, class := range l.ClassOf {
		if !l.Classes[class].Closed {
			place[state], transient = len(closed)+len(transient), append(transient, state)
		}
	}
	r, err := reduce(ctx, len(closed)+len(transient), func(i int) []arc {
		if i < len(closed) {
			return nil
		}
		return c.arcsFrom(transient[i-len(closed)])
	}, place)
	if err != nil {
		return nil, err
	}

	times, chances := r.meanTimes(len(closed)), r.chances(len(closed))
	a := &Absorption{make([]float64, c.States()), make([][]float64, c.States())}
	for state, i := range place {
		a.MeanTime[state], a.Probabilities[state] = times[i].Float(), chances[i]
	}
	return a, nil
}

// meanTimes gives the mean time from each state to one of the first few, the goals.
func (r *reduction) meanTimes(goals int) []wide.Number {
	times := make([]wide.Number, len(r.leaving))
	// First the time until any earlier state: the state's own stays, and its detours.
	for i := len(r.leaving) - 1; i >= goals; i-- {
		spent := wide.Of(1)
		for _, detour := range r.detours(i) {
			spent = spent.Plus(detour.weight.Times(times[detour.to]))
		}
		times[i] = spent.Over(r.leaving[i])
	}
	// Then the time from that earlier state on.
	for i := range r.leaving {
		for _, exit := range r.exits(i) {
			times[i] = times[i].Plus(exit.weight.Times(times[exit.to]))
		}
	}
	return times
}

// chances gives the probability, from each state, of stopping at each of the goals.
func (r *reduction) chances(goals int) [][]float64 {
	rows := newMatrix(len(r.leaving), goals)
	for i := range r.leaving {
		if i < goals {
			rows[i][i] = 1
		}
		for _, exit := range r.exits(i) {
			floats.AddScaled(rows[i], exit.weight.Float(), rows[exit.to])
		}
		normalise(rows[i])
	}
	return rows
}

// shares is the mean share of the time in each state, in the long run from a start.
func (l *LongRun) shares(start []float64) []float64 {
	closed := l.Closed()
	reached := make([]float64, len(l.Classes))
	for state, p := range start {
		if class := l.ClassOf[state]; l.Classes[class].Closed {
			reached[class] += p
			continue
		}
		for i, chance := range l.Absorption.Probabilities[state] {
			reached[closed[i]] += p * chance
		}
	}
	shares := make([]float64, len(start))
	for _, class := range closed {
		for i, state := range l.Classes[class].States {
			shares[state] = reached[class] * l.Classes[class].Stationary[i]
		}
	}
	return shares
}
