package random

// Deterministic is a constant d ≥ 0, so that P(X = d) = 1. It is the D of M/D/1.
type Deterministic float64

// Mean is the constant.
func (d Deterministic) Mean() float64 { return float64(d) }

// Variance is 0.
func (Deterministic) Variance() float64 { return 0 }

// Scaled implements Distribution.
func (d Deterministic) Scaled(factor float64) Distribution {
	return Deterministic(scale(float64(d), factor))
}

// Atoms implements Distribution.
func (d Deterministic) Atoms() []Atom { return []Atom{{float64(d), 1}} }

func (d Deterministic) String() string { return "det:" + seconds(float64(d)) }

func (d Deterministic) drawer(Stream) func([]float64) { return oneByOne(d.Mean) }
