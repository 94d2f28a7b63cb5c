package submissions

import (
	"fmt"
	"math"
	"slices"

	"queuelab/configs/internal/sheet"
	"queuelab/queues"
	"queuelab/queues/marking"
)

// spare is a number that was not read, and is short enough to be a parameter.
type spare struct {
	value float64
	row   *sheet.Row
}

// keepSpares remembers the numbers in a text that was not read.
func (l *ledger) keepSpares(row *sheet.Row, text string) {
	const mostKept, longest = 100, len("12000")
	if len(l.spares) >= mostKept || !hasDigit(text) {
		return
	}
	for at, from, found := nextNumber(text, 0); found; at, from, found = nextNumber(text, from) {
		x := profileOf([]string{text[at:from]}).most
		isKept := slices.ContainsFunc(l.spares, func(s spare) bool { return s.value == x })
		if x > 0 && len(fmt.Sprint(x)) <= longest && !isKept {
			l.spares = append(l.spares, spare{x, row})
		}
	}
}

// checkSpares refuses a row that fails for no known cause, but is right in every value if a
// number that was not read is its load, its K or its L.
func (a adviser) checkSpares(marks *marking.File) error {
	at := slices.IndexFunc(marks.Values, func(v marking.Value) bool { return v.Verdict == marking.Fail })
	if at < 0 {
		return nil
	}
	failed := marks.Values[at]
	at = slices.IndexFunc(marks.Claims, func(c marking.Claim) bool { return holds(c, failed) })
	if at < 0 || len(marks.Claims[at].Values) < 2 { // one value would fit something by chance
		return nil
	}
	claim := marks.Claims[at]
	for _, s := range a.ledger.spares {
		for _, q := range []quantity{places, rho, lambda, packetLength} {
			if other, possible := withSetting(claim, q, s.value); possible && a.fitsClosely(claim, other) {
				return fmt.Errorf("the results on %s are right for %v = %g, and %s has that number where it was not "+
					"understood: write it there as %s = %[3]g if that is meant, or else take it out",
					claim.Where, q, s.value, s.row.Where(), about[q].key)
			}
		}
	}
	return nil
}

// withSetting is a claim's queue with one parameter changed. A K that is one off is left to
// marking, which names that mistake.
func withSetting(claim marking.Claim, q quantity, x float64) (m queues.Model, possible bool) {
	switch m = claim.Model; q {
	case places:
		m.Capacity = queues.Count(x)
		return m, x == math.Trunc(x) && math.Abs(x-claim.Model.Capacity.Float()) > 1
	case packetLength:
		m.Service = m.Service.Scaled(x / m.Link.L)
		if !claim.ByRate {
			m = withLoad(m, claim.Model.Rho())
		}
		return m, m.Link.L > 0 && x >= shortestUsual
	case lambda:
		x *= m.Service.Mean()
	}
	return withLoad(m, x), x >= lowestLoad && x <= highestLoad
}

// fitsClosely reports whether all of a claim's values are right for a queue, with or
// without the packet in service counted in K.
func (g guesser) fitsClosely(claim marking.Claim, m queues.Model) bool {
	fits := func(m queues.Model) bool {
		for metric, r := range claim.Values {
			if g.misfit(metric, []queues.Model{m}, []float64{r.Value}) > closeFit {
				return false
			}
		}
		return true
	}
	if fits(m) || !m.Finite() {
		return fits(m)
	}
	m.Capacity++
	return fits(m)
}

// holds reports whether a value that was marked is from a claim.
func holds(c marking.Claim, v marking.Value) bool {
	r, found := c.Values[v.Metric]
	return found && v.Where == r.Column.Counting+fmt.Sprint(r.Line) && c.Model.Capacity == v.Point.Model.Capacity
}
