package random

// Exponential is the memoryless distribution: the M of M/D/1. Its value is the mean,
// 1/λ ≥ 0, and not the rate. Its distribution function is
//
//	F(x) = 1 − exp(−λx), for x ≥ 0.
//
// See https://en.wikipedia.org/wiki/Exponential_distribution.
type Exponential float64

// Mean is 1/λ.
func (e Exponential) Mean() float64 { return float64(e) }

// Variance is 1/λ².
func (e Exponential) Variance() float64 { return float64(e * e) }

// Scaled implements Distribution.
func (e Exponential) Scaled(factor float64) Distribution {
	return Exponential(scale(float64(e), factor))
}

// Atoms implements Distribution.
func (e Exponential) Atoms() []Atom { return Erlang{Average: float64(e), Phases: 1}.Atoms() }

func (e Exponential) String() string { return "exp:" + seconds(float64(e)) }

func (e Exponential) drawer(s Stream) func([]float64) {
	return func(block []float64) { s.Exponentials(block, float64(e)) }
}
