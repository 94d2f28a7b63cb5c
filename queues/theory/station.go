package theory

import (
	"reflect"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
)

// station is a station with the streams that reach it.
type station struct {
	queues.Station
	index         int
	streams       []stream
	deterministic bool
	load          float64 // of all the streams, in servers' worth of work
	rho           float64
	frame         *frame   // nil unless the station is slotted
	working       *working // nil unless it is being explained
}

// stream is the packets of one class at one station.
type stream struct {
	queues.Class
	class   int
	lambda  float64
	service random.Distribution
}

func (s stream) load() float64 { return s.lambda * s.service.Mean() }

// residual is its part of the mean work left in service, λ·E[S²]/2.
func (s stream) residual() float64 {
	return s.lambda * (s.service.Variance() + s.service.Mean()*s.service.Mean()) / 2
}

// station is a station under the given flow of each class.
func (n *Network) station(index int, flows []float64) station {
	s := station{Station: n.Stations[index], index: index, deterministic: n.deterministic}
	for class, flow := range flows {
		if flow > 0 {
			s.streams = append(s.streams, stream{n.Classes[class], class, flow, s.Service[class]})
		}
	}
	if index < len(n.stations) {
		s.frame = n.stations[index].frame // a class keeps its slot under any flow
	} else if s.Discipline == queues.Slotted {
		s.frame = n.frameAt(index, flows)
	}
	s.load = s.sum(stream.load)
	if s.Servers != queues.Unlimited {
		s.rho = queues.Tidy(s.load / float64(s.Servers))
	}
	return s
}

func (s station) sum(of func(stream) float64) (total float64) {
	for _, st := range s.streams {
		total += of(st)
	}
	return queues.Tidy(total)
}

func (s station) lambda() float64 { return s.sum(func(st stream) float64 { return st.lambda }) }

// round is the time that a polling server spends switching in one cycle.
func (s station) round() float64 { return s.Switchover * float64(len(s.streams)) }

// demand is the share of the servers' time that a class needs, together with
// what the discipline gives to others ahead of it or beside it. The class has a
// steady state while its demand is below 1.
func (s station) demand(me stream) float64 {
	var ahead func(stream) float64
	switching := 0.0
	switch {
	case s.Discipline == queues.Priority || s.Discipline == queues.Preemptive:
		ahead = func(other stream) float64 {
			if other.Priority > me.Priority {
				return 0
			}
			return other.load()
		}
	case s.Discipline == queues.GPS || s.Discipline == queues.WFQ:
		ahead = func(other stream) float64 { return min(other.load(), me.load()*other.Weight/me.Weight) }
	case s.Discipline == queues.Polling && s.Visit == queues.OnePacket:
		// Each of its packets costs a round, and a packet of every busier queue.
		ahead = func(other stream) float64 { return min(other.lambda, me.lambda) * other.service.Mean() }
		switching = me.lambda * s.round()
	case s.Discipline == queues.Slotted:
		return queues.Tidy(me.lambda * s.frame.turn(me))
	default:
		return s.rho
	}
	return queues.Tidy(s.sum(ahead)/float64(s.Servers) + switching)
}

// conservesWork reports whether the servers never idle while a packet waits.
func (s station) conservesWork() bool { return s.Switchover == 0 && s.Discipline != queues.Slotted }

func (s station) greatestDemand() (most float64) {
	if s.conservesWork() {
		return s.rho // the class that is served last needs all the others served too
	}
	for _, st := range s.streams {
		most = max(most, s.demand(st))
	}
	return most
}

func (s station) copes(demand float64) bool {
	return s.Sheds() || demand < 1 || s.deterministic && demand == 1
}

func (s station) keepsUp(me stream) bool {
	return s.conservesWork() && s.copes(s.rho) || s.copes(s.demand(me))
}

func (s station) steady() bool { return s.copes(s.greatestDemand()) }

// steadyInAnyMix reports whether the station would keep up if all its packets were
// of its slowest class.
func (s station) steadyInAnyMix() bool {
	slowest := 0.0
	for _, st := range s.streams {
		if slowest = max(slowest, st.service.Mean()); s.frame != nil {
			slowest = max(slowest, s.frame.turn(st))
		}
	}
	return s.copes(queues.Tidy(s.lambda() * (slowest/s.Servers.Float() + s.round())))
}

func (s station) oneMeanService() bool {
	differs := func(st stream) bool { return st.service.Mean() != s.streams[0].service.Mean() }
	return !slices.ContainsFunc(s.streams, differs)
}

// growth is the rate at which the backlog would grow under FIFO.
func (s station) growth() float64 {
	if s.Sheds() {
		return 0
	}
	if s.frame != nil {
		return s.slottedGrowth()
	}
	return max(0, s.lambda()*(1-1/s.rho))
}

// commonService is the distribution of service if all classes and servers have the same, else nil.
func (s station) commonService() random.Distribution {
	if len(s.streams) == 0 || s.ByServer != nil {
		return nil
	}
	for _, st := range s.streams[1:] {
		if !sameDistribution(st.service, s.streams[0].service) {
			return nil
		}
	}
	return s.streams[0].service
}

// sameDistribution compares distributions as they are written, unless they are plainly equal.
func sameDistribution(a, b random.Distribution) bool {
	return reflect.DeepEqual(a, b) || a.String() == b.String()
}

// treatsClassesAlike reports whether the discipline gives every class the mean sojourn
// of FIFO, when they have the same service.
func (s station) treatsClassesAlike() bool {
	_, exponential := s.commonService().(random.Exponential)
	switch s.Discipline {
	case queues.FIFO, queues.LIFO:
		return true
	case queues.RoundRobin, queues.Sharing:
		return exponential
	}
	return len(s.streams) == 1 && s.conservesWork()
}

// quasiReversible stations turn Poisson arrivals into Poisson departures.
func (s station) quasiReversible() bool {
	_, exponential := s.commonService().(random.Exponential)
	return !s.Sheds() && s.steady() && s.independent() &&
		(s.Servers == queues.Unlimited || s.Discipline == queues.Sharing || exponential && s.treatsClassesAlike())
}

func (s station) independent() bool {
	return !slices.ContainsFunc(s.streams, func(st stream) bool { return !random.Independent(st.service) })
}
