package random

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Pareto has a heavy tail. Its least value is m = Average · (Shape − 1)/Shape, and
//
//	F(x) = 1 − (m/x)^Shape, for x ≥ m.
//
// See https://en.wikipedia.org/wiki/Pareto_distribution.
type Pareto struct {
	Average float64 // the mean; above 0
	Shape   float64 // above 1; only the moments of an order below Shape are finite
}

// Mean implements Distribution.
func (p Pareto) Mean() float64 { return p.Average }

// Variance is infinite for a shape of 2 or less.
func (p Pareto) Variance() float64 {
	if p.Shape <= 2 {
		return math.Inf(1)
	}
	return p.Average * p.Average / (p.Shape * (p.Shape - 2))
}

// Scaled implements Distribution.
func (p Pareto) Scaled(factor float64) Distribution { return Pareto{p.Average * factor, p.Shape} }

// Atoms implements Distribution.
func (p Pareto) Atoms() []Atom {
	return fromScore(func(z float64) float64 { return p.least() * math.Pow(above(z), -1/p.Shape) })
}

func (p Pareto) String() string { return "pareto:" + seconds(p.Average) + "," + number(p.Shape) }

func (p Pareto) drawer(s Stream) func([]float64) {
	return oneByOne(distuv.Pareto{Xm: p.least(), Alpha: p.Shape, Src: s.source}.Rand)
}

func (p Pareto) tailIndex() float64 { return p.Shape }

func (p Pareto) least() float64 { return p.Average * (p.Shape - 1) / p.Shape }
