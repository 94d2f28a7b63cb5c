package random

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
)

// The distributions are chosen to reach each of the methods by which they are drawn.
var discreteCases = []struct {
	dist           Discrete
	text           string
	mean, variance float64
	value, chance  float64
}{
	{Poisson(3, 1), "poisson:3,1s", 3, 3, 2, 0.22404180765538775},        // 9/2 · e⁻³
	{Poisson(10, 1), "poisson:10,1s", 10, 10, 0, 4.5399929762484854e-05}, // e⁻¹⁰
	{Poisson(40, 0.5), "poisson:40,0.5s", 20, 10, 20, 0.06294703942359303},
	{Geometric(0.25, 2), "geometric:0.25,2s", 8, 48, 6, 0.140625},
	{Geometric(1, 2), "geometric:1,2s", 2, 0, 2, 1},
	{Binomial(10, 0.3, 1), "binomial:10,0.3,1s", 3, 2.1, 3, 0.266827932},
	{Binomial(100, 0.005, 1), "binomial:100,0.005,1s", 0.5, 0.4975, 0, 0.6057704364907279},
	{Binomial(25, 0.039, 1), "binomial:25,0.039,1s", 0.975, 0.936975, 0, 0.3699003069607597},
	{Binomial(25, 0.044, 1), "binomial:25,0.044,1s", 1.1, 1.0516, 0, 0.3246738469894302},
	{Binomial(100, 0.5, 1), "binomial:100,0.5,1s", 50, 25, 50, 0.07958923738717877},
	{Binomial(40, 0.9, 1), "binomial:40,0.9,1s", 36, 3.6, 40, 0.014780882941434608},
	{Binomial(30, 1, 1), "binomial:30,1,1s", 30, 0, 30, 1},
	{Bernoulli(0.3, 4), "bernoulli:0.3,4s", 1.2, 3.36, 0, 0.7},
}

func TestDiscreteDistributionsHaveTheirTextbookValues(t *testing.T) {
	near := func(a, b float64) bool { return scalar.EqualWithinAbsOrRel(a, b, 1e-11, 1e-11) }
	for _, c := range discreteCases {
		for _, d := range []Distribution{c.dist, Table(c.dist.Atoms())} {
			if !near(d.Mean(), c.mean) || !near(d.Variance(), c.variance) {
				t.Errorf("%s as a %T: mean %v, variance %v", c.text, d, d.Mean(), d.Variance())
			}
		}
		chances := map[float64]float64{}
		for _, a := range c.dist.Atoms() {
			chances[a.Value] = a.Weight
		}
		if !near(chances[c.value], c.chance) || c.dist.String() != c.text {
			t.Errorf("%s: %v takes %v with the chance %v, want %v", c.text, c.dist, c.value, chances[c.value], c.chance)
		}
	}
}

func TestDiscreteDrawsFollowTheirAtoms(t *testing.T) {
	const draws = 1_000_000 // so that a value with the probability e⁻¹⁰ is missed if it never comes
	for _, c := range discreteCases {
		seen, sampler := map[float64]float64{}, NewSampler(c.dist, Seeds{}.Stream(Services, 0))
		for range draws {
			seen[sampler.Next()]++
		}
		for _, a := range c.dist.Atoms() {
			// Five standard errors, and two draws for the values that are too rare to be normal.
			want := draws * a.Weight
			if math.Abs(seen[a.Value]-want) > 5*math.Sqrt(want*(1-a.Weight))+2 {
				t.Errorf("%v took %v in %v draws, want %.0f", c.dist, a.Value, seen[a.Value], want)
			}
			delete(seen, a.Value)
		}
		if len(seen) > 0 {
			t.Errorf("%v took values that it cannot: %v", c.dist, seen)
		}
	}
}
