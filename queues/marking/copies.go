package marking

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// NoteCopies remarks on files that have the same digits. It changes no verdict: two students
// who use the same generator and seed get the same digits honestly.
func NoteCopies(files []File) {
	const (
		fewestValues = 3 // which chance would not make equal
		mostNamed    = 3
	)
	holders := map[string][]int{} // the files that have each value
	digits := make([][]string, len(files))
	for i, f := range files {
		digits[i] = tellingDigits(f)
		for _, d := range digits[i] {
			holders[d] = append(holders[d], i)
		}
	}
	for i := range files {
		shared := make([]int, len(files))
		for _, d := range digits[i] {
			for _, other := range holders[d] {
				shared[other]++
			}
		}
		var names []string
		for other, count := range shared {
			if other != i && count >= fewestValues && 2*count > min(len(digits[i]), len(digits[other])) {
				names = append(names, files[other].Name)
			}
		}
		if more := len(names) - mostNamed; more > 0 {
			names = append(names[:mostNamed], fmt.Sprintf("and %d more", more))
		}
		if names != nil {
			files[i].note("Its values have the same digits as those of " + strings.Join(names, ", "))
		}
	}
}

// tellingDigits lists the values that are printed finely enough to show their noise. The exact
// value is left out, since everyone may come to it.
func tellingDigits(f File) (digits []string) {
	for _, v := range f.Values {
		isFine := v.step < v.truth.standardError(v.meant, v.runs)
		if isFine && math.Abs(v.Reported-v.Exact) > v.step && v.Reported != 0 {
			m := v.Point.Model
			digits = append(digits, fmt.Sprintf("%v %.4g %v %.10g", v.Metric, m.Rho(), m.Capacity, v.Reported))
		}
	}
	slices.Sort(digits)
	return slices.Compact(digits)
}
