package random

import "gonum.org/v1/gonum/stat"

// Trace replays recorded values in their order, and starts again from the top
// when they run out.
type Trace struct {
	name           string
	values         []float64
	counts         Table // how often each value occurs; nil if too many differ
	mean, variance float64
	factor         float64
}

// NewTrace makes a trace of at least one value.
func NewTrace(name string, values []float64) Trace {
	mean, variance := stat.PopMeanVariance(values, nil)
	return Trace{name: name, values: values, counts: countEach(values), mean: mean, variance: variance, factor: 1}
}

// countEach lists the different values as they first occur, each with its count.
func countEach(values []float64) (counts Table) {
	const most = 1 << 16 // as many as there are lengths of an IP packet
	places := map[float64]int{}
	for _, v := range values {
		place, seen := places[v]
		if !seen {
			if place = len(counts); place == most {
				return nil
			}
			places[v], counts = place, append(counts, Atom{Value: v})
		}
		counts[place].Weight++
	}
	return counts
}

// Shuffled draws the trace's values at random, so that the formulas apply. A trace with a great
// many different values stays as it is.
func (t Trace) Shuffled() Distribution {
	switch len(t.counts) {
	case 0:
		return t
	case 1:
		return Deterministic(t.counts[0].Value).Scaled(t.factor)
	}
	return t.counts.Scaled(t.factor)
}

// Len is the number of values.
func (t Trace) Len() int { return len(t.values) }

// Mean implements Distribution.
func (t Trace) Mean() float64 { return t.mean * t.factor }

// Variance implements Distribution.
func (t Trace) Variance() float64 { return t.variance * t.factor * t.factor }

// Scaled implements Distribution.
func (t Trace) Scaled(factor float64) Distribution {
	t.factor *= factor
	return t
}

// Atoms gives the values without their order.
func (t Trace) Atoms() []Atom {
	if t.counts != nil {
		return t.Shuffled().Atoms()
	}
	atoms := make([]Atom, len(t.values))
	for i, v := range t.values {
		atoms[i] = Atom{v * t.factor, 1 / float64(len(t.values))}
	}
	return atoms
}

func (t Trace) String() string { return "trace:" + t.name }

func (t Trace) drawer(Stream) func([]float64) {
	at := -1
	return oneByOne(func() float64 {
		at = (at + 1) % len(t.values)
		return scale(t.values[at], t.factor)
	})
}
