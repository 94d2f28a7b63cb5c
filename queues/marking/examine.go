package marking

import (
	"context"
	"maps"
	"math"
	"slices"

	"queuelab/queues"
)

// Fault is a mistake that makes a program simulate another queue than it was given.
type Fault struct {
	ID CauseID
	// Simulates changes the queue that was asked for into the one that is simulated.
	Simulates func(*queues.Model)
}

// Examination is the marks of a program that was run at chosen points.
type Examination struct {
	File
	// Faults lists the mistakes that clearly changed the queue. A value names only the one that
	// moves it most.
	Faults []CauseID
	// Undecided is set if two explanations fit. It is the point at which they differ most.
	Undecided *Point
}

// Examine is Mark for a program's runs. It allows for the program's rounding to ticks, and knows
// more faults. The faults of one group exclude each other.
func (m *Marker) Examine(ctx context.Context, s Submission, groups ...[]Fault) (Examination, error) {
	all := [][]*mistake{{tooFew, tooMany}, {asMM1, asMD1}}
	for _, group := range groups {
		var mistakes []*mistake
		for _, fault := range group {
			mistakes = append(mistakes, &mistake{id: fault.ID, name: string(fault.ID), simulates: fault.Simulates})
		}
		all = append(all, mistakes)
	}
	sets := combinations(all...)
	alone := slices.DeleteFunc(slices.Clone(sets), func(set []*mistake) bool { return len(set) > 1 })

	var e Examination
	// Each stage takes longer than the one before, and most programs need only the first.
	for _, otherQueues := range [][][]*mistake{nil, alone, sets} {
		e = Examination{File: File{Submission: s}}
		g := m.graderOf(ctx, &e.File)
		g.oracle.tick, g.otherQueues = s.Tick, otherQueues
		if g.grade(&e.File); e.explanations == nil {
			break
		}
		if best := e.explanations[0]; otherQueues != nil && best.explainsAll() {
			for _, fault := range best.otherQueue {
				if isClear(fault.id, e.explanations) {
					e.Faults = append(e.Faults, fault.id)
				}
			}
			e.Undecided = g.undecided(e.explanations)
			break
		}
	}
	return e, ctx.Err()
}

// undecided finds where the best explanation differs most from a rival that fits about as well.
func (g grader) undecided(all []explanation) (furthest *Point) {
	best, most := all[0], 0.0
	for _, rival := range slices.Concat(all[1:], best.withOtherFits()) {
		if rival.cost >= best.cost+clearly || slices.Equal(rival.ids(), best.ids()) {
			continue
		}
		for _, p := range g.points {
			for m := range p.Values {
				ours, noise := g.predicts(best, p, m)
				theirs, _ := g.predicts(rival, p, m)
				if apart := math.Abs(ours-theirs) / (noise + tiny); apart > most {
					furthest, most = p, apart
				}
			}
		}
	}
	return furthest
}

// withOtherFits lists the explanation again, each time with the second best fit of one metric.
func (e explanation) withOtherFits() (rivals []explanation) {
	for _, m := range graded {
		if fits := e.fits[m]; len(fits) > 1 {
			rival := e
			rival.fits, rival.cost = maps.Clone(e.fits), e.cost+fits[1].cost-fits[0].cost
			rival.fits[m] = fits[1:]
			rivals = append(rivals, rival)
		}
	}
	return rivals
}

// ids lists the mistakes in an explanation.
func (e explanation) ids() (ids []CauseID) {
	for _, fault := range e.otherQueue {
		ids = append(ids, fault.id)
	}
	for _, fits := range e.fits {
		ids = append(ids, fits[0].id())
	}
	slices.Sort(ids)
	return ids
}

// predicts is the number that a program would write under an explanation, and its noise.
func (g grader) predicts(e explanation, p *Point, m queues.Metric) (value, noise float64) {
	truth, own := g.oracle.of(e.simulated(p.Model, e.otherQueue...), p.Seconds), e.fits[m][0]
	if value = truth.exact(own.meant); own.fault != nil && own.fault.gives != nil {
		value = own.fault.gives(truth, own.meant)[0]
	}
	return value / own.worth[0], truth.noise(own.meant, g.runsOf(p, 1), true) / own.worth[0]
}
