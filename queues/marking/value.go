package marking

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/study"
)

// markAll marks every value of the points under one convention.
func (g grader) markAll(points []*Point, c Convention) (marks []Value) {
	for _, p := range points {
		truth := g.oracle.of(c.model(p.Model))
		for _, metric := range graded {
			if value, step, ok := p.mean(metric, c); ok {
				marks = append(marks, g.markOne(Value{Point: p, Metric: metric, Reported: value}, step, truth, c))
			}
		}
	}
	return marks
}

// The misfits of a value, from a close match down to one that nothing explains.
const (
	nearTruth = iota
	nearMistake
	withinTolerance
	roughlyMistake
	unexplained
)

func (g grader) markOne(m Value, step float64, truth *facts, c Convention) Value {
	const closely, finestRounding = 0.01, 1e-3
	metric := c.metric(m.Metric)
	switch m.Exact = truth.Get(metric); {
	case !truth.model.SteadyState():
		m.Verdict, m.Cause = NotGradable, "an infinite buffer at ρ ≥ 1 has no steady-state value"
		return m
	case math.IsNaN(m.Exact) || math.IsInf(m.Exact, 0):
		m.Verdict, m.Cause = NotGradable, "this queue has no finite exact value"
		return m
	}

	noise := truth.noise(metric, m.Point.Seconds, m.Reported > m.Exact)
	if metric.IsProbability() && step <= finestRounding*1.001 {
		noise += step / 2 // 0.002 is an honest way to print 0.00218
	}
	within := func(value, share float64) bool { return math.Abs(m.Reported-value) <= max(share*value, noise)*(1+1e-9) }
	m.Allowed = max(g.Tolerance*m.Exact, noise)
	if impossible := m.Reported < 0 || metric.IsProbability() && m.Reported > 1; impossible {
		within = func(float64, float64) bool { return false }
	}
	const wildly = 3
	rare := metric.IsProbability() && m.Exact < study.Rare || metric == queues.ENq && m.Exact < study.Rare
	if !rare && (m.Reported > wildly*m.Exact || m.Reported < m.Exact/wildly) && within(m.Exact, 0) {
		m.Verdict, m.misfit, m.Cause = NotGradable, roughlyMistake, "the run is too short to tell a wrong value from noise"
		return m
	}
	if within(m.Exact, min(closely, g.Tolerance)) {
		return m
	}

	m.misfit = unexplained + math.Min(math.Abs(math.Log((math.Abs(m.Reported)+1e-12)/(m.Exact+1e-12))), 20)/40
	if math.IsNaN(m.misfit) {
		m.misfit = unexplained
	}
	if within(m.Exact, g.Tolerance) {
		m.misfit = withinTolerance
		return m
	}
	if written := m.Point.Rows[0][m.Metric].Step; written <= 0.0101 && math.Abs(m.Reported-m.Exact) <= step*0.5001 {
		m.Verdict, m.misfit, m.Cause = NotGradable, withinTolerance, "the value is rounded too coarsely to check"
		return m
	}
	m.Verdict = Fail
	for _, s := range g.oracle.spoilt(truth, metric) {
		if !within(s.value, max(g.Tolerance, 0.05)) {
			continue
		}
		m.suspects = append(m.suspects, suspect{s.mistake, math.Abs(m.Reported - s.value)})
		if m.misfit = min(m.misfit, roughlyMistake); within(s.value, closely) {
			m.misfit = nearMistake
		}
	}
	return m
}
