package study

import (
	"queuelab/queues"
	"queuelab/queues/random"
)

// isSlotted reports whether the point is a slotted station.
func (p *Point) isSlotted() bool { return p.Kind == Station && p.station.Discipline == queues.Slotted }

// warnOfPoissonGaps catches the natural slip of asking for Poisson arrivals by that name.
func (p *Point) warnOfPoissonGaps() {
	var gaps []law
	switch p.Kind {
	case Queue:
		gaps = []law{{Distribution: p.Model.Gaps}}
	case Class:
		gaps = p.laws()
	}
	for _, l := range gaps {
		if d, counted := l.Distribution.(random.Discrete); counted && d.IsPoisson() {
			p.warn(poissonGaps, "%v is the law of each gap, so these are not Poisson arrivals. "+
				"Those have exponential gaps: for them, give the rate λ alone.", d)
		}
	}
}
