package theory

import (
	"cmp"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
)

// solution is what is known of a station. What is not known is NaN.
type solution struct {
	Result
	waits []float64 // of each stream
	// fates, if not nil, takes the place of waits: where the streams differ in more than
	// their waits, or servers differ. pooled is then that of all the streams together.
	fates  []fate
	pooled fate
}

// solve needs the true flows. gaps is nil if the distribution of the arrivals is unknown.
func (s station) solve(gaps random.Distribution, detail bool) solution {
	_, poisson := gaps.(random.Exponential)
	poisson = poisson && s.independent()
	if s.ByServer != nil {
		return s.solveUnequal(poisson)
	}
	if s.evicts() {
		return s.solvePushOut(poisson, detail)
	}
	mean := s.load / s.lambda()
	capacity := min(s.Capacity, s.ClassCapacity)
	model := queues.Model{Gaps: gaps, Service: s.commonService(), Servers: s.Servers, Capacity: capacity}
	oneBuffer := s.ClassCapacity >= s.Capacity || len(s.streams) == 1 && s.ClassCapacity >= s.Servers
	if model.Patience, model.Within = s.Patience, s.Within; s.Patience != nil {
		return s.solveImpatient(model, oneBuffer, detail)
	}

	var single Result
	wait := func(stream) float64 { return math.NaN() }
	switch {
	case gaps != nil && model.Service != nil && s.treatsClassesAlike() && oneBuffer:
		single = of(model, detail, s.working)
		wait = func(stream) float64 { return single.Values.Get(queues.Wait) }
	case poisson && s.Discipline == queues.Sharing && oneBuffer:
		// N is that of M/M/c/K whatever the service, and waits are in proportion to it.
		model.Service = random.Exponential(mean)
		s.working.remark("Under processor sharing only the mean of the service matters. So take it to be exponential.")
		single = of(model, detail, s.working)
		wait = func(st stream) float64 { return single.Values.Get(queues.Wait) * st.service.Mean() / mean }
	case s.Servers == queues.Unlimited && !s.Finite():
		wait = func(stream) float64 { return 0 }
	case poisson && s.Servers == 1 && !s.Finite():
		s.explainClasses()
		wait = s.mg1Wait
	}

	sol := solution{Result: single}
	for _, st := range s.streams {
		sol.waits = append(sol.waits, wait(st))
	}
	if single.Values == nil {
		sol.Values = s.totals(sol.waits, poisson)
	}
	if s.Discipline != queues.FIFO { // the order of service shapes these
		for _, m := range []queues.Metric{queues.PWait, queues.T50, queues.T95, queues.T99, queues.ServiceLevel} {
			delete(sol.Values, m)
		}
	}
	return sol
}

// mg1Wait is a class's wait at one server with Poisson arrivals.
func (s station) mg1Wait(me stream) float64 {
	if !s.keepsUp(me) {
		return math.NaN()
	}
	switch s.Discipline {
	case queues.FIFO, queues.LIFO:
		wait := s.fifoWait()
		s.explainFIFO(me, wait)
		return wait
	case queues.Priority, queues.Preemptive:
		return s.priorityWait(me)
	case queues.Polling:
		return s.pollingWait(me)
	case queues.Slotted:
		return s.slottedWait(me)
	}
	return math.NaN()
}

// fifoWait is the Pollaczek-Khinchine formula for several classes: W = R / (1 − ρ), for ρ < 1.
// R = Σ λᵢE[Sᵢ²]/2 is the mean residual service that an arrival finds.
func (s station) fifoWait() float64 { return s.sum(stream.residual) / (1 - s.rho) }

// priorityWait is Cobham's formula (1954). With σ′ the load of the higher priorities,
// and σ < 1 that load plus the load of the class's own priority,
//
//	W = R / ((1 − σ′)(1 − σ)).
//
// Under preemptive resume R leaves out the lower priorities, and interruptions add
// E[S]·σ′/(1 − σ′). See Bertsekas and Gallager, Data Networks, section 3.5.3.
func (s station) priorityWait(me stream) float64 {
	var above, level, residual float64
	for _, other := range s.streams {
		order := cmp.Compare(other.Priority, me.Priority)
		if order < 0 {
			above += other.load()
		}
		if order <= 0 {
			level += other.load()
		}
		if order <= 0 || s.Discipline == queues.Priority {
			residual += other.residual()
		}
	}
	wait := residual / ((1 - above) * (1 - level))
	if s.Discipline == queues.Preemptive {
		wait += me.service.Mean() * above / (1 - above)
	} else if !s.steady() {
		return math.NaN() // the lowest class is served at less than its rate
	}
	s.explainPriority(me, above, level, residual, wait)
	return wait
}

// pollingWait holds for n queues that are all alike, where a round of switchovers takes r:
//
//	W = (the wait under FIFO) + r(1 ± ρ/n) / (2(1−ρ)), with − for exhaustive visits and else +.
//
// With one packet a visit, that is divided by 1 − λr/(1−ρ), where λ is one queue's rate.
// See Takagi, Analysis of Polling Systems, 1986.
func (s station) pollingWait(me stream) float64 {
	unlike := func(st stream) bool { return st.lambda != s.streams[0].lambda }
	if s.commonService() == nil || slices.ContainsFunc(s.streams, unlike) {
		return math.NaN()
	}
	rho, each := s.rho, s.rho/float64(len(s.streams))
	if s.Visit == queues.Exhaustive {
		each = -each
	}
	wait := s.fifoWait() + s.round()*(1+each)/(2*(1-rho))
	if s.Visit == queues.OnePacket {
		wait /= 1 - s.streams[0].lambda*s.round()/(1-rho)
	}
	s.explainPolling(me, wait)
	return wait
}

// totals sums up the classes of a station that no single-queue formula covers.
func (s station) totals(waits []float64, poisson bool) queues.Values {
	v := queues.Values{}
	if s.Finite() || !s.steady() {
		return v
	}
	v[queues.PLoss], v[queues.Throughput] = 0, s.lambda()
	if s.Servers != queues.Unlimited {
		v[queues.PIdle], v[queues.Utilisation] = 1-s.rho, s.rho
	}
	if s.round() > 0 && s.rho < 1 {
		v[queues.Cycle] = s.round() / (1 - s.rho)
	}
	s.explainFlow(v)
	waiting := 0.0
	for i, st := range s.streams {
		waiting += st.lambda * waits[i]
	}
	// If the server never idles or interrupts, and cannot tell long packets from
	// short, the order of service does not change the mean wait.
	blind := s.Discipline == queues.Priority || s.Discipline == queues.Polling && s.round() == 0
	if math.IsNaN(waiting) && blind && poisson && s.Servers == 1 && s.commonService() != nil {
		waiting = s.lambda() * s.fifoWait()
	}
	if !math.IsNaN(waiting) {
		v[queues.ENq] = waiting
		s.explainWaiting(waits, v)
		completeByLittle(v, s.load/s.lambda(), s.working)
	}
	return v
}
