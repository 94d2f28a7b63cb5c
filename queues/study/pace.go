package study

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
)

// pace is how slowly a setup moves, in seconds. It never decides whether a run
// has settled; it names the cause, and sizes the cure, once one has not.
type pace struct {
	fill    float64 // for an overloaded buffer to fill from empty
	drain   float64 // for a packet to cross such a buffer once it is full
	memory  float64 // for the backlog to forget what it was
	transit float64 // for the first packets to get through
}

// paceOf adds up the stations, since each may have to wait for those before it.
func paceOf(points []Point) (total pace) {
	for i := range points {
		p := &points[i]
		if p.Kind <= Station && p.Lambda > 0 && p.SteadyState {
			station := p.pace().limitedTo(p.turnover(), p.Rho >= 1)
			total.fill += station.fill
			total.drain += station.drain
			total.memory += station.memory
			total.transit += station.transit
		}
	}
	if points[0].hasPopulations() {
		total = closedPace(points, total)
	}
	// A sojourn also holds what the stations do not: links, feedback and switching.
	for i := range points {
		if p := &points[i]; p.Kind > Station && p.SteadyState {
			sojourn := p.Of(queues.ET)
			total.transit = greatest(total.transit, sojourn.Exact-total.drain, sojourn.Mean-total.drain)
		}
	}
	return total
}

const mostVariable = 100 // stands in for an infinite variance

// outlast is the longer of a whole service, and what is left of one that is under way.
func outlast(service random.Distribution) float64 {
	return service.Mean() * max(1, (1+min(random.Variability(service), mostVariable))/2)
}

// pace treats the backlog as Brownian motion between 0 and K, with drift λ − cμ
// and variance σ² a second. That relaxes in 2σ²/drift² without a wall at K, and
// in 2K²/(π²σ²) without a drift.
func (p *Point) pace() (s pace) {
	variability := 1.0
	if p.Kind == Queue {
		variability = min(p.Model.Variability(), mostVariable)
	}
	for _, service := range p.services() {
		spread := min(random.Variability(service), mostVariable)
		s.transit = max(s.transit, outlast(service))
		if p.Kind == Station {
			variability = max(variability, (1+spread)/2)
		}
	}
	if p.Servers == queues.Unlimited || !(p.Rho > 0) {
		return s
	}

	offered := p.Lambda * float64(max(1, p.Model.Population))
	capacity, places := offered/p.Rho, p.Capacity.Float()-p.Servers.Float()
	if p.Population > 0 {
		places = float64(p.Population)
	}
	slope, variance := offered-capacity, 2*variability*min(offered, capacity)
	if slope > 0 && p.Capacity != queues.Unlimited {
		s.fill, s.drain = places/slope, places/capacity
	}
	if variance > 0 {
		s.memory = greatest(0, min(2*variance/(slope*slope), 2*places*places/(math.Pi*math.Pi*variance)))
		s.fill = min(s.fill, places*places/variance) // near ρ = 1 chance fills it first
	}
	return s
}

func (p *Point) services() (services []random.Distribution) {
	if p.Kind == Queue {
		return []random.Distribution{p.Model.Service}
	}
	for _, service := range p.inputs() {
		services = append(services, service.Distribution)
	}
	return services
}

// start is about how much of a run the empty start distorts.
func (s pace) start() float64 { return s.fill + s.drain + s.memory + s.transit }

// warmup outlasts the start: filling ends at a fixed time, give or take, and
// the rest dies away exponentially, to below 1% in five of its times.
func (s pace) warmup() float64 { return 1.5*(s.fill+s.drain) + 5*(s.memory+s.transit) }

// greatest is the largest of the finite values, and at least the first.
func greatest(first float64, rest ...float64) float64 {
	for _, x := range rest {
		if x > first && !math.IsInf(x, 1) {
			first = x
		}
	}
	return first
}
