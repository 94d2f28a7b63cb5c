package theory

import (
	"math"
	"testing"

	"queuelab/queues/random"
)

// onlyAtoms hides what kind a distribution is.
type onlyAtoms struct{ random.Distribution }

func TestPhasesGiveTheSameArrivalsAsTheirAtoms(t *testing.T) {
	means := random.Table{{Value: 0.5, Weight: 14}, {Value: 8, Weight: 1}}
	for _, service := range []random.Distribution{
		random.Erlang{Average: 1, Phases: 2}, random.Erlang{Average: 1, Phases: 500},
		random.Hyperexponential{Means: means},
	} {
		for _, lambda := range []float64{0.3, 1.5, 12} {
			const limit = 10
			got, want := countArrivals(service, lambda, limit), countArrivals(onlyAtoms{service}, lambda, limit)
			for k := range limit {
				ratios := []float64{got.none / want.none, got.more[k] / want.more[k], got.excess[k] / want.excess[k]}
				for _, ratio := range ratios {
					if !(math.Abs(ratio-1) < 1e-9) {
						t.Errorf("%v, λ = %v, k = %d: the ratios are %v", service, lambda, k, ratios)
					}
				}
			}
		}
	}
}
