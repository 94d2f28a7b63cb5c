package study

import (
	"queuelab/queues"
	"queuelab/queues/random"
)

// isSlotted reports whether the point is a slotted station.
func (p *Point) isSlotted() bool { return p.Kind == Station && p.station.Discipline == queues.Slotted }

// warnOfPoissonGaps catches an easy mistake: asking for Poisson arrivals with --arrival poisson.
func (p *Point) warnOfPoissonGaps() {
	var gaps []input
	switch p.Kind {
	case Queue:
		gaps = []input{{Distribution: p.Model.Gaps}}
	case Class:
		gaps = p.inputs()
	}
	for _, in := range gaps {
		if d, counted := in.Distribution.(random.Discrete); counted && d.IsPoisson() {
			p.warn(poissonGaps, "%v is the distribution of each gap, so these are not Poisson arrivals. "+
				"Those have exponential gaps: for them, give the rate λ alone.", d)
		}
	}
}
