package random

// FromQuantile makes a law of one's own from its quantile function: the time in
// seconds that a share u of the draws stay below, for u in [0, 1).
//
// Draws are quantile(U), which is the manual's inverse transform. The moments and
// exact results are integrated numerically, so the function should have no jumps
// (a [Table] does those), and a tail that is negligible beyond u = 1 − 1e-16.
func FromQuantile(name string, quantile func(u float64) float64) Distribution {
	atoms := fromScore(func(z float64) float64 { return quantile(above(-z)) })
	return quantiled{&ownLaw{name, quantile, atoms, Table(atoms).Mean(), Table(atoms).Variance()}, 1}
}

type ownLaw struct {
	name           string
	quantile       func(u float64) float64
	unscaled       []Atom
	mean, variance float64
}

// quantiled is a law of one's own, stretched by a factor.
type quantiled struct {
	*ownLaw
	factor float64
}

func (q quantiled) Mean() float64 { return q.mean * q.factor }

func (q quantiled) Variance() float64 { return q.variance * q.factor * q.factor }

func (q quantiled) Scaled(factor float64) Distribution { return quantiled{q.ownLaw, q.factor * factor} }

func (q quantiled) Atoms() []Atom { return Table(q.unscaled).scaled(q.factor) }

func (q quantiled) String() string {
	return q.name + ":" + seconds(q.Mean()) + "," + number(Variability(q))
}

func (q quantiled) drawer(s Stream) func([]float64) {
	return oneByOne(func() float64 { return q.quantile(s.Uniform()) * q.factor })
}
