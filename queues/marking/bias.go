package marking

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

const leansOneWay = "the errors keep one sign across the points, which noise seldom does: longer runs would tell"

// markBias takes the excuse of noise from a metric whose errors keep one sign.
//
// A right simulator may use one seed for every point, and its errors then lean the same way
// too. But their mean is still at most as wide as one of them. So it is the mean error, in
// standard errors, that decides.
func (g grader) markBias(values []Value) {
	const (
		fewestPoints = 5
		doubtful     = 2.5 // with one seed for all points, a right metric lies further out once in 80
		biased       = 4   // and once in 16,000
	)
	for _, m := range graded {
		var errors []float64
		var excused []*Value // beyond the tolerance, but within the noise
		for i := range values {
			v := &values[i]
			if v.Metric != m || math.IsNaN(v.errorsOff()) {
				continue
			}
			errors = append(errors, v.errorsOff())
			if v.Verdict == Pass && math.Abs(v.Reported-v.Exact) > g.tolerance*v.Exact+v.step/2 {
				excused = append(excused, v)
			}
		}
		if len(errors) < fewestPoints || !keepsOneSign(errors) {
			continue
		}
		mean := math.Abs(stat.Mean(errors, nil))
		for _, v := range excused {
			if mean > biased {
				v.Verdict, v.Allowed = Fail, g.tolerance*v.Exact
			} else if mean > doubtful {
				*v = v.notGradable(leansOneWay)
			}
		}
	}
}

// keepsOneSign reports whether nine in ten of the errors lie on one side.
func keepsOneSign(errors []float64) bool {
	above := 0
	for _, e := range errors {
		if e > 0 {
			above++
		}
	}
	return 10*min(above, len(errors)-above) <= len(errors)
}
