package show

import (
	"slices"

	"queuelab/queues"
	"queuelab/queues/study"
)

// Trimmer takes from the points of a sweep what its tables, notes and graphs of metrics do not
// show. That is two thirds of their memory. Give it the points of single queues, in their order.
type Trimmer struct {
	unstable int           // points so far
	topics   []study.Topic // of the warnings so far
}

// nothingCounted stands for the counts of a point that was simulated.
var nothingCounted = make([]queues.Counters, 1)

// Trim keeps the means, intervals and exact values, and the number of packets that gave up. It drops the single runs.
func (t *Trimmer) Trim(p *study.Point) {
	if total := p.Total(); total.Abandoned > 0 {
		p.Counts = []queues.Counters{total}
	} else if p.Counts != nil {
		p.Counts = nothingCounted
	}
	for i := range p.Estimates {
		p.Estimates[i].Runs = nil
	}

	// stabilityNotes names the misses of the first few points, and only counts the rest.
	if p.SteadyState && len(p.Verdict.Misses) > 0 {
		if t.unstable++; t.unstable > mostNamed {
			p.Verdict.Misses = slices.Clone(p.Verdict.Misses[:1])
		}
	}
	// warningNotes gives the text of only the first warning on each topic.
	for i, w := range p.Warnings {
		if slices.Contains(t.topics, w.Topic) {
			p.Warnings[i].Text = ""
		} else {
			t.topics = append(t.topics, w.Topic)
		}
	}
}
