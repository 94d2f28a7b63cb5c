package data

import (
	"queuelab/queues/study"
)

// poissonOf is a point's metrics with Poisson arrivals in the place of recorded ones, or else nil.
func poissonOf(p *study.Point) (metrics Metrics) {
	if p.Poisson != nil {
		_, metrics, _, _ = findingsOf(p.Poisson)
	}
	return metrics
}

// addPoissonColumns gives each metric's exact value, or else its simulated mean and that mean's interval.
func (r Results) addPoissonColumns(rows [][]string) {
	var keys []string
	for _, p := range r.Points {
		keys = appendKeys(keys, p.Poisson)
	}
	for _, key := range keys {
		shown := func(p Point) Metric {
			m := p.Poisson.find(key)
			if m.Theory.exists() {
				m.Mean, m.HalfWidth = m.Theory, positive(0)
			}
			return m
		}
		r.addColumn(rows, key+"_poisson", func(p Point) string { return shown(p).Mean.String() })
		r.addColumn(rows, key+"_poisson_half_width", func(p Point) string { return shown(p).HalfWidth.String() })
	}
}
