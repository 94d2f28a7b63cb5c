package marking

import (
	"fmt"
	"math"
	"slices"
)

// runLengths are those that students choose, in seconds, from the longest down.
var runLengths = []float64{2000, 1000, 500, 200, 100, 50, 20, 10, 5, 2, 1, 0.5, 0.2, 0.1}

// fewestPoints is as many queues as it takes to see a pattern.
const fewestPoints = 3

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
	if suggested > 0 && g.nameMistakeInNoise(f, values, suggested) {
		return
	}
	isNoise = isNoise && (len(f.Points) >= fewestPoints || g.obeysLittle(f, suggested))
	// A median of a few values is rough, and the standard errors err on the wide side.
	const doubt = 10
	for _, seconds := range runLengths {
		plausible := isNoise && suggested/doubt <= seconds && seconds <= suggested
		if plausible && !slices.ContainsFunc(values, g.failsAt(seconds)) {
			blame(values, (*Value).isUnexplained, shortRun)
			f.note(fmt.Sprintf("The values scatter as runs of about %g s would. If the student's were that short, "+
				"give their length, as in -T %[1]g", seconds))
			return
		}
	}
}

const (
	shortRun       = "the scatter looks like that of a short run"
	mistakeInNoise = "The values scatter more than runs of the assumed length would: give the student's with -T"
)

func (g grader) failsAt(seconds float64) func(*Value) bool {
	return func(v *Value) bool { return g.judge(*v, min(seconds, v.Point.Seconds)).Verdict == Fail }
}

// nameMistakeInNoise finds a mistake that shows through the scatter of a short run. A length that
// would excuse every value is then no advice to give.
func (g grader) nameMistakeInNoise(f *File, values []*Value, seconds float64) (found bool) {
	// One row can give no more than 25, and chance gives far less.
	var best *mistake
	lead := 30.0
	for i := range mistakes {
		if values[len(values)-1].undoesConvention(&mistakes[i]) {
			continue
		}
		if e := weigh(values, &mistakes[i], seconds); e.favoursMistake() && e.leavesOnlyNoise() && e.lead() > lead {
			best, lead = &mistakes[i], e.lead()
		}
	}
	if best == nil {
		return false
	}
	for _, v := range values {
		switch {
		case !v.isUnexplained():
		case v.weigh(best, seconds).lead() > 0:
			v.Cause = best.describe(v)
		case !g.failsAt(seconds)(v):
			v.Cause = shortRun
		}
	}
	f.note(mistakeInNoise)
	return true
}

// preferShortRun tries the other conventions where the failures have no cause, or one that may be
// chance. In the noise of a short run, such matches may have chosen the wrong one. The notes are
// those that the file had before it was marked.
func (g grader) preferShortRun(f *File, readings []File, notes []string) {
	isNoisy := slices.Contains(f.Notes, mistakeInNoise)
	if f.Count(Fail) == 0 || slices.ContainsFunc(f.Values, Value.isAccused) && !isNoisy && !f.mayMatchByChance() {
		return
	}
	var best *File
	for i, other := range readings {
		isLikelier := i == 0 || other.Count(Fail) < f.Count(Fail) // the first is the manual's
		if !isLikelier && !isNoisy {
			continue
		}
		other.Values = slices.Clone(other.Values)
		for j := range other.Values {
			if other.Values[j].Verdict == Fail {
				other.Values[j].Cause = ""
			}
		}
		if g.nameShortRun(&other); other.Notes == nil {
			continue
		}
		if needsNoMistake := !slices.Contains(other.Notes, mistakeInNoise); needsNoMistake {
			best = &other
			break
		} else if best == nil {
			best = &other
		}
	}
	if best != nil {
		g.nameTheRest(best)
		f.Convention, f.Values, f.Notes = best.Convention, best.Values, slices.Concat(notes, best.Notes)
	}
}

// isAccused reports whether a value fails for a mistake that was named.
func (v Value) isAccused() bool { return v.Verdict == Fail && !v.LacksCause() && v.Cause != shortRun }

// mayMatchByChance reports whether a file has too few queues to bear its causes out, unless
// one cause gives several of its values closely.
func (f *File) mayMatchByChance() bool {
	failures := slices.DeleteFunc(slices.Clone(f.Values), func(v Value) bool { return v.Verdict != Fail })
	strays := func(v Value) bool { return v.misfit != nearMistake || v.Cause != failures[0].Cause }
	return len(f.Points) < fewestPoints && (len(failures) == 1 || slices.ContainsFunc(failures, strays))
}

// lengthFromScatter estimates the length of the runs from the median deviation, since
// a standard error shrinks with the root of that length.
func lengthFromScatter(values []*Value) (seconds float64, isNoise bool) {
	const (
		fewest       = 4      // values that show a pattern
		medianNormal = 0.6745 // the median of |Z| for a standard normal Z
		common       = 1e-3   // below which a value is mostly 0, and tells nothing
	)
	values = slices.DeleteFunc(slices.Clone(values), func(v *Value) bool {
		return !(v.truth.standardError(v.meant, 1) > 0) || !v.meant.IsTime() && v.Exact < common
	})
	if len(values) < 2 {
		return 0, false
	}
	median, _ := deviations(values)
	seconds = medianNormal * medianNormal / (median * median)
	isOnePoint := values[0].Point == values[len(values)-1].Point // whose metrics stray together
	if len(values) >= fewest && !isOnePoint && isOneSided(values) {
		return seconds, false
	}
	// A short run shakes every metric. A fault in one leaves another calm: even its worst
	// value is far below the usual one of the first.
	const farBelow = 10
	calmest, wildest := math.Inf(1), 0.0
	for _, m := range graded {
		column := slices.DeleteFunc(slices.Clone(values), func(v *Value) bool { return v.Metric != m })
		if len(column) >= fewest && isOffByOneFactor(column) {
			return seconds, false
		} else if len(column) >= fewest {
			median, worst := deviations(column)
			calmest, wildest = min(calmest, worst), max(wildest, median)
		}
	}
	return seconds, wildest <= farBelow*calmest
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
