package study

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
)

// This file is what a study must know of patience, populations and service levels.

// addOptionalMetrics adds P_ABANDON and the service level where they were asked for.
// Like P_LOSS, the first is given for every part of a scenario if any can have it.
func (p *Point) addOptionalMetrics() {
	var anyImpatient, timed bool
	if p.Kind == Queue {
		anyImpatient, timed = p.Model.Patience != nil, p.Model.Within != nil
		everyoneHasAServer := p.Model.Population > 0 && p.Model.Population <= p.Servers
		p.canAbandon = anyImpatient && p.Capacity > p.Servers && !everyoneHasAServer
	} else {
		for _, station := range p.Scenario.Stations {
			anyImpatient = anyImpatient || station.Patience != nil
			if p.Kind > Station || station.Name == p.Name {
				canWait := station.Capacity > station.Servers || station.Discipline == queues.Polling
				p.canAbandon = p.canAbandon || station.Patience != nil && canWait
				timed = timed || station.Within != nil
			}
		}
	}
	if anyImpatient {
		p.Metrics = append(p.Metrics, queues.PAbandon)
	}
	if timed {
		p.Metrics = append(p.Metrics, queues.ServiceLevel)
	}
}

// exactOf is the exact value of a metric, or NaN.
func (p *Point) exactOf(m queues.Metric, exact queues.Values) float64 {
	if m == queues.PAbandon && !p.canAbandon {
		return 0
	}
	return exact.Get(m)
}

// optionalJudged are the optional metrics that the stability criterion looks at. A
// class that never comes to a station with a service level has none.
func (p *Point) optionalJudged() (metrics []queues.Metric) {
	if p.canAbandon {
		metrics = append(metrics, queues.PAbandon)
	}
	if !math.IsNaN(p.Of(queues.ServiceLevel).Mean) {
		metrics = append(metrics, queues.ServiceLevel)
	}
	return metrics
}

// Patience is the distribution of patience at a queue or a station, or nil.
func (p *Point) Patience() random.Distribution {
	if p.Kind == Station {
		return p.station.Patience
	}
	return p.Model.Patience
}

// Within is the time of the service level at a queue or a station, or nil.
func (p *Point) Within() *float64 {
	if p.Kind == Station {
		return p.station.Within
	}
	return p.Model.Within
}

// arrivalRate is the packets that come in a second. From a population that is not λ,
// and depends on how many sources are idle, so the runs have to tell.
func (p *Point) arrivalRate() float64 {
	if p.Model.Population == 0 {
		return p.Lambda
	}
	total := p.Total()
	if arrived := total.Arrived - total.Carried; arrived > 0 {
		return float64(arrived) / float64(len(p.Counts)) / p.countedSeconds()
	}
	return mostArrivals(p.Model)
}

// mostArrivals bounds the packets that come to a single queue in a second.
func mostArrivals(m queues.Model) float64 {
	if m.Population == 0 {
		return m.Lambda()
	}
	sources := float64(m.Population)
	if m.CanLose() {
		return sources * m.Lambda()
	}
	leaving := m.Servers.Float() / m.Service.Mean() // a source sends again only once its packet has left
	if m.Patience != nil {
		leaving += sources / m.Patience.Mean()
	}
	return min(sources*m.Lambda(), leaving)
}

// mostHeld is about the most packets that patience or a population lets a single queue hold.
func mostHeld(m queues.Model) float64 {
	held := math.Inf(1)
	if m.Patience != nil {
		held = min(m.Erlangs(), m.Servers.Float()) + mostArrivals(m)*m.Patience.Mean()
	}
	if m.Population > 0 {
		held = min(held, float64(m.Population))
	}
	return held
}

// turnover is the time in which patience or a finite population stops a queue from growing, at
// any load. It is the mean patience, or a source's mean gap. It is +Inf for any other queue.
func (p *Point) turnover() float64 {
	turnover := math.Inf(1)
	if patience := p.Patience(); patience != nil {
		turnover = patience.Mean()
	}
	if p.Model.Population > 0 {
		turnover = min(turnover, p.Model.Gaps.Mean())
	}
	return turnover
}

// limitedTo is the pace of a queue with the given turnover.
func (s pace) limitedTo(turnover float64, overloaded bool) pace {
	if math.IsInf(turnover, 1) {
		return s
	}
	if s.fill > turnover { // it stops growing before the buffer is full
		s.fill, s.drain = 0, 0
	}
	if s.memory = min(s.memory, turnover); overloaded && s.fill == 0 {
		s.memory = turnover
	}
	return s
}

// ServedOnly reports whether a metric leaves out packets that gave up. Times and P_WAIT are
// averages over the packets that were served.
func (p *Point) ServedOnly(m queues.Metric) bool {
	return p.canAbandon && (m == queues.PWait || m.IsTime() && m != queues.Cycle)
}
