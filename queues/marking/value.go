package marking

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/study"
)

// The misfits of a value, from a close match down to one that nothing explains. The
// convention with the least sum of them is the student's.
const (
	nearTruth = iota
	nearMistake
	withinTolerance
	roughlyMistake
	unexplained
)

const (
	// closely is the share within which a long run lands, and which tells two
	// explanations apart when both are within the tolerance.
	closely = 0.01
	// roughly is the lab's own 5%. A mistake is still named so under a tighter tolerance.
	roughly = 0.05
	// wildly is the factor beyond which noise stops being an excuse, however short the run.
	wildly = 3
	// A probability printed to this digit or finer may be off by its rounding: 0.002 is
	// an honest way to print 0.00218.
	honestRounding = 0.001
	// A value that is off by rounding to this digit or a finer one is not called wrong.
	coarseRounding = 0.01
	// leeway keeps a value that lies just on a limit from falling by floating-point error.
	leeway = 1 + 1e-9
)

// judge gives a value its verdict, for a run of the given length.
func (g grader) judge(v Value, seconds float64) Value {
	v.Exact, v.Verdict, v.Cause, v.misfit = v.truth.exact(v.meant), Pass, "", nearTruth
	switch {
	case !v.truth.model.SteadyState():
		return v.notGradable(nearTruth, "an infinite buffer at ρ ≥ 1 has no steady-state value")
	case !v.hasExact():
		return v.notGradable(nearTruth, "this queue has no finite exact value")
	}

	v.slack = v.truth.noise(v.meant, seconds, v.Reported > v.Exact)
	if v.meant.IsProbability() && v.step <= honestRounding*leeway {
		v.slack += v.step / 2
	}
	v.Allowed = max(g.tolerance*v.Exact, v.slack)
	switch possible := v.Reported >= 0 && (v.Reported <= 1 || !v.meant.IsProbability()); {
	case possible && v.isWild() && v.isNear(v.Exact, 0):
		return v.notGradable(roughlyMistake, tooShortToTell)
	case possible && v.isNear(v.Exact, min(closely, g.tolerance)):
		return v
	case possible && v.isNear(v.Exact, g.tolerance):
		v.misfit = withinTolerance
		return v
	case v.step/v.Unit <= coarseRounding*leeway && math.Abs(v.Reported-v.Exact) <= v.step/2*leeway:
		return v.notGradable(withinTolerance, "the value is rounded too coarsely to check")
	}
	v.Verdict, v.misfit = Fail, g.misfitOfFailure(v)
	return v
}

func (v Value) notGradable(misfit float64, why string) Value {
	v.Verdict, v.misfit, v.Cause = NotGradable, misfit, why
	return v
}

const tooShortToTell = "the run is too short to tell a wrong value from noise"

// isTooNoisy reports whether many values are far off, and only their noise kept them from failing.
func (f *File) isTooNoisy() bool {
	farOff := 0.0
	for _, v := range f.Values {
		if v.Cause == tooShortToTell {
			farOff++
		}
	}
	return farOff > (1-asAWhole)*float64(len(f.Values))
}

func (v Value) hasExact() bool {
	return v.truth.model.SteadyState() && !math.IsNaN(v.Exact) && !math.IsInf(v.Exact, 0)
}

// isNear reports whether the value is within a share of another, or within its slack.
func (v Value) isNear(other, share float64) bool {
	return math.Abs(v.Reported-other) <= max(share*other, v.slack)*leeway
}

// isWild reports whether the value is off by a large factor. What is rare may be:
// one run sees none of it, and the next a clump.
func (v Value) isWild() bool {
	rare := (v.meant.IsProbability() || v.meant == queues.ENq) && v.Exact < study.Rare
	return !rare && (v.Reported > wildly*v.Exact || v.Reported < v.Exact/wildly)
}

// misfitOfFailure is low if a known mistake gives the value. Otherwise it grows a little
// with the factor by which the value is off, so that the nearest unit is chosen.
func (g grader) misfitOfFailure(v Value) float64 {
	const furthest = 20 // e²⁰ is beyond the ratio of any two units
	misfit := float64(unexplained)
	if distance := v.distance(); !math.IsNaN(distance) {
		misfit += min(distance, furthest) / furthest / 2 // less than the gap between two misfits
	}
	for _, p := range v.truth.predictions(v.meant) {
		switch {
		case v.undoesConvention(p.mistake):
		case v.isNear(p.value, closely):
			return nearMistake
		case v.isNear(p.value, max(g.tolerance, roughly)):
			misfit = roughlyMistake
		}
	}
	return misfit
}

// undoesConvention reports whether a mistake only leads back to the other reading of K.
// That is no evidence for this one.
func (v Value) undoesConvention(fault *mistake) bool {
	if kExcludesService := v.truth.model.Capacity != v.Point.Model.Capacity; kExcludesService {
		return fault.name == onePlaceTooFew
	}
	return fault.name == onePlaceTooMany
}
