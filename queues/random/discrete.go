package random

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// Discrete is a random whole number of equal steps, such as slots or bytes.
// Poisson, Geometric, Binomial and Bernoulli make one.
type Discrete struct {
	count count
	Step  float64 // the length of one step; 0 or more
}

// steps is the distribution of the number of steps. The zero Discrete takes none.
func (d Discrete) steps() count {
	if d.count == nil {
		return poisson{}
	}
	return d.count
}

// count is a distribution of whole numbers with one peak, which is near its mean or below it.
type count interface {
	Mean() float64
	Variance() float64
	Prob(n float64) float64
	String() string
	draws(Stream) func() float64
}

// Poisson takes n = 0, 1, … steps, for a mean of 0 or more, with the probability
//
//	P(n) = exp(−mean) · meanⁿ/n!.
//
// Gaps of this kind do not give Poisson arrivals: those have [Exponential] gaps.
// See https://en.wikipedia.org/wiki/Poisson_distribution.
func Poisson(mean, step float64) Discrete {
	return Discrete{poisson{distuv.Poisson{Lambda: mean}}, step}
}

// Geometric takes a step for each trial up to and including the first success. For 0 < p ≤ 1,
//
//	P(n) = p(1−p)ⁿ⁻¹, for n = 1, 2, ….
//
// It has about 700/p atoms. See https://en.wikipedia.org/wiki/Geometric_distribution.
func Geometric(p, step float64) Discrete { return Discrete{geometric(p), step} }

// Binomial takes a step for each success among some trials. For 0 < p ≤ 1,
//
//	P(n) = C(trials, n) · pⁿ · (1−p)^(trials−n), for n = 0, …, trials.
//
// See https://en.wikipedia.org/wiki/Binomial_distribution.
func Binomial(trials int, p, step float64) Discrete {
	return Discrete{binomial{distuv.Binomial{N: float64(trials), P: p}}, step}
}

// Bernoulli takes one step with the chance p, and else none.
func Bernoulli(p, step float64) Discrete { return Binomial(1, p, step) }

// IsPoisson reports whether Poisson made the distribution.
func (d Discrete) IsPoisson() bool {
	_, is := d.count.(poisson)
	return is
}

// Mean implements Distribution.
func (d Discrete) Mean() float64 { return d.steps().Mean() * d.Step }

// Variance implements Distribution.
func (d Discrete) Variance() float64 { return d.steps().Variance() * d.Step * d.Step }

// Scaled stretches the step, and leaves the number of steps as it is.
func (d Discrete) Scaled(factor float64) Distribution {
	return Discrete{d.count, scale(d.Step, factor)}
}

// Atoms lists the values outwards from the mean, as far as a float can hold their chances.
func (d Discrete) Atoms() []Atom {
	if d.steps().Variance() == 0 {
		return []Atom{{d.Mean(), 1}}
	}
	walk := func(n, by float64) (atoms []Atom) {
		for ; n >= 0; n += by {
			chance := d.steps().Prob(n)
			if !(chance > 1e-300) {
				break
			}
			atoms = append(atoms, Atom{n * d.Step, chance})
		}
		return atoms
	}
	middle := math.Floor(d.steps().Mean())
	below := walk(middle, -1)
	slices.Reverse(below)
	return normalised(append(below, walk(middle+1, +1)...))
}

func (d Discrete) String() string { return d.steps().String() + "," + seconds(d.Step) }

func (d Discrete) drawer(s Stream) func([]float64) {
	if d.steps().Variance() == 0 {
		return oneByOne(d.Mean)
	}
	draw := d.steps().draws(s)
	return oneByOne(func() float64 { return draw() * d.Step })
}

type binomial struct{ distuv.Binomial }

func (b binomial) String() string {
	if b.N == 1 {
		return "bernoulli:" + number(b.P)
	}
	return fmt.Sprintf("binomial:%.0f,%s", b.N, number(b.P))
}

func (b binomial) draws(s Stream) func() float64 {
	b.Src = s.source
	return b.Rand
}

// geometric is the chance of success in one trial.
type geometric float64

func (p geometric) Mean() float64 { return float64(1 / p) }

func (p geometric) Variance() float64 { return float64((1 - p) / (p * p)) }

func (p geometric) Prob(n float64) float64 {
	if n < 1 {
		return 0
	}
	return float64(p) * math.Exp(-(n-1)*p.decay())
}

// decay is the rate r for which (1−p)ⁿ = e^−rn.
func (p geometric) decay() float64 { return -math.Log1p(-float64(p)) }

func (p geometric) String() string { return "geometric:" + number(float64(p)) }

// draws rounds an exponential up: it passes n with the chance (1−p)ⁿ.
func (p geometric) draws(s Stream) func() float64 {
	exponentials := NewSampler(Exponential(1/p.decay()), s)
	return func() float64 { return math.Floor(exponentials.Next()) + 1 }
}
