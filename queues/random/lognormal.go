package random

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Lognormal is exp(Y), where Y is normal with the variance σ² = ln(1 + (Deviation/Average)²)
// and the mean μ = ln Average − σ²/2. With Φ the standard normal distribution function,
//
//	F(x) = Φ((ln x − μ)/σ), for x > 0.
//
// See https://en.wikipedia.org/wiki/Log-normal_distribution.
type Lognormal struct {
	Average   float64 // the mean of the value, not of its logarithm; above 0
	Deviation float64 // the standard deviation of the value; 0 or more
}

// Mean implements Distribution.
func (l Lognormal) Mean() float64 { return l.Average }

// Variance implements Distribution.
func (l Lognormal) Variance() float64 { return l.Deviation * l.Deviation }

// Scaled implements Distribution.
func (l Lognormal) Scaled(factor float64) Distribution {
	return Lognormal{l.Average * factor, l.Deviation * factor}
}

// Atoms implements Distribution.
func (l Lognormal) Atoms() []Atom {
	mu, sigma := l.ofLogarithm()
	return fromScore(func(z float64) float64 { return math.Exp(mu + sigma*z) })
}

func (l Lognormal) String() string {
	return "lognormal:" + seconds(l.Average) + "," + seconds(l.Deviation)
}

func (l Lognormal) drawer(s Stream) func([]float64) {
	mu, sigma := l.ofLogarithm()
	return oneByOne(distuv.LogNormal{Mu: mu, Sigma: sigma, Src: s.source}.Rand)
}

func (l Lognormal) ofLogarithm() (mu, sigma float64) {
	variance := math.Log1p(Variability(l))
	return math.Log(l.Average) - variance/2, math.Sqrt(variance)
}
