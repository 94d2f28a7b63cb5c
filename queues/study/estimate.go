package study

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Estimate is one metric over the runs of a point. What does not exist is NaN.
type Estimate struct {
	Runs      []float64
	Mean      float64
	HalfWidth float64 // of the 95% interval, by Student's t
	Exact     float64
	// Sampled is the same probability by importance sampling. It is nil where
	// counting is enough, or where the queue cannot be sampled.
	Sampled *Sampled
}

// String is the estimate to report beside its exact value: 0.225 ± 0.0004 (exact 0.225).
func (e Estimate) String() string {
	shown := e.Shown()
	text := fmt.Sprintf("%.4g", shown.Mean)
	if e.Sampled != nil {
		text = "sampled " + text
	}
	if shown.HalfWidth > 0 {
		text += fmt.Sprintf(" ± %.2g", shown.HalfWidth)
	}
	if !math.IsNaN(e.Exact) {
		text += fmt.Sprintf(" (exact %.4g)", e.Exact)
	}
	return text
}

// Shown is the estimate to report: the sampled one if there is one, and
// otherwise the counted one.
func (e Estimate) Shown() Estimate {
	if e.Sampled != nil {
		return e.Sampled.Estimate
	}
	return e
}

// NewEstimate sums up independent runs that were made outside a [Runner].
func NewEstimate(runs []float64, exact float64) Estimate { return estimate(runs, exact) }

func estimate(runs []float64, exact float64) Estimate {
	e := Estimate{Runs: runs, Mean: math.NaN(), HalfWidth: math.NaN(), Exact: exact}
	known := slices.DeleteFunc(slices.Clone(runs), math.IsNaN)
	n := float64(len(known))
	switch {
	case n == 0:
	case slices.Min(known) == slices.Max(known):
		if e.Mean = known[0]; n > 1 {
			e.HalfWidth = 0
		}
	default:
		mean, deviation := stat.MeanStdDev(known, nil)
		e.Mean = mean
		// Student's 95% interval, which leaves 2.5% on each side.
		e.HalfWidth = distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * deviation / math.Sqrt(n)
	}
	return e
}

// Covers reports whether the 95% interval holds the exact value.
func (e Estimate) Covers() bool { return math.Abs(e.Mean-e.Exact) <= e.HalfWidth }

// Error is the mean's distance from the exact value, as a share of that value.
func (e Estimate) Error() float64 {
	if e.Mean == e.Exact {
		return 0
	}
	return e.Mean/e.Exact - 1
}

// Minus is the paired difference: run by run, on the same random numbers.
func (e Estimate) Minus(other Estimate) Estimate {
	differences := make([]float64, len(e.Runs))
	for i := range differences {
		differences[i] = e.Runs[i] - other.Runs[i]
	}
	return estimate(differences, math.NaN())
}
