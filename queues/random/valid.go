package random

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Validate refuses a law that cannot be one of times: a missing one, or one whose
// parameters are outside their range.
func Validate(d Distribution) error {
	if d == nil {
		return errors.New("is missing")
	}
	if need := unmetNeed(d); need != "" {
		return fmt.Errorf("is a %T, which needs %s", d, need)
	}
	if mean := d.Mean(); !isTime(mean) || !(d.Variance() >= 0) {
		return fmt.Errorf("has the mean %v and the variance %v: give a law of times, with a finite mean",
			mean, d.Variance())
	}
	return nil
}

func isTime(x float64) bool { return x >= 0 && !math.IsInf(x, 1) }

// unmetNeed is what a law's parameters lack, or else "".
func unmetNeed(d Distribution) string {
	unless := func(met bool, need string) string {
		if met {
			return ""
		}
		return need
	}
	switch d := d.(type) {
	case Uniform:
		return unless(0 <= d.Min && d.Min <= d.Max, "0 ≤ Min ≤ Max")
	case Erlang:
		return unless(d.Phases >= 1, "at least one phase")
	case Normal:
		return unless(d.Sigma > 0, "Sigma above 0")
	case Lognormal:
		return unless(d.Average > 0 && d.Deviation >= 0, "Average above 0, and no negative Deviation")
	case Pareto:
		return unless(d.Shape > 1, "Shape above 1, for a finite mean")
	case Hyperexponential:
		return unmetNeed(d.Means)
	case Table:
		negative := slices.ContainsFunc(d, func(a Atom) bool { return a.Value < 0 || a.Weight < 0 })
		return unless(len(d) > 0 && !negative, "some values, and no negative value or weight")
	case Trace:
		return unless(d.Len() > 0, "values, from NewTrace")
	case Discrete:
		return unless(d.count != nil, "to be made by its function, such as Poisson")
	case quantiled:
		invalid := func(a Atom) bool { return !isTime(a.Value) }
		return unless(!slices.ContainsFunc(d.unscaled, invalid), "no negative times")
	}
	return ""
}
