package random

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
)

// Validate refuses a distribution that is missing, or whose parameters are outside their range.
func Validate(d Distribution) error {
	if isMissing(d) {
		return errors.New("is missing")
	}
	if p := ProcessOf(d); p != nil {
		return p.Validate()
	}
	if need := unmetNeed(d); need != "" {
		return fmt.Errorf("is a %T, which needs %s", d, need)
	}
	if !isFinite(reflect.ValueOf(d)) {
		return fmt.Errorf("is a %T, which needs finite parameters: none may be NaN or infinite", d)
	}
	if mean := d.Mean(); !isTime(mean) || !(d.Variance() >= 0) {
		return fmt.Errorf("has the mean %v and the variance %v: give a distribution of times, with a finite mean",
			mean, d.Variance())
	}
	return nil
}

// isMissing reports whether d is nil, or a nil pointer such as (*Pareto)(nil).
func isMissing(d Distribution) bool {
	return !reflect.Indirect(reflect.ValueOf(d)).IsValid()
}

// isFinite reports whether all the numbers in a value are finite. It looks into lists and
// exported fields, so it covers the parameters of every distribution, a new one too.
func isFinite(v reflect.Value) bool {
	switch v = reflect.Indirect(v); v.Kind() {
	case reflect.Float64:
		return !math.IsNaN(v.Float()) && !math.IsInf(v.Float(), 0)
	case reflect.Slice:
		for i := range v.Len() {
			if !isFinite(v.Index(i)) {
				return false
			}
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanInterface() && !isFinite(field) {
				return false
			}
		}
	default:
	}
	return true
}

func isTime(x float64) bool { return x >= 0 && !math.IsInf(x, 1) }

// unmetNeed is what a distribution's parameters lack, or else "".
func unmetNeed(d Distribution) string {
	unless := func(met bool, need string) string {
		if met {
			return ""
		}
		return need
	}
	switch d := reflect.Indirect(reflect.ValueOf(d)).Interface().(type) {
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
		if b, ok := d.count.(binomial); ok && b.N < 0 || d.Step < 0 {
			return "no negative step or number of trials"
		}
		return unless(d.count != nil, "to be made by its function, such as Poisson")
	case quantiled:
		if d.quantile == nil {
			return "a quantile function"
		}
		invalid := func(a Atom) bool { return !isTime(a.Value) }
		allTimes := len(d.unscaled) > 0 && !slices.ContainsFunc(d.unscaled, invalid)
		return unless(allTimes, "finite times, and no negative times")
	}
	return ""
}
