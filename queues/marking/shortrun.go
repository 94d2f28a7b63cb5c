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
			blame(values, (*Value).isUnexplained, shortRun)
			f.note(fmt.Sprintf("The values scatter as runs of about %g s would. If the student's were that short, "+
				"give their length, as in -T %[1]g", seconds))
			return
		}
	}
}

const shortRun = "the scatter looks like that of a short run"

// preferShortRun tries the other conventions where no failure has a cause. In the noise
// of a short run, chance matches with mistakes may have chosen the wrong one.
func (g grader) preferShortRun(f *File, readings []File) {
	isExplained := func(v Value) bool { return v.Verdict == Fail && !v.LacksCause() }
	if f.Count(Fail) == 0 || slices.ContainsFunc(f.Values, isExplained) {
		return
	}
	for i, other := range readings {
		isLikelier := i == 0 || other.Count(Fail) < f.Count(Fail) // the first is the manual's
		if g.nameShortRun(&other); other.Notes != nil && isLikelier {
			f.Convention, f.Values, f.Notes = other.Convention, other.Values, append(f.Notes, other.Notes...)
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
		common       = 1e-3   // below which a value is mostly 0, and tells nothing
	)
	values = slices.DeleteFunc(slices.Clone(values), func(v *Value) bool {
		return !(v.truth.standardError(v.meant, 1) > 0) || !v.meant.IsTime() && v.Exact < common
	})
	if len(values) < fewest || isOneSided(values) {
		return 0, false
	}
	// A short run shakes every metric. A fault in one leaves another calm: even its worst
	// value is far below the usual one of the first.
	const farBelow = 10
	calmest, wildest := math.Inf(1), 0.0
	for _, m := range graded {
		column := slices.DeleteFunc(slices.Clone(values), func(v *Value) bool { return v.Metric != m })
		if len(column) >= fewest && isOffByOneFactor(column) {
			return 0, false
		} else if len(column) >= fewest {
			median, worst := deviations(column)
			calmest, wildest = min(calmest, worst), max(wildest, median)
		}
	}
	median, _ := deviations(values)
	return medianNormal * medianNormal / (median * median), wildest <= farBelow*calmest
}

// deviations are in standard errors of a run of one second.
func deviations(values []*Value) (median, worst float64) {
	var all []float64
	for _, v := range values {
		beyondRounding := max(0, math.Abs(v.Reported-v.Exact)-v.step/2)
		all = append(all, beyondRounding/v.truth.standardError(v.meant, 1))
	}
	slices.Sort(all)
	return all[(len(all)-1)/2], all[len(all)-1]
}

// isOffByOneFactor reports whether the values are all off by much the same share, as noise
// does not leave them.
func isOffByOneFactor(values []*Value) bool {
	const alike = 0.25 // of the least of the shares
	least, most := math.Inf(1), math.Inf(-1)
	for _, v := range values {
		off := v.Reported/v.Exact - 1
		least, most = min(least, off), max(most, off)
	}
	return most-least < alike*min(math.Abs(least), math.Abs(most))
}

// isOneSided reports whether nearly all the values are too high, or too low, as a fault
// makes them. The empty start favours one side too, but not as much.
func isOneSided(values []*Value) bool {
	const nearlyNone = 0.12
	above := count(values, func(v *Value) bool { return v.Reported > v.Exact })
	return float64(min(above, len(values)-above)) < nearlyNone*float64(len(values))
}
