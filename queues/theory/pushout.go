package theory

import (
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
)

// evicts reports whether one packet can push out another.
func (s station) evicts() bool {
	differs := func(st stream) bool { return st.Priority != s.streams[0].Priority }
	return s.PushOut && slices.ContainsFunc(s.streams, differs)
}

// solvePushOut needs Poisson arrivals and one exponential service. An eviction then
// changes who is present but not how many, so N is that of M/M/c/K. The sojourn has no
// such formula: it leaves out the evicted packets, which are those that stay longest.
func (s station) solvePushOut(poisson, detail bool) solution {
	service, exponential := s.commonService().(random.Exponential)
	unknown := fate{wait: math.NaN(), loss: math.NaN(), evicted: math.NaN(), inTime: math.NaN()}
	sol := solution{fates: slices.Repeat([]fate{unknown}, len(s.streams)), pooled: unknown}
	if !poisson || !exponential || s.ClassCapacity < s.Capacity {
		return sol
	}
	solveAt := func(lambda float64, w *working) Result {
		gaps := random.Exponential(1 / lambda)
		return of(queues.Model{Gaps: gaps, Service: service, Servers: s.Servers, Capacity: s.Capacity}, detail, w)
	}
	queueOf := func(lambda float64) Result { return solveAt(lambda, nil) }
	s.working.remark("Pushing out changes who is present, but not how many. So solve the queue without it. " +
		"Its times count the packets that are pushed out too.")
	all := solveAt(s.lambda(), s.working)
	sol.Occupancy, sol.Values = all.Occupancy, queues.Values{}
	for _, m := range []queues.Metric{
		queues.EN, queues.ENq, queues.PIdle, queues.PLoss, queues.Utilisation, queues.Throughput,
	} {
		sol.Values[m] = all.Values.Get(m)
	}
	pooled := &sol.pooled
	pooled.wait, pooled.loss = all.Values.Get(queues.Wait), all.Values.Get(queues.PLoss)
	if lowerHoldsUpHigher := s.Discipline != queues.Preemptive && s.Capacity > s.Servers; !lowerHoldsUpHigher {
		pooled.evicted = 0
		for i, st := range s.streams {
			sol.fates[i] = s.pushOutFate(st, queueOf)
			pooled.evicted += sol.fates[i].evicted * st.lambda / s.lambda()
		}
		sol.Values[queues.PEvict], sol.Values[queues.PRefuse] = pooled.evicted, pooled.loss-pooled.evicted
	}
	dropUnknown(sol.Values)
	return sol
}

// pushOutFate holds where no class ever notices those below it. The classes down to
// any priority are then an M/M/c/K queue of their own, and a priority's part is the
// difference of two such queues. Its wait includes the time that evicted packets waited.
func (s station) pushOutFate(me stream, queueOf func(lambda float64) Result) fate {
	var above, level float64 // packets a second
	for _, st := range s.streams {
		if st.Priority < me.Priority {
			above += st.lambda
		} else if st.Priority == me.Priority {
			level += st.lambda
		}
	}
	with, without := queueOf(above+level).Values, queues.Values{queues.PLoss: 0, queues.ENq: 0}
	if above > 0 {
		without = queueOf(above).Values
	}
	// It is refused if it finds the station full of its own and higher priorities, and
	// evicted if a packet of a higher priority does, unless those fill it alone.
	refused := with.Get(queues.PLoss)
	evicted := above * (refused - without.Get(queues.PLoss)) / level
	waiting := with.Get(queues.ENq) - without.Get(queues.ENq)
	loss := min(1, refused+evicted)
	return fate{wait: waiting / (level * (1 - loss)), loss: loss, evicted: evicted, inTime: math.NaN()}
}
