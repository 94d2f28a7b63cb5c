package study

import (
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/theory"
)

// A closed network cannot overflow, but it can be slow to settle: its packets all start
// at one station, and must first find their way to the bottleneck.

// hasPopulations reports whether the point is a part of a network with packets that go round.
func (p *Point) hasPopulations() bool { return p.Scenario != nil && len(p.Scenario.Populations) > 0 }

// isPopulation reports whether the point is a class whose packets go round.
func (p *Point) isPopulation() bool { return p.Kind == Class && p.Population > 0 }

// start says how the runs begin.
func (p *Point) start() string {
	if p.hasPopulations() {
		return "they start with each population at one station"
	}
	return "they start empty"
}

// closedPace corrects the sum of the stations' paces. The slowest station of a closed network
// holds whatever packets are not at the others, so it settles as soon as they do. A population
// that starts at any other station must first drain from it.
func closedPace(points []Point, total pace) pace {
	slowest, memory := -1, 0.0
	for i := range points {
		if p := &points[i]; p.Kind == Station && p.Population > 0 && p.Lambda > 0 && p.SteadyState {
			if own := p.pace().memory; own > memory {
				slowest, memory = i, own
			}
		}
	}
	total.memory = max(0, total.memory-memory)
	for _, population := range points[0].Scenario.Populations {
		if p := &points[population.At]; int(population.At) != slowest && p.Rho > 0 {
			size, capacity := float64(population.Size), p.Lambda/p.Rho
			// Near ρ = 1 chance empties it first.
			total.drain += min(size/max(0, capacity-p.Lambda), size*size/(2*capacity))
		}
	}
	return total
}

// cyclesDisagree reports whether the cycles that ended were not typical. By Little's law they
// last the population's size over its throughput, unless too many were still under way.
func (p *Point) cyclesDisagree() bool {
	ended, all := p.Of(queues.ET).Mean, p.Of(queues.Cycle).Mean
	return p.isPopulation() && math.Abs(ended-all) > tolerance*all
}

// isStarved reports whether a population ended no cycle in any run, in a network in which
// other classes can keep it from a server for ever.
func (p *Point) isStarved() bool {
	ranks := func(s queues.Station) bool {
		return s.Discipline == queues.Priority || s.Discipline == queues.Preemptive || s.Visit == queues.Exhaustive
	}
	return p.isPopulation() && p.Counts != nil && p.Total().Departed == 0 &&
		len(p.Scenario.Classes) > 1 && slices.ContainsFunc(p.Scenario.Stations, ranks)
}

// warnOfPopulations speaks where a population has no exact values, or no measured ones.
func (p *Point) warnOfPopulations(part theory.Part) {
	if p.Counts == nil && part.Unsolved != "" {
		p.warn(NoFormula, "%s", part.Unsolved)
	}
	if p.isStarved() {
		p.warn(noDeparture, "Classes that are served first may never leave it a server, however long the runs are.")
	}
}

// wholeIfConstant takes the rounding out of the mean of a number that never changes, such as
// the size of a population. Its sum over time has a term, and a rounding, for each event.
func wholeIfConstant(mean float64) float64 {
	const rounding = 1e-10 // of 5e10 terms, which mostly cancel
	if whole := math.Round(mean); math.Abs(mean-whole) <= rounding*whole {
		return whole
	}
	return mean
}
