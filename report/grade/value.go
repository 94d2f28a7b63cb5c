package grade

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/study"
)

// markAll marks every value of the points under one convention.
func (g grader) markAll(points []*point, c convention) (marks []mark) {
	for _, p := range points {
		truth := g.oracle.of(c.model(p.Model))
		for _, metric := range graded {
			if value, step, ok := p.mean(metric, c); ok {
				marks = append(marks, g.markOne(mark{point: p, metric: metric, reported: value}, step, truth, c))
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

func (g grader) markOne(m mark, step float64, truth *facts, c convention) mark {
	const closely, finestRounding = 0.01, 1e-3
	metric := c.metric(m.metric)
	switch m.exact = truth.Get(metric); {
	case !truth.model.SteadyState():
		m.verdict, m.cause = notGradable, "an infinite buffer at ρ ≥ 1 has no steady-state value"
		return m
	case math.IsNaN(m.exact) || math.IsInf(m.exact, 0):
		m.verdict, m.cause = notGradable, "this queue has no finite exact value"
		return m
	}

	noise := truth.noise(metric, m.point.Seconds, m.reported > m.exact)
	if metric.IsProbability() && step <= finestRounding*1.001 {
		noise += step / 2 // 0.002 is an honest way to print 0.00218
	}
	within := func(value, share float64) bool { return math.Abs(m.reported-value) <= max(share*value, noise)*(1+1e-9) }
	m.allowed = max(g.Tolerance*m.exact, noise)
	if impossible := m.reported < 0 || metric.IsProbability() && m.reported > 1; impossible {
		within = func(float64, float64) bool { return false }
	}
	const wildly = 3
	rare := metric.IsProbability() && m.exact < study.Rare || metric == queues.ENq && m.exact < study.Rare
	if !rare && (m.reported > wildly*m.exact || m.reported < m.exact/wildly) && within(m.exact, 0) {
		m.verdict, m.misfit, m.cause = notGradable, roughlyMistake, "the run is too short to tell a wrong value from noise"
		return m
	}
	if within(m.exact, min(closely, g.Tolerance)) {
		return m
	}

	m.misfit = unexplained + math.Min(math.Abs(math.Log((math.Abs(m.reported)+1e-12)/(m.exact+1e-12))), 20)/40
	if math.IsNaN(m.misfit) {
		m.misfit = unexplained
	}
	if within(m.exact, g.Tolerance) {
		m.misfit = withinTolerance
		return m
	}
	if written := m.point.rows[0][m.metric].Step; written <= 0.0101 && math.Abs(m.reported-m.exact) <= step*0.5001 {
		m.verdict, m.misfit, m.cause = notGradable, withinTolerance, "the value is rounded too coarsely to check"
		return m
	}
	m.verdict = fail
	for _, s := range g.oracle.spoilt(truth, metric) {
		if !within(s.value, max(g.Tolerance, 0.05)) {
			continue
		}
		m.suspects = append(m.suspects, suspect{s.mistake, math.Abs(m.reported - s.value)})
		if m.misfit = min(m.misfit, roughlyMistake); within(s.value, closely) {
			m.misfit = nearMistake
		}
	}
	return m
}
