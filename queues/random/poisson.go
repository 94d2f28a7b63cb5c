package random

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

type poisson struct{ distuv.Poisson }

func (p poisson) String() string { return "poisson:" + number(p.Lambda) }

// draws uses gonum for a small mean only. For a larger one gonum (v0.17) rejects the
// candidate 0 along with the negative ones, and so never draws it.
func (p poisson) draws(s Stream) func() float64 {
	const leastForRejection = 10 // the method's constants were fitted from this mean on
	if p.Lambda < leastForRejection {
		p.Src = s.source
		return p.Rand
	}
	return p.byRejection(rand.New(s.source))
}

// byRejection is algorithm PTRS, with the paper's names and constants: Hörmann, The transformed
// rejection method for generating Poisson random variables, Insurance: Mathematics and Economics 12, 1993.
func (p poisson) byRejection(uniform *rand.Rand) func() float64 {
	b := 0.931 + 2.53*math.Sqrt(p.Lambda)
	a := -0.059 + 0.02483*b
	alpha, vr := 1/(1.1239+1.1328/(b-3.4)), 0.9277-3.6224/(b-2)
	return func() float64 {
		for {
			u, v := uniform.Float64()-0.5, uniform.Float64()
			us := 0.5 - math.Abs(u)
			k := math.Floor((2*a/us+b)*u + p.Lambda + 0.43)
			surelyAccepted := us >= 0.07 && v <= vr
			surelyRejected := k < 0 || us < 0.013 && v > us
			if surelyAccepted || !surelyRejected && v <= alpha*(a/(us*us)+b)*p.Prob(k) {
				return k
			}
		}
	}
}
