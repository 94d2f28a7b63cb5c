package marking

import (
	"math"
	"slices"
	"strings"

	"queuelab/queues"
)

const unknownCause = "cause unknown"

// LacksCause reports whether a value fails, and nothing is known that would explain it.
func (v Value) LacksCause() bool {
	return v.Verdict == Fail && strings.HasPrefix(v.Cause, unknownCause)
}

// asAWhole is the share of a metric's values that a cause must account for. A fault
// in a program shows in every row, but a mistaken queue may be noisier than the right
// one, so a few may stray.
const asAWhole = 0.75

// explain gives each failure its cause.
func (g grader) explain(f *File) {
	for i := range f.Values {
		if v := &f.Values[i]; v.Verdict == Fail && math.IsNaN(v.Reported) {
			v.Cause = "not a number"
		}
	}
	if otherQueue := g.nameCauses(f); otherQueue != nil {
		g.nameSecondCauses(f, otherQueue)
	}
	g.nameShortRun(f)
	g.nameTheRest(f)
}

// nameTheRest says what can still be said of the failures that have no cause.
func (g grader) nameTheRest(f *File) {
	g.checkLittle(f)
	for i := range f.Values {
		if v := &f.Values[i]; v.isUnexplained() {
			v.Cause = unknownCause
		}
	}
}

// nameCauses takes a metric at a time, since a program may have a different fault in each.
// If one of the faults is that of simulating another queue, it returns that.
func (g grader) nameCauses(f *File) (otherQueue *mistake) {
	byMetric := map[queues.Metric][]*Value{}
	for i := range f.Values {
		if v := &f.Values[i]; v.hasExact() && !math.IsNaN(v.Reported) {
			byMetric[v.Metric] = append(byMetric[v.Metric], v)
		}
	}
	for _, m := range graded {
		if fault := g.nameMistake(f, byMetric[m]); fault != nil && fault.simulates != nil && otherQueue == nil {
			otherQueue = fault
		}
	}
	g.nameTimeFactor(f, byMetric[queues.ET])
	for _, m := range graded {
		g.nameWrongUnit(f, byMetric[m])
		g.nameWrongHeader(f, byMetric[m])
	}
	return otherQueue
}

// nameSecondCauses holds what is still unexplained against the queue that the student did
// simulate: lost ÷ accepted looks different in M/M/1.
func (g grader) nameSecondCauses(f *File, first *mistake) {
	other := *f
	other.Values = slices.Clone(f.Values)
	for i, v := range other.Values {
		m := v.truth.model
		if first.simulates(&m); m.Capacity >= m.Servers && !math.IsNaN(v.Reported) {
			v.truth = g.oracle.of(m)
			other.Values[i] = g.judge(v, v.Point.Seconds)
		}
	}
	g.nameCauses(&other)
	f.Notes = other.Notes
	for i, v := range other.Values {
		if f.Values[i].isUnexplained() && v.Verdict == Fail {
			f.Values[i].Cause = v.Cause
		} else if f.Values[i].isUnexplained() && v.Verdict == Pass {
			f.Values[i].Cause = first.describe(&f.Values[i])
		}
	}
}

func (v *Value) isUnexplained() bool { return v.Verdict == Fail && v.Cause == "" }

func count(values []*Value, holds func(*Value) bool) (n int) {
	for _, v := range values {
		if holds(v) {
			n++
		}
	}
	return n
}

func mostly(values []*Value, holds func(*Value) bool) bool {
	return float64(count(values, holds)) >= asAWhole*float64(len(values))
}

// explainsAll reports whether a cause fits the failures as a whole, and the passes too.
func explainsAll(values []*Value, fits func(*Value) bool) bool {
	failures := slices.DeleteFunc(slices.Clone(values), func(v *Value) bool { return !v.isUnexplained() })
	return len(failures) > 0 && mostly(failures, fits) && mostly(values, fits)
}

func blame(values []*Value, fits func(*Value) bool, cause string) {
	for _, v := range values {
		if v.isUnexplained() && fits(v) {
			v.Cause = cause
		}
	}
}

// miss is how far a value is from what a mistake gives, or +Inf if that is not near. A
// mistake that changes nothing here, as one about K does without a limit, fits a pass.
func (g grader) miss(v *Value, fault *mistake) float64 {
	miss, applies := math.Inf(1), false
	for _, p := range v.truth.predictions(v.meant) {
		if p.mistake != fault {
			continue
		}
		if applies = true; v.isNear(p.value, max(g.tolerance, roughly)) {
			miss = min(miss, math.Abs(v.Reported-p.value)/max(p.value, v.slack, math.SmallestNonzeroFloat64))
		}
	}
	if !applies && v.Verdict != Fail {
		return 0
	}
	return miss
}

// nameMistake names the known mistake that fits a metric's values best, if any fits.
func (g grader) nameMistake(f *File, values []*Value) (best *mistake) {
	if count(values, (*Value).isUnexplained) == 0 {
		return nil
	}
	var witnesses []*Value // the passes, and in a file of few queues the other failures too
	for i := range f.Values {
		if v := &f.Values[i]; v.Verdict == Pass || v.isUnexplained() && len(f.Points) < fewestPoints {
			witnesses = append(witnesses, v)
		}
	}
	least := math.Inf(1)
	for i := range mistakes {
		fault := &mistakes[i]
		fits := func(v *Value) bool { return !math.IsInf(g.miss(v, fault), 1) }
		// Another queue would have moved the other metrics too.
		if !explainsAll(values, fits) || fault.simulates != nil && !mostly(witnesses, fits) {
			continue
		}
		if !weigh(values, fault, math.Inf(1)).favoursMistake() {
			continue
		}
		total := 0.0
		for _, v := range values {
			total += min(g.miss(v, fault), 1)
		}
		if total < least {
			best, least = fault, total
		}
	}
	for _, v := range values {
		if best != nil && v.isUnexplained() && !math.IsInf(g.miss(v, best), 1) {
			v.Cause = best.describe(v)
		}
	}
	return best
}
