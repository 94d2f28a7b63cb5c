package study

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"queuelab/queues"
)

// Finding answers the question "is this point better than the first?" for one metric.
type Finding int

// The findings.
const (
	CannotTell Finding = iota // the interval holds 0
	Better
	Worse
	NoDifference  // every run gave both points the same value
	NoSteadyState // of one of the two, so the difference depends on the length of the runs
)

// Differences sets each point of a sweep against the first. In a scenario, each station or
// class is set against the first point that has its name.
type Differences struct {
	Pairs   []Pair
	Metrics []queues.Metric // those that get a finding
	// Comparisons counts the findings. Their intervals all hold together with a probability of 95%.
	Comparisons int
}

// Pair is a point, and the first point that it is compared with.
type Pair struct{ Point, First *Point }

// MinusFirst pairs the points. Their runs must have the same seed and number.
func MinusFirst(points []Point) (d Differences) {
	type part struct {
		kind Kind
		name string
	}
	firsts := map[part]*Point{}
	for i := range points {
		p, of := &points[i], part{kind: points[i].Kind}
		if p.Kind != Queue {
			of.name = p.Name
		}
		if firsts[of] == nil {
			firsts[of] = p
		} else {
			d.Pairs = append(d.Pairs, Pair{p, firsts[of]})
		}
	}
	for _, m := range []queues.Metric{queues.ET, queues.PLoss, queues.PAbandon, queues.ServiceLevel} {
		before := d.Comparisons
		for _, pair := range d.Pairs {
			if pair.Compares(m) {
				d.Comparisons++
			}
		}
		if d.Comparisons > before {
			d.Metrics = append(d.Metrics, m)
		}
	}
	return d
}

func (p Pair) isEmpty() bool { return p.Point == nil || p.First == nil }

// Compares reports whether both points have a metric, and it can differ between them.
func (p Pair) Compares(m queues.Metric) bool {
	if p.isEmpty() {
		return false
	}
	if m == queues.PLoss {
		return p.Point.CanLose || p.First.CanLose
	}
	return slices.Contains(p.Point.Metrics, m) && slices.Contains(p.First.Metrics, m)
}

// Of is a pair's difference in a metric, run by run. By Bonferroni's inequality, k intervals
// all hold with a probability of at least 95% if each one fails with a probability of 5%/k.
func (d Differences) Of(p Pair, m queues.Metric) Estimate {
	if p.isEmpty() {
		return estimate(nil, math.NaN())
	}
	a, b := p.Point.Of(m), p.First.Of(m)
	runs, known := make([]float64, len(a.Runs)), 0.0
	for i := range runs {
		if runs[i] = minus(a.Runs[i], b.Runs[i]); !math.IsNaN(runs[i]) {
			known++
		}
	}
	e := estimate(runs, minus(a.Exact, b.Exact))
	if e.HalfWidth > 0 {
		const tail = 0.025 // on each side of a 95% interval
		t := distuv.StudentsT{Sigma: 1, Nu: known - 1}
		e.HalfWidth *= t.Quantile(1-tail/float64(max(1, d.Comparisons))) / t.Quantile(1-tail)
	}
	return e
}

// minus is a − b, or 0 where only rounding tells them apart.
func minus(a, b float64) float64 {
	const rounding = 1e-9 // of a sum over many millions of packets
	if math.Abs(a-b) <= rounding*min(math.Abs(a), math.Abs(b)) {
		return 0
	}
	return a - b
}

// Finding judges a pair's difference in one of d.Metrics. Less is better, except in a service level.
func (d Differences) Finding(p Pair, m queues.Metric) Finding {
	switch e := d.Of(p, m); {
	case p.isEmpty():
		return CannotTell
	case !p.Point.SteadyState || !p.First.SteadyState:
		return NoSteadyState
	case e.Mean == 0 && e.HalfWidth == 0 && !(math.Abs(e.Exact) > 0):
		return NoDifference
	case !(math.Abs(e.Mean) > e.HalfWidth):
		return CannotTell
	case (e.Mean > 0) == (m == queues.ServiceLevel):
		return Better
	}
	return Worse
}

// LengthToTell is the seconds of a run that would show a difference of this size, or NaN if the
// runs give no clue. An interval narrows as the square root of the length. The aim is a half-width
// of half the difference, so that the next runs are unlikely to miss it by chance.
func (d Differences) LengthToTell(p Pair, m queues.Metric, difference float64) float64 {
	ratio := 2 * d.Of(p, m).HalfWidth / math.Abs(difference)
	if !(ratio > 0) || math.IsInf(ratio, 1) {
		return math.NaN()
	}
	const atLeast = 2 // times the present length, which did not tell
	return queues.Tidy(queues.RoundUp(min(p.Point.Seconds(), p.First.Seconds()) * max(atLeast, ratio*ratio)))
}
