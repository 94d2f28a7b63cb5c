package marking

import (
	"iter"
	"math"
	"slices"

	"queuelab/queues"
)

// Point is the rows of a file that describe the same queue and length of run.
type Point struct {
	*Claim // the first of them
	claims []*Claim
}

// graded is the metrics that are marked, in the order in which they are shown.
var graded = []queues.Metric{queues.EN, queues.ENq, queues.ET, queues.PIdle, queues.PLoss}

func gather(claims []Claim) (points []*Point) {
	type key struct {
		model   modelKey
		seconds float64
	}
	known := map[key]*Point{}
	for i := range claims {
		claim := &claims[i]
		k := key{keyOf(claim.Model), claim.Seconds}
		if known[k] == nil {
			known[k] = &Point{Claim: claim}
			points = append(points, known[k])
		}
		known[k].claims = append(known[k].claims, claim)
	}
	return points
}

// reports yields what each of the rows says of a metric.
func (p *Point) reports(m queues.Metric) iter.Seq[Reported] {
	return func(yield func(Reported) bool) {
		for _, claim := range p.claims {
			if r, ok := claim.Values[m]; ok && !yield(r) {
				return
			}
			for _, r := range claim.Repeats[m] {
				if !yield(r) {
					return
				}
			}
		}
	}
}

// markRepeats marks a metric at a point. Repeats are averaged, unless they lie so
// far apart that they cannot be runs of one queue: a wrong row would hide in the
// mean, and two wrong ones might cancel.
func (g grader) markRepeats(p *Point, m queues.Metric, c Convention) []Value {
	truth := g.oracle.of(c.model(p.Model))
	mark := func(r Reported, value, step float64) Value {
		v := Value{Point: p, Metric: m, Where: r.where(p), Reported: value, Unit: c.unit(m, r), step: step}
		v.column, v.truth, v.meant = r.Column, truth, c.metric(m)
		return g.judge(v, p.Seconds)
	}

	var values []float64
	var furthest Reported // from the exact value, and so the first to look at
	exact, sum, step, distance := truth.exact(c.metric(m)), 0.0, math.Inf(1), -1.0
	for r := range p.reports(m) {
		value := r.Value * c.unit(m, r)
		values, sum, step = append(values, value), sum+value, min(step, r.Step*c.unit(m, r))
		if d := math.Abs(value - exact); d > distance || len(values) == 1 || math.IsNaN(value) {
			furthest, distance = r, d
		}
	}
	if values == nil {
		return nil
	}
	slices.Sort(values)
	pooled := mark(furthest, sum/float64(len(values)), step)
	if !g.disagree(values, pooled) {
		if pooled.Verdict != Fail {
			pooled.Where = firstOf(p.reports(m)).where(p)
		}
		return []Value{pooled}
	}

	var marks []Value
	for _, r := range extremes(p.reports(m), func(r Reported) float64 { return r.Value * c.unit(m, r) }, values) {
		v := mark(r, r.Value*c.unit(m, r), r.Step*c.unit(m, r))
		v.Apart = true
		marks = append(marks, v)
	}
	return marks
}

// extremes cuts a long list of rows down to its lowest and highest, which settle the
// verdict. sorted holds the values of them all.
func extremes(rows iter.Seq[Reported], valueOf func(Reported) float64, sorted []float64) (kept []Reported) {
	const fromEachEnd = 50
	if len(sorted) <= 2*fromEachEnd {
		return slices.Collect(rows)
	}
	wanted := slices.Concat(sorted[:fromEachEnd], sorted[len(sorted)-fromEachEnd:])
	for r := range rows {
		if at, found := slices.BinarySearch(wanted, valueOf(r)); found {
			kept, wanted = append(kept, r), slices.Delete(wanted, at, at+1)
		}
	}
	return kept
}

// disagree reports whether sorted repeats differ by more than two right values can:
// one at each end of what is allowed.
func (g grader) disagree(sorted []float64, pooled Value) bool {
	if len(sorted) == 1 || !pooled.hasExact() {
		return false
	}
	median := sorted[len(sorted)/2]
	noise := pooled.truth.noise(pooled.meant, pooled.Point.Seconds, true)
	allowed := max(g.tolerance*math.Abs(median), noise) + pooled.step/2
	hasNaN := math.IsNaN(sorted[0]) && !math.IsNaN(sorted[len(sorted)-1]) // which sorts first
	return hasNaN || median-sorted[0] > 2*allowed || sorted[len(sorted)-1]-median > 2*allowed
}

func firstOf(reports iter.Seq[Reported]) (first Reported) {
	for first = range reports {
		break
	}
	return first
}

const sameRepeats = "the repeats are identical: the same seed in every run"

// identicalRows counts a point's rows if they all say the same, and is 0 otherwise.
func (p *Point) identicalRows() (rows int) {
	for _, m := range graded {
		first, count, oneColumn := firstOf(p.reports(m)), 0, true
		for r := range p.reports(m) {
			if r.Value != first.Value {
				return 0
			}
			count, oneColumn = count+1, oneColumn && r.Column == first.Column
		}
		if oneColumn || count > 2 { // a report may well show a value in two tables
			rows = max(rows, count)
		}
	}
	return rows
}

// failIdenticalRepeats fails the points whose rows are the same in digits that
// chance would have moved. Two such rows may be one row listed twice, unless
// every point of the file has them.
func failIdenticalRepeats(f *File) {
	rows, everywhere := map[*Point]int{}, true
	for _, p := range f.Points {
		rows[p] = p.identicalRows()
		everywhere = everywhere && rows[p] > 1
	}
	for i := range f.Values {
		v := &f.Values[i]
		identical := rows[v.Point] > 2 || rows[v.Point] == 2 && everywhere
		if v.Verdict == NotGradable || !identical || v.step >= v.truth.standardError(v.meant, v.Point.Seconds) {
			continue
		}
		if v.Verdict == Fail {
			v.Cause += "; "
		}
		v.Verdict, v.Cause = Fail, v.Cause+sameRepeats
		delete(rows, v.Point) // once for a point is enough
	}
}
