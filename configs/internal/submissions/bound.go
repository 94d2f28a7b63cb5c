package submissions

import (
	"cmp"
	"regexp"
	"strings"

	"queuelab/queues"
	"queuelab/queues/marking"
)

// A bound is a cell such as "<1e-6", which people and programs write for a loss that is too
// rare to see.

var boundSign = regexp.MustCompile(`^(?:(<[<=]?|≤|≪)|>=?|≥) ?`)

// cutBound returns the number of a cell without the sign of a bound, if it has one.
func cutBound(cell string) (number string, isBound, isUpper bool) {
	if cell == "" || cell[0] <= '9' { // it starts as a number does, which spares a large file the search
		return cell, false, false
	}
	sign := boundSign.FindStringSubmatch(cell)
	if sign == nil || !isNumber(cell[len(sign[0]):]) {
		return cell, false, false
	}
	return cell[len(sign[0]):], true, sign[1] != ""
}

// cutLessThan takes the sign of an upper bound off the words before a number.
func cutLessThan(before string) (words string, found bool) {
	words = strings.TrimRight(before, " =:<≤")
	return words, strings.ContainsAny(before[len(words):], "<≤")
}

// upTo makes an upper bound a value: the middle of its range, with the whole range as its
// rounding. Only a small probability can be checked so, since any wrong value may lie
// under a wide bound.
func upTo(bound marking.Reported, m queues.Metric) (r marking.Reported, canCheck bool) {
	const widest = 0.001 // the rounding that marking allows a probability
	r = bound
	r.Value, r.Step = bound.Value/2, bound.Value
	return r, m.IsProbability() && bound.Value > 0 && bound.Value*cmp.Or(bound.Unit, 1) <= widest
}
