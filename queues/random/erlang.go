package random

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Erlang is the sum of k independent exponential phases, each of rate r = k/Average:
// the E3 of M/E3/1. Its density is
//
//	f(x) = rᵏ xᵏ⁻¹ exp(−rx) / (k−1)!, for x ≥ 0.
//
// See https://en.wikipedia.org/wiki/Erlang_distribution.
type Erlang struct {
	Average float64 // the mean of the whole sum; above 0
	Phases  int     // k; at least 1
}

// Mean implements Distribution.
func (e Erlang) Mean() float64 { return e.Average }

// Variance implements Distribution.
func (e Erlang) Variance() float64 { return e.Average * e.Average / float64(e.Phases) }

// Scaled implements Distribution.
func (e Erlang) Scaled(factor float64) Distribution { return Erlang{e.Average * factor, e.Phases} }

// Atoms integrates over y = ln(x/mean), whose density is exp(k(y − eʸ)).
func (e Erlang) Atoms() []Atom {
	k := float64(e.Phases)
	return integrate(func(z float64) Atom {
		y := z / math.Sqrt(k)
		return Atom{e.Average * math.Exp(y), math.Exp(k * (y - math.Expm1(y)))}
	})
}

func (e Erlang) String() string { return fmt.Sprintf("erlang:%s,%d", seconds(e.Average), e.Phases) }

func (e Erlang) drawer(s Stream) func([]float64) {
	k := float64(e.Phases)
	return oneByOne(distuv.Gamma{Alpha: k, Beta: k / e.Average, Src: s.source}.Rand)
}
