package study

import (
	"slices"

	"queuelab/queues"
)

// lost is the number of packets lost in a run. Its exact value is what a run of that
// length loses on average in the steady state.
func (p *Point) lost() Estimate {
	return p.overRuns(p.Of(queues.PLoss).Exact*p.Offered(), func(c queues.Counters) float64 {
		return c.Value(queues.Lost)
	})
}

// Offered is the mean number of arrivals in the counted part of a run. Of a finite
// population only the idle sources send, so it is NaN there without an exact E[N].
func (p *Point) Offered() float64 {
	if p.Model.Population > 0 {
		idle := float64(p.Model.Population) - p.Of(queues.EN).Exact
		return idle * p.Lambda * p.countedSeconds()
	}
	return p.Lambda * p.countedSeconds()
}

// kindsOfLoss tells refusals from evictions, at a station that pushes out and from end to end.
func (p *Point) kindsOfLoss() []queues.Metric {
	pushesOut := func(s queues.Station) bool { return s.PushOut && (p.Kind != Station || s.Name == p.Name) }
	if p.Scenario == nil || !slices.ContainsFunc(p.Scenario.Stations, pushesOut) {
		return nil
	}
	return []queues.Metric{queues.PRefuse, queues.PEvict}
}
