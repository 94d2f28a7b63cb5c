package marking

import (
	"fmt"
	"math"
	"slices"
)

// runLengths are those that students choose, in seconds, from the longest down.
var runLengths = []float64{2000, 1000, 500, 200, 100, 50, 20, 10, 5, 2, 1, 0.5, 0.2, 0.1}

// nameShortRun finds failures that are only the noise of a shorter run than was
// assumed. The passes then scatter too, and to both sides: one bad row among good
// ones is no short run.
func (g grader) nameShortRun(f *File) {
	var values []*Value
	for i := range f.Values {
		if v := &f.Values[i]; v.Verdict == Pass || v.isUnexplained() {
			values = append(values, v)
		}
	}
	if count(values, (*Value).isUnexplained) == 0 {
		return
	}
	suggested, isNoise := lengthFromScatter(values)
	// A median of a few values is rough, and the standard errors err on the wide side.
	const doubt = 10
	for _, seconds := range runLengths {
		plausible := isNoise && suggested/doubt <= seconds && seconds <= suggested
		stillFails := func(v *Value) bool { return g.judge(*v, min(seconds, v.Point.Seconds)).Verdict == Fail }
		if plausible && !slices.ContainsFunc(values, stillFails) {
			blame(values, (*Value).isUnexplained, "the scatter looks like that of a short run")
			f.note(fmt.Sprintf("The values scatter as runs of about %g s would. If the student's were that short, "+
				"give their length, as in -T %[1]g", seconds))
			return
		}
	}
}

// lengthFromScatter estimates the length of the runs from the median deviation, since
// a standard error shrinks with the root of that length.
func lengthFromScatter(values []*Value) (seconds float64, isNoise bool) {
	const (
		fewest       = 4      // values that a median needs
		medianNormal = 0.6745 // the median of |Z| for a standard normal Z
		eitherSide   = 0.15   // the least share on each side; the empty start favours one
		common       = 1e-3   // below which a value is mostly 0, and tells nothing
	)
	var deviations []float64
	above := 0.0
	for _, v := range values {
		if se := v.truth.standardError(v.meant, 1); se > 0 && v.Exact/v.Unit > common {
			deviations = append(deviations, max(0, math.Abs(v.Reported-v.Exact)-v.step/2)/se)
			if v.Reported > v.Exact {
				above++
			}
		}
	}
	n := float64(len(deviations))
	if n < fewest || min(above, n-above) < eitherSide*n {
		return 0, false
	}
	slices.Sort(deviations)
	return math.Pow(medianNormal/deviations[(len(deviations)-1)/2], 2), true
}
