package marking

import (
	"cmp"
	"slices"

	"queuelab/queues"
)

// An explanation says how a student came to the numbers: by some conventions, and perhaps by
// some mistakes. Explanations are compared by their cost, which is a sum of squared standard
// errors (χ²) with a price for each mistake. The lowest cost is the most likely.
type explanation struct {
	Convention
	otherQueue []*mistake // the mistakes that changed the queue itself
	// fits has a list for each metric, the best first.
	fits map[queues.Metric][]fit
	cost float64
}

const (
	// A right value seldom costs more than 9, so chance alone does not pay for a mistake.
	costOfMistake = 12
	// clearly is the lead that an explanation needs over its rival: a likelihood ratio of e³ = 20.
	clearly = 6
)

// explanations lists every convention with every queue that the student may have simulated,
// the best first.
func (g grader) explanations() (all []explanation) {
	for _, c := range g.conventions(g.points) {
		all = append(all, g.explain(c, nil, true))
		for _, faults := range g.otherQueues {
			if !g.eachChangesTheQueue(c, faults) {
				continue
			}
			// Another queue moves every metric, so it must account for them all.
			if e := g.explain(c, faults, true); e.explainsAll() {
				all = append(all, e)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b explanation) int { return cmp.Compare(a.cost, b.cost) })
	return all
}

func (g grader) eachChangesTheQueue(c Convention, faults []*mistake) bool {
	for _, fault := range faults {
		changes := func(p *Point) bool { return keyOf(c.simulated(p.Model, fault)) != keyOf(c.model(p.Model)) }
		if !slices.ContainsFunc(g.points, changes) {
			return false
		}
	}
	return true
}

// simulated is the queue that a student simulates, who is asked for m.
func (c Convention) simulated(m queues.Model, faults ...*mistake) queues.Model {
	m = c.model(m)
	for _, fault := range faults {
		fault.simulates(&m)
	}
	return m
}

// explain fits each metric to a queue. It settles the units, and may try the mistakes of each metric.
func (g grader) explain(c Convention, otherQueue []*mistake, tryMistakes bool) explanation {
	e := explanation{Convention: c, otherQueue: otherQueue, fits: map[queues.Metric][]fit{}}
	e.units, e.cost = map[columnKey]float64{}, costOfMistake*float64(len(otherQueue))
	if c.ENExcludesService || c.KExcludesService {
		e.cost++ // so that the manual's reading stands where nothing fits
	}
	fitter := fitter{grader: g, truths: map[*Point]*facts{}}
	for _, p := range g.points {
		fitter.truths[p] = g.oracle.of(c.simulated(p.Model, otherQueue...), p.Seconds)
	}
	for _, m := range graded {
		if g.columns[m] == nil {
			continue
		}
		fits := fitter.fitsOf(m, c.metric(m), tryMistakes)
		if e.fits[m], e.cost = fits, e.cost+fits[0].cost; otherQueue != nil && !fits[0].explains() {
			return e // which is then dropped
		}
		for i, column := range g.columns[m] {
			if key := (columnKey{m, column.source}); column.unit == 0 {
				e.columns, e.units[key] = append(e.columns, key), fits[0].writtenIn[i]
			}
		}
		if m == queues.PIdle { // a column of zeros for P_LOSS is then read in the same unit
			fitter.likelyShare = fits[0].writtenIn[0]
		}
	}
	return e
}

func (e explanation) explainsAll() bool {
	for _, fits := range e.fits {
		if !fits[0].explains() || e.otherQueue != nil && !fits[0].bearsOut() {
			return false
		}
	}
	return true
}

// costWithout is the cost of the explanation if it may not use a mistake. The cost is
// unlimited, and ok is false, if that mistake changed its queue.
func (e explanation) costWithout(id CauseID) (cost float64, ok bool) {
	if slices.ContainsFunc(e.otherQueue, func(fault *mistake) bool { return fault.id == id }) {
		return 0, false
	}
	cost = e.cost
	for _, fits := range e.fits {
		best := slices.IndexFunc(fits, func(f fit) bool { return f.id() != id })
		cost += fits[best].cost - fits[0].cost
	}
	return cost, true
}

// isClear reports whether the best explanation is clearly better than any without a mistake.
func isClear(id CauseID, all []explanation) bool {
	return !slices.ContainsFunc(all, func(rival explanation) bool {
		cost, ok := rival.costWithout(id)
		return ok && cost < all[0].cost+clearly
	})
}
