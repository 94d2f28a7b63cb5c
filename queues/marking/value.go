package marking

import (
	"math"

	"queuelab/queues"
)

const (
	// A probability printed to this digit or finer may be off by its rounding: 0.002 is
	// an honest way to print 0.00218.
	honestRounding = 0.001
	// A value that is off by rounding to this digit or a finer one is not called wrong.
	coarseRounding = 0.01
	// Noise that is wider than this share of a value would let a wrong value pass.
	widestNoise = 0.25
	// A small probability is noisy beside its own size, but harmless: so its noise must
	// be wider than this too.
	widestNoiseOfProbability = 0.01
	// leeway keeps a value that lies just on a limit from falling by floating-point error.
	leeway = 1 + 1e-9
)

const (
	tooNoisy      = "the run is too short to tell a wrong value from noise"
	needsLength   = "an overloaded queue grows with the length of the run: give the student's with -T"
	noSteadyState = "an infinite buffer at ρ = 1 has no value to compare with"
)

// judge gives a value its verdict.
func (g grader) judge(v Value) Value {
	v.Exact = v.truth.nearest(v.meant, v.Reported)
	switch {
	case !v.hasExact() && !v.truth.isSteady:
		return v.notGradable(noSteadyState)
	case !v.hasExact():
		return v.notGradable("this queue has no finite exact value")
	}

	v.Allowed = max(g.tolerance*v.Exact, v.slack(v.Reported > v.Exact))
	isPossible := v.Reported >= 0 && (v.Reported <= 1 || !v.meant.IsProbability())
	isNear := isPossible && math.Abs(v.Reported-v.Exact) <= v.Allowed*leeway
	isOffByRounding := v.step/v.Unit <= coarseRounding*leeway && math.Abs(v.Reported-v.Exact) <= v.step/2*leeway
	switch {
	case isNear && v.isTooNoisy():
		return v.notGradable(tooNoisy)
	case isNear:
		v.Verdict = Pass
	case isOffByRounding:
		return v.notGradable("the value is rounded too coarsely to check")
	case v.dependsOnAssumedLength():
		return v.notGradable(needsLength)
	default:
		v.Verdict = Fail
	}
	return v
}

func (v Value) notGradable(why string) Value {
	v.Verdict, v.Cause = NotGradable, why
	return v
}

func (v Value) hasExact() bool { return !math.IsNaN(v.Exact) && !math.IsInf(v.Exact, 0) }

// slack is how far noise and rounding can take a right value, above the exact one or below.
func (v Value) slack(above bool) float64 {
	slack := v.truth.noise(v.meant, v.runs, above)
	if v.meant.IsProbability() && v.step <= honestRounding*leeway {
		slack += v.step / 2
	}
	return slack
}

// Noise is how far chance can take a right value, as a share of the exact one.
func (v Value) Noise() float64 { return v.noise() / v.Exact }

func (v Value) noise() float64 {
	if v.truth == nil {
		return math.NaN()
	}
	return max(v.truth.noise(v.meant, v.runs, true), v.truth.noise(v.meant, v.runs, false))
}

func (v Value) isTooNoisy() bool {
	noise := v.noise()
	return noise > widestNoise*v.Exact && (!v.meant.IsProbability() || noise > widestNoiseOfProbability)
}

// dependsOnAssumedLength reports whether the value grows with a length that nobody stated.
func (v Value) dependsOnAssumedLength() bool {
	return v.Point.LengthAssumed && !v.truth.isSteady && !v.meant.IsProbability()
}

// errorsOff is the error in standard errors, with its sign. The empty start is taken off first.
// It is NaN for a value that tells nothing of the noise, such as a loss too rare to see.
func (v Value) errorsOff() float64 {
	const rarest = 1e-3 // below which a probability is mostly 0
	standardError := v.truth.standardError(v.meant, v.runs)
	if !(standardError > 0) || v.meant != queues.ET && v.Exact < rarest {
		return math.NaN()
	}
	return (v.Reported - v.Exact - v.truth.startBias(v.meant, v.runs)) /
		max(standardError, v.step/2, v.truth.roundingOf(v.meant))
}
