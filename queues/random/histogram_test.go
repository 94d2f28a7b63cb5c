package random

import (
	"math"
	"testing"
)

func TestAHistogramFollowsTheDistributionFunction(t *testing.T) {
	const draws = 100_000
	// By Dvoretzky, Kiefer and Wolfowitz, a sample strays further once in a million.
	furthest := math.Sqrt(math.Log(2e6) / (2 * draws))
	all := Histograms(358, draws, Exponential(2), Pareto{1, 1.5}, Poisson(3, 0.5), Hyperexponential{Table{{1, 9}, {11, 1}}})
	for _, h := range all {
		for i, exact := range h.Exact {
			if math.Abs(h.Sample[i]-exact) > furthest {
				t.Errorf("%v has %v of its draws up to bin %d, want %v", h.Of, h.Sample[i], i, exact)
			}
		}
	}
	if h := all[1]; math.Abs(h.Exact[10]-(1-math.Exp(-10*h.Width/2))) > 1e-4 {
		t.Errorf("the exponential's distribution function is %v at %v", h.Exact[10], 10*h.Width)
	}
}
