package study

import (
	"fmt"
	"math"
	"slices"

	"queuelab/queues"
)

// Rule is a stability criterion.
type Rule int

// The criteria of the lab's editions.
const (
	RunToRun Rule = iota // every run is within 5% of the run before it
	Doubling             // the means at lengths T and 2T are within 5%
)

func (r Rule) String() string { return [...]string{"run-to-run", "doubling"}[r] }

const (
	tolerance = 0.05 // the manual's 5%
	// Rare is the probability below which a counted value is held to 5% of Rare,
	// and not of itself. No run of a sane length can count a loss of 1e-9 to 5%.
	Rare = 0.01
)

// Verdict is what the stability criterion says of a point.
type Verdict struct {
	Judged bool // false if there was nothing to compare, as with one run
	Misses []Miss
	Rare   []queues.Metric // the probabilities that were counted below Rare
	// Worst is the largest change that was seen, as a share.
	Worst float64

	// imprecise lists the probabilities whose counts are not within 5% of their own
	// size. Runs that all count 0 are imprecise too.
	imprecise []queues.Metric
}

// Stable reports whether the point meets the criterion.
func (v Verdict) Stable() bool { return v.Judged && len(v.Misses) == 0 }

// Miss is a step of more than 5%.
type Miss struct {
	Metric queues.Metric
	Run    int     // the later of the two runs, from 1; 0 under the Doubling rule
	Change float64 // as a share; NaN if one of the two has no value
}

// judged are the metrics that the criterion looks at.
func (p *Point) judged() []queues.Metric {
	if p.Kind == Cells {
		return p.Possible()
	}
	metrics := []queues.Metric{queues.EN, queues.ET}
	if p.Kind != Class && p.Servers != queues.Unlimited {
		metrics = append(metrics, queues.PIdle)
	}
	if p.CanLose {
		metrics = append(metrics, queues.PLoss)
	}
	return append(metrics, p.optionalJudged()...)
}

// scaleOf is what a metric's changes and intervals are measured against.
func scaleOf(m queues.Metric, value float64) float64 {
	if m.IsProbability() {
		return max(value, Rare)
	}
	return value
}

// judge applies the rule. half is the same point at half the length, or nil.
func (p *Point) judge(rule Rule, half *Point) Verdict {
	var v Verdict
	compare := func(m queues.Metric, run int, before, after float64) {
		v.Judged = true
		if m.IsProbability() && !agree(before, after) && !slices.Contains(v.imprecise, m) {
			v.imprecise = append(v.imprecise, m)
		}
		if before == after {
			return
		}
		change := (after - before) / scaleOf(m, before)
		v.Worst = max(v.Worst, math.Abs(change))
		if !(math.Abs(change) <= tolerance) {
			v.Misses = append(v.Misses, Miss{m, run, change})
		}
	}
	for _, m := range p.judged() {
		e := p.Of(m)
		if m.IsProbability() && e.Mean < Rare {
			v.Rare = append(v.Rare, m)
		}
		for i := 1; rule == RunToRun && i < len(e.Runs); i++ {
			compare(m, i+1, e.Runs[i-1], e.Runs[i])
		}
		if rule == Doubling && half != nil {
			compare(m, 0, half.Of(m).Mean, e.Mean)
		}
	}
	return v
}

// agree is the literal rule for one step. Two zeros do not agree: they only say
// that nothing was seen.
func agree(before, after float64) bool { return math.Abs(after/before-1) <= tolerance }

// runsAgree reports whether every run is within 5% of the run before it.
func runsAgree(runs []float64) bool {
	for i := 1; i < len(runs); i++ {
		if !agree(runs[i-1], runs[i]) {
			return false
		}
	}
	return len(runs) > 1
}

// Loose lists the probabilities whose shown values miss the literal 5% rule. At a
// stable point, these are stable only because a rare value is held to 5% of Rare.
func (p *Point) Loose() (metrics []queues.Metric) {
	if !p.isRandom() {
		return nil // its zeros are true zeros
	}
	for _, m := range p.judged() {
		imprecise := slices.Contains(p.Verdict.imprecise, m)
		if sampled := p.Of(m).Sampled; sampled != nil {
			imprecise = !runsAgree(sampled.Runs)
		}
		if imprecise {
			metrics = append(metrics, m)
		}
	}
	return metrics
}

// missedAim says what a longer run should reach, or "" if the point is fine.
func (p *Point) missedAim(plan Plan) string {
	if plan.UntilStable && !p.Verdict.Stable() {
		return "the 5% criterion was met"
	}
	for _, m := range p.judged() {
		if e := p.Of(m); plan.Precision > 0 && !(e.HalfWidth <= plan.Precision*scaleOf(m, e.Mean)) {
			return fmt.Sprintf("the interval of %v was within %.6g%%", m, 100*plan.Precision)
		}
	}
	return ""
}
