package random

import "math"

// FromQuantile makes a distribution of one's own from its quantile function: the time in
// seconds that a share u of the draws stay below, for u in [0, 1).
//
// Draws are quantile(U), which is the manual's inverse transform. The moments and
// exact results are integrated numerically, so the function should have no jumps
// (a [Table] does those).
//
// A float cannot come much closer to 1 than 1 − 1e-15. A tail that is still heavy there is
// taken to go on as a [Pareto] tail of the same shape. With a shape of 2 or less the variance
// is infinite. With 1 or less the mean is too, and [Validate] refuses the distribution.
func FromQuantile(name string, quantile func(u float64) float64) Distribution {
	f := &quantileFunction{name: name, quantile: quantile, mean: math.NaN(), variance: math.NaN()}
	if quantile != nil {
		f.integrate()
	}
	return quantiled{f, 1}
}

type quantileFunction struct {
	name           string
	quantile       func(u float64) float64
	shape          float64 // of the far tail, as for Pareto; +Inf if the tail is light
	unscaled       []Atom
	mean, variance float64
}

// The tail's shape is measured between the values that are exceeded with these probabilities.
// A float holds 1 − either of them exactly.
const farTail, farthestTail = 0x1p-40, 0x1p-48

func (f *quantileFunction) integrate() {
	const lightFrom = 5 // from this shape on, what floats cannot reach is about 1e-9 of the variance or less
	f.shape = math.Log(farTail/farthestTail) / math.Log(f.quantile(1-farthestTail)/f.quantile(1-farTail))
	if isHeavy := 0 <= f.shape && f.shape < lightFrom; !isHeavy {
		f.shape = math.Inf(1)
	}
	f.unscaled = fromScore(f.atScore)
	f.mean = Table(f.unscaled).Mean() + f.beyondAtoms(1)
	f.variance = Table(f.unscaled).Variance() + f.beyondAtoms(2)
}

// atScore is the value that is exceeded as often as a standard normal variable exceeds z.
func (f *quantileFunction) atScore(z float64) float64 {
	u := above(-z)
	if z <= 0 || math.IsInf(f.shape, 1) {
		return f.quantile(u)
	}
	// Near 1, u is rounded. Follow the Pareto tail from there to the probability that was meant.
	u = min(u, 1-farthestTail)
	return f.quantile(u) * math.Pow((1-u)/above(z), 1/f.shape)
}

// beyondAtoms is the part of E[Xⁿ] that lies beyond the last atom. For a Pareto
// tail that starts at x, it is P(X > x) · xⁿ · shape/(shape − n).
func (f *quantileFunction) beyondAtoms(n float64) float64 {
	const precision = 1e-4 // of the measured shape: a constant added to the values moves it a little
	switch {
	case math.IsInf(f.shape, 1):
		return 0
	case f.shape <= n+precision:
		return math.Inf(1)
	}
	const edge = lastScore + 0.5/atomsPerUnit // an atom stands for half a step to each side
	return above(edge) * math.Pow(f.atScore(edge), n) * f.shape / (f.shape - n)
}

// quantiled is a distribution of one's own, stretched by a factor.
type quantiled struct {
	*quantileFunction
	factor float64
}

func (q quantiled) Mean() float64 { return q.mean * q.factor }

func (q quantiled) Variance() float64 { return q.variance * q.factor * q.factor }

func (q quantiled) Scaled(factor float64) Distribution {
	return quantiled{q.quantileFunction, q.factor * factor}
}

func (q quantiled) Atoms() []Atom { return Table(q.unscaled).scaled(q.factor) }

func (q quantiled) String() string {
	return q.name + ":" + seconds(q.Mean()) + "," + number(Variability(q))
}

func (q quantiled) tailIndex() float64 { return q.shape }

func (q quantiled) drawer(s Stream) func([]float64) {
	return oneByOne(func() float64 { return q.quantile(s.Uniform()) * q.factor })
}
