package marking

import "math"

// In a short run nearly any mistake lies within the noise of some value. So a mistake is weighed
// against the truth, by the ratio of their likelihoods under normal errors.

// evidence is the sum of squared standard errors by which some values miss the truth, and the same
// for a mistake. Their difference is twice the logarithm of that ratio.
type evidence struct{ againstTruth, againstMistake, values float64 }

// favoursMistake reports whether the mistake takes away most of the misfit.
func (e evidence) favoursMistake() bool { return e.againstMistake < e.againstTruth/2 }

// leavesOnlyNoise reports whether the mistake's misfit is near the 1 a value that chance gives.
func (e evidence) leavesOnlyNoise() bool { return e.againstMistake < 3*e.values }

func (e evidence) lead() float64 { return e.againstTruth - e.againstMistake }

// weigh takes the values that a mistake would change, as from runs of at most the given length.
func weigh(values []*Value, fault *mistake, seconds float64) (sum evidence) {
	for _, v := range values {
		one := v.weigh(fault, min(seconds, v.Point.Seconds))
		sum = evidence{sum.againstTruth + one.againstTruth, sum.againstMistake + one.againstMistake,
			sum.values + one.values}
	}
	return sum
}

func (v *Value) weigh(fault *mistake, seconds float64) (e evidence) {
	const (
		leastError = 0.02                            // of a value, for its rounding and the student's ticks
		furthest   = standardErrors * standardErrors // so that no one row decides
	)
	standardError := max(v.truth.standardError(v.meant, seconds), leastError*v.Exact, v.step)
	misfit := func(expected float64) float64 {
		scale := max(1, expected/v.Exact) // a larger value scatters more, and pays for that width
		z := (v.Reported - expected) / (scale * standardError)
		return min(z*z+2*math.Log(scale), furthest)
	}
	for _, p := range v.truth.predictions(v.meant) {
		if p.mistake != fault || !(v.Exact > 0) {
			continue
		}
		if e == (evidence{}) || misfit(p.value) < e.againstMistake {
			e = evidence{misfit(v.Exact), misfit(p.value), 1}
		}
	}
	return e
}
