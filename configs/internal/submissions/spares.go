package submissions

import (
	"fmt"
	"math"
	"slices"

	"queuelab/configs/internal/param"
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

// checkSpares refuses a row that fails, but is right in every value if a number that was not read
// is its load. It does the same for a block of rows with another K or L that the file mentions.
func (a adviser) checkSpares(marks *marking.File) error {
	at := claimOfFirst(marks, func(v marking.Value) bool { return v.Verdict == marking.Fail })
	if at < 0 {
		return nil
	}
	row, block := marks.Claims[at:at+1], a.blockAround(at, marks.Claims)
	if err := a.checkReach(a.claimed[at], block); err != nil {
		return err
	}
	for _, s := range a.ledger.spares {
		for _, q := range []quantity{places, rho, lambda, packetLength} {
			if q.isLoad() && a.isRightFor(row, q, s.value) || !q.isLoad() && a.isRightFor(block, q, s.value) {
				return fmt.Errorf("the results on %s are right for %v = %g, and %s has that number where it was not "+
					"understood: write it there as %s = %[3]g if that is meant, or else take it out",
					row[0].Where, q, s.value, s.row.Where(), about[q].key)
			}
		}
	}
	return nil
}

// blockAround is the sweep that one of the claims is in: the same columns, the same K, and no
// start from a lower load.
func (a adviser) blockAround(at int, claims []marking.Claim) []marking.Claim {
	goesOn := func(i int) bool {
		above, m := claims[i-1].Model, claims[i].Model
		return a.claimed[i-1].series == a.claimed[i].series && above.Capacity == m.Capacity && above.Rho() <= m.Rho()
	}
	from, to := at, at+1
	for from > max(0, at-guessRows) && goesOn(from) {
		from--
	}
	for to < min(len(claims), at+guessRows) && goesOn(to) {
		to++
	}
	return claims[from:to]
}

// checkReach refuses a block that took its K from some line of text, and is right for that of another
// line or for none. How far such a line reaches is easily mistaken.
func (a adviser) checkReach(e entry, block []marking.Claim) error {
	standsWithResults := func(c column) bool { return c.is(places) && (!e.series.isLog || c.sure && !a.isReport) }
	isFirm := e.series.said[places] != "" || slices.ContainsFunc(e.series.parameters, standsWithResults)
	if isFirm || e.block != noBlock || a.Flags.Has(param.K) {
		return nil
	}
	others := a.ledger.placesSaid
	if !e.series.metrics()[pLoss] {
		others = append([]float64{math.Inf(1)}, others...)
	}
	for _, k := range others {
		if a.isRightFor(block, places, k) {
			return fmt.Errorf("the results from %s are right for K = %v, but the text was taken to give them K = %v: "+
				"write their K right above them, or give -K with every K of the file to mark them as they stand",
				block[0].Where, countOf(k), block[0].Model.Capacity)
		}
	}
	return nil
}

func countOf(k float64) queues.Count {
	if k >= math.MaxInt32 {
		return queues.Unlimited
	}
	return queues.Count(k)
}

// isRightFor reports whether some claims fit closely, and all pass, with one parameter changed.
func (a adviser) isRightFor(claims []marking.Claim, q quantity, x float64) bool {
	claims, values := slices.Clone(claims), 0
	for i, claim := range claims {
		m, possible := withSetting(claim, q, x)
		if !possible || i == 0 && !a.fitsClosely(claim, m) {
			return false
		}
		claims[i].Model, values = m, values+len(claim.Values)
	}
	marks := a.mark(marking.Submission{Claims: claims, Tick: a.Tick})
	return values > 1 && marks.Count(marking.Pass) == len(marks.Values) // one value would fit something by chance
}

// withSetting is a claim's queue with one parameter changed. A K that is one off is left to
// marking, which names that mistake.
func withSetting(claim marking.Claim, q quantity, x float64) (m queues.Model, possible bool) {
	switch m = claim.Model; q {
	case places:
		m.Capacity = countOf(x)
		return m, x == math.Trunc(x) && math.Abs(x-claim.Model.Capacity.Float()) > 1
	case packetLength:
		const roundLength = 4 // bits, of which 500, 1500 and 1024 are all multiples
		m.Service = m.Service.Scaled(x / m.Link.L)
		if !claim.ByRate {
			m = withLoad(m, claim.Model.Rho())
		}
		return m, m.Link.L > 0 && x != m.Link.L && x >= shortestUsual && math.Mod(x, roundLength) == 0
	case lambda:
		x *= m.Service.Mean()
	}
	return withLoad(m, x), x >= lowestLoad && x <= highestLoad && !isClose(x, m.Rho())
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

// claimOfFirst finds the claim behind the first value of some kind, or is -1.
func claimOfFirst(marks *marking.File, isWanted func(marking.Value) bool) int {
	at := slices.IndexFunc(marks.Values, isWanted)
	if at < 0 {
		return -1
	}
	return slices.IndexFunc(marks.Claims, func(c marking.Claim) bool { return holds(c, marks.Values[at]) })
}

// holds reports whether a value that was marked is from a claim.
func holds(c marking.Claim, v marking.Value) bool {
	r, found := c.Values[v.Metric]
	return found && v.Where == r.Column.Counting+fmt.Sprint(r.Line) && c.Model.Capacity == v.Point.Model.Capacity
}

// checkUnreadColumns refuses a table that comes right if a column of whole numbers, which was not
// read, is its K or its L.
func (a adviser) checkUnreadColumns(marks *marking.File) error {
	const mostRows = 2000 // for each is marked again
	const farFewer = 4    // times, which leaves room for a row that is truly wrong
	at := claimOfFirst(marks, func(v marking.Value) bool { return v.Verdict != marking.Pass })
	if at < 0 {
		return nil
	}
	t := a.claimed[at].series.table
	if t.isOwn || t.isLog || len(a.entries) > mostRows || notPassed(marks) < 2 {
		return nil
	}
	for _, c := range t.columns[:min(len(t.columns), guessColumns)] {
		p := profileOf(t.sample(c))
		if c.isRead() || a.Columns.names(c) || p.count == 0 || !p.whole {
			continue
		}
		q := places
		if p.least >= shortestUsual {
			q = packetLength
		}
		if t.has(q.is) || q == packetLength && !p.isSetting() || q == places && p.most > maxColumns {
			continue
		}
		guess := proposal{columns: a.Columns.naming(c, q)}
		if other := a.marksWith(guess); other != nil && farFewer*notPassed(other) <= notPassed(marks) {
			a.propose(guess)
			return fmt.Errorf("the results from %s are right if %s is %v: say what it is with --columns",
				marks.Claims[at].Where, c.label(), q)
		}
	}
	return nil
}
