package random

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Normal is a normal distribution truncated at zero: a negative draw is drawn again.
// With φ and Φ the standard normal density and distribution function, its density is
//
//	f(x) = φ((x − Mu)/Sigma) / (Sigma · Φ(Mu/Sigma)), for x ≥ 0.
//
// See https://en.wikipedia.org/wiki/Truncated_normal_distribution.
type Normal struct {
	Mu    float64 // the mean before truncation; 0 or more
	Sigma float64 // the standard deviation before truncation; above 0
}

// Mean is above Mu, since the negative values are left out.
func (n Normal) Mean() float64 { return n.Mu + n.Sigma*n.hazard() }

// Variance implements Distribution.
func (n Normal) Variance() float64 {
	h := n.hazard()
	return n.Sigma * n.Sigma * (1 - h*(h+n.Mu/n.Sigma))
}

// hazard is the inverse Mills ratio at zero.
func (n Normal) hazard() float64 { return distuv.UnitNormal.Prob(n.Mu/n.Sigma) / n.kept() }

// kept is the probability above zero.
func (n Normal) kept() float64 { return above(-n.Mu / n.Sigma) }

// Scaled implements Distribution.
func (n Normal) Scaled(factor float64) Distribution { return Normal{n.Mu * factor, n.Sigma * factor} }

// Atoms implements Distribution.
func (n Normal) Atoms() []Atom {
	return fromScore(func(z float64) float64 {
		return math.Max(0, n.Mu-n.Sigma*distuv.UnitNormal.Quantile(above(z)*n.kept()))
	})
}

func (n Normal) String() string { return "normal:" + seconds(n.Mu) + "," + seconds(n.Sigma) }

func (n Normal) drawer(s Stream) func([]float64) {
	uncut := distuv.Normal{Mu: n.Mu, Sigma: n.Sigma, Src: s.source}
	return oneByOne(func() float64 {
		for {
			if x := uncut.Rand(); x >= 0 {
				return x
			}
		}
	})
}
