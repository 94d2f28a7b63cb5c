package random

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
)

func TestNoParameterMayBeNaNOrInfinite(t *testing.T) {
	with := func(x float64) []Distribution {
		return []Distribution{
			Deterministic(x), Exponential(x), Erlang{x, 2}, Uniform{x, 1}, Uniform{0, x}, Normal{x, 1}, Normal{1, x},
			Lognormal{x, 1}, Lognormal{1, x}, Pareto{x, 3}, Pareto{1, 1 + x}, &Pareto{1, 1 + x},
			Table{{x, 1}}, Table{{1, x}}, Hyperexponential{Table{{x, 1}}}, Hyperexponential{Table{{1, x}}},
			Poisson(x, 1), Poisson(1, x), Geometric(x, 1), Binomial(3, x, 1), NewTrace("t", []float64{1, x}),
			FromQuantile("own", func(float64) float64 { return x }),
		}
	}
	for _, x := range []float64{0.5, math.NaN(), math.Inf(1), math.Inf(-1)} {
		for _, d := range with(x) {
			if err := Validate(d); (err == nil) != (x == 0.5) {
				t.Errorf("%T %v with %v: %v", d, d, x, err)
			}
		}
	}
}

func TestWhatCannotBeDrawnFromIsRefusedAndDrawsNaN(t *testing.T) {
	for i, d := range []Distribution{
		nil, (*Pareto)(nil), &Pareto{1, 1}, FromQuantile("own", nil), Discrete{}, Trace{}, Table{}, Erlang{},
		Binomial(-3, -1, 1), Geometric(-1, -1),
	} {
		if x := NewSampler(d, Seeds{}.Stream(Services, 0)).Next(); Validate(d) == nil || !math.IsNaN(x) {
			t.Errorf("case %d, a %T: drew %v, and the error is %v", i, d, x, Validate(d))
		}
	}
}

func TestAQuantileFunctionHasTheMomentsOfItsTail(t *testing.T) {
	for _, shape := range []float64{0.5, 1, 1.01, 1.5, 1.8, 2, 2.01, 2.1, 3, 4.9, 5.1, 9} {
		for _, shift := range []float64{0, -1, 3} {
			d := FromQuantile("own", func(u float64) float64 { return math.Pow(1-u, -1/shape) + shift })
			if err := Validate(d); (err == nil) != (shape > 1) {
				t.Errorf("shape %v, shift %v: %v", shape, shift, err)
			}
			// A shift moves the measured shape a little, which matters most just above a shape of 2.
			tolerance := 1e-8 + 1e-4*math.Abs(shift)
			want := Pareto{shape / (shape - 1), shape}
			sameMean := scalar.EqualWithinRel(d.Mean(), want.Mean()+shift, 1e-7)
			if shape > 1 && (!sameMean || !scalar.EqualWithinRel(d.Variance(), want.Variance(), tolerance)) {
				t.Errorf("shape %v, shift %v: mean %v and variance %v, want %v and %v",
					shape, shift, d.Mean(), d.Variance(), want.Mean()+shift, want.Variance())
			}
		}
	}
}
