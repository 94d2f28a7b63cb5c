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
		model   queueKey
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
	truth := g.oracle.of(c.model(p.Model), p.Seconds)
	mark := func(r Reported, value, step float64, measured runs) Value {
		v := Value{Point: p, Metric: m, Where: r.where(p), Reported: value, Unit: c.unit(m, r), step: step}
		v.column, v.truth, v.meant, v.runs = r.Column, truth, c.metric(m), measured
		return g.judge(v)
	}

	var values []float64
	var furthest Reported // from the exact value, and so the first to look at
	exact, sum, step, distance := truth.exact(c.metric(m)), 0.0, math.Inf(1), -1.0
	repeats, previous := 0, Reported{} // the different values in the first column
	for r := range p.reports(m) {
		if repeats == 0 || r.Column == previous.Column && r.Value != previous.Value {
			repeats, previous = repeats+1, r
		}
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
	pooled := mark(furthest, sum/float64(len(values)), step, g.runsOf(p, repeats))
	if !g.disagree(values, pooled) {
		if pooled.Verdict != Fail {
			pooled.Where = firstOf(p.reports(m)).where(p)
		}
		return []Value{pooled}
	}

	var marks []Value
	for _, r := range extremes(p.reports(m), func(r Reported) float64 { return r.Value * c.unit(m, r) }, values) {
		v := mark(r, r.Value*c.unit(m, r), r.Step*c.unit(m, r), runs{p.Seconds, 1})
		v.Apart = true
		marks = append(marks, v)
	}
	return marks
}

// runsOf says how the mean of a point's rows was measured. One of several rows may be the mean
// of the others, so it is not counted as a run.
func (g grader) runsOf(p *Point, rows int) runs {
	return runs{seconds: p.Seconds / g.shorter, count: float64(max(1, rows-1, p.Runs))}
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
	noise := pooled.truth.noise(pooled.meant, runs{pooled.Point.Seconds, 1}, true)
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
