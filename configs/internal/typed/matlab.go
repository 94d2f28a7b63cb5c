package typed

import (
	"fmt"
	"strings"
)

// Our ranges are FROM:TO:STEP, and MATLAB's are FROM:STEP:TO. Read our way, one of
// MATLAB's is reversed (0.5:0.1:1.5) or has a single point (5:5:50).

// doubtRanges says what to type if a range in a list has a single point only
// because of its order. Otherwise it is "".
func doubtRanges(text string) string {
	for _, item := range Items(text) {
		parts := strings.Split(item, ":")
		if right, isMatlab := fromMatlab(parts); isMatlab && !reversed(parts) {
			return fmt.Sprintf("%s is the one value %s, since a range is FROM:TO:STEP. "+
				"For steps of %s up to %s, type %s.",
				item, parts[0], parts[1], parts[2], right)
		}
	}
	return ""
}

// fromMatlab rewrites a range that makes sense in MATLAB's order and not in ours.
func fromMatlab(parts []string) (right string, isMatlab bool) {
	x, ok := rangeValues(parts)
	if !ok {
		return "", false
	}
	first, middle, last := x[0], x[1], x[2]
	severalOurWay := last > 0 && first+last <= middle
	switch {
	case severalOurWay:
	case middle > 0 && first+middle <= last*(1+1e-9): // allowing for rounding, as in 0.1:0.2:0.3
		return parts[0] + ":" + parts[2] + ":" + parts[1], true
	case middle < 0 && last < first: // counting down
		return parts[2] + ":" + parts[0] + ":" + strings.TrimPrefix(parts[1], "-"), true
	}
	return "", false
}

func reversed(parts []string) bool {
	x, _ := rangeValues(parts)
	return x[1] < x[0]
}

// rangeValues reads the three parts of a range, in whatever dimension has their units.
func rangeValues(parts []string) (x [3]float64, ok bool) {
	if len(parts) != len(x) {
		return x, false
	}
	for _, d := range listed {
		var faults [3]error
		for i := range x {
			x[i], faults[i] = d.Any(parts[i])
		}
		if faults == [3]error{} {
			return x, true
		}
	}
	return x, false
}
