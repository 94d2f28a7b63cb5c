package theory

import (
	"maps"
	"math"
	"slices"

	"queuelab/queues"
)

// Part is what is known about a station, a class or the whole of a network.
type Part struct {
	Result
	Lambda float64
	Rho    float64 // NaN except at a station
	Steady bool
	// Undecided is set, and Steady too, where a steady state is neither proved nor
	// ruled out. At a station, Doubt says why.
	Undecided bool
	Doubt     string
	// Growth is the packets a second by which a station's backlog grows.
	Growth float64
	// Behind lists the classes with which a station cannot keep up.
	Behind []Demand

	// Population is the packets that go round for ever: in a class or the whole, or by
	// way of a station. Bottleneck names the busiest of their stations, if it is known.
	Population queues.Count
	Bottleneck []string
	// Unsolved says, for the whole, why its populations have no exact values.
	Unsolved string
}

// Demand is the share of a station's time that a class would need, counting
// what the discipline gives to others and to switching.
type Demand struct {
	Class int
	Share float64
}

// Parts returns a part for each station, then each class, then the whole.
//
// The flow to a station behind a full buffer or an overload has no formula.
// measured, if not nil, gives each station's arrival rates by class, to judge
// those by.
func (n *Network) Parts(measured [][]float64, detail bool) []Part {
	n = n.orEmpty()
	return n.parts(measured, detail, make([]*working, len(n.Stations)+len(n.Classes)+1))
}

// parts records the steps of each part in its working.
func (n *Network) parts(measured [][]float64, detail bool, workings []*working) []Part {
	var parts []Part
	classes, whole := make([]pathTotals, len(n.Classes)), pathTotals{working: workings[len(workings)-1]}
	for class := range classes {
		classes[class].working = workings[len(n.Stations)+class]
	}
	late := n.reachedLate()
	whole.unsteady = n.overloaded
	open := n.openOnly(measured)
	for i := range n.Stations {
		s, part := n.judge(i, open)
		s.working = workings[i]
		n.explainTraffic(s)
		sol, known := n.solveStation(i, s, part.Steady, detail)
		part.Result = sol.Result
		n.whyNoWait(s, part)

		for j, st := range s.streams {
			wait, loss := math.NaN(), sol.Values.Get(queues.PLoss)
			if sol.waits != nil {
				wait = sol.waits[j]
			}
			keepsUp := part.Steady || s.keepsUp(st)
			if !keepsUp {
				part.Behind = append(part.Behind, Demand{st.class, s.demand(st)})
			} else if known && !s.Finite() {
				loss = 0
			}
			if part.Undecided && (part.Doubt != hangsOnFlow || !s.keepsUp(st)) {
				classes[st.class].undecided, whole.undecided = true, true
			}
			own := s.fateOf(sol.Values, wait, loss).ofOneClass(s)
			if n.circling[i] == 0 { // the station's mean wait may be known where the classes' are not
				wait = sol.Values.Get(queues.Wait)
			}
			pooled := s.fateOf(sol.Values, wait, loss)
			if sol.fates != nil {
				own, pooled = sol.fates[j], sol.pooled
			}
			classes[st.class].add(s, st, own, keepsUp, late[i])
			whole.add(s, st, pooled, keepsUp, late[i])
		}
		parts = append(parts, part)
	}

	servers := float64(n.Servers())
	for class, l := range classes {
		inFlight := n.onLinks(class)
		l.present += inFlight
		whole.present += inFlight
		part := l.part(n.offered(class), servers)
		delete(part.Values, queues.PIdle)
		parts = append(parts, part)
	}
	parts = append(parts, whole.part(n.offered(queues.EveryClass), servers))
	if len(n.circuits) > 0 {
		n.addPopulations(parts, whole, measured)
	}
	return parts
}

// The reasons for which a station's steady state is undecided.
const (
	hangsOnFlow = `Its load depends on what gets through ahead of it, and may or may not be below 1: ` +
		`"queuelab run" measures it.`
	hangsOnMix = `Its load depends on which classes a dispatcher deals to it, and may or may not be below 1: ` +
		`"queuelab run" measures it.`
	mayBeCrowded = `Its load from the sources is below 1, but a population may leave them too little of its time. ` +
		`If it does, E[N] in "queuelab run" grows with -T.`
	hasNoProof = `Its load is below 1, but that does not prove a steady state: it lies on or behind a loop whose ` +
		`classes may starve each other's stations in turn. If they do, E[N] in "queuelab run" grows with -T.`
)

// judge returns station i under the best flow that is known, and the verdict on it.
func (n *Network) judge(i int, measured [][]float64) (station, Part) {
	s := n.stations[i]
	growth, jammed := n.backlogs[queues.Node(i)]
	if jammed { // it holds back its own feedback, so a measured load would be too low
		return s, Part{Lambda: s.lambda(), Rho: s.rho, Growth: growth}
	}
	part := Part{Lambda: math.NaN(), Rho: math.NaN(), Steady: true}
	switch {
	case !n.throttled[i] || measured != nil:
		if n.throttled[i] {
			s = n.station(i, measured[i])
		}
		part = Part{Lambda: s.lambda(), Rho: s.rho, Growth: s.growth(), Steady: s.steady()}
	case n.skewed[i] && !s.steadyInAnyMix():
		part.Doubt = hangsOnMix
	case !s.steady():
		part.Doubt = hangsOnFlow
	}
	if n.unproved[i] && part.Steady && part.Doubt == "" && !s.Sheds() {
		part.Doubt = hasNoProof
	}
	if n.crowded[i] && part.Steady {
		part.Doubt = mayBeCrowded
	}
	part.Undecided = part.Doubt != ""
	return s, part
}

// pathTotals sums a class, or the whole, over the stations. One unknown term, which
// is NaN, makes a sum unknown.
type pathTotals struct {
	present, waiting, busy, lost float64
	evicted                      float64 // of the lost
	abandoned, inVain            float64 // packets a second that give up, and the mean number of them waiting
	timed, inTime                float64 // visits a second to stations with a service level
	unsteady, undecided          bool
	// lateLoss is set if packets can be lost after they have spent time. Those
	// count in E[N] but not in E[T], so Little's law does not link the two.
	lateLoss bool

	working *working
	visits  []visit // kept only for the working
}

func (l *pathTotals) add(s station, st stream, f fate, keepsUp, late bool) {
	served, service := st.lambda*(1-f.loss-f.abandon), st.service.Mean()+f.extraService
	l.evicted += st.lambda * f.evicted
	l.lost += st.lambda * f.loss
	l.abandoned += st.lambda * f.abandon
	l.inVain += st.lambda * f.inVain
	l.waiting += served * f.wait
	l.present += served * (f.wait + service)
	if l.working != nil {
		l.visits = append(l.visits, visit{served, f.wait + service})
	}
	if s.Within != nil {
		l.timed, l.inTime = l.timed+st.lambda, l.inTime+st.lambda*f.inTime
	}
	if s.Servers != queues.Unlimited {
		l.busy += served * service
	}
	l.unsteady = l.unsteady || !keepsUp
	l.lateLoss = l.lateLoss || late && s.Sheds() || s.evicts()
}

func (l pathTotals) part(lambda, servers float64) Part {
	part := Part{Lambda: lambda, Rho: math.NaN(), Steady: !l.unsteady, Undecided: l.undecided && !l.unsteady}
	if l.unsteady {
		return part
	}
	throughput := lambda - l.lost - l.abandoned
	part.Values = queues.Values{
		queues.EN: l.present + l.inVain, queues.ENq: l.waiting + l.inVain, queues.Throughput: throughput,
		queues.PLoss: l.lost / lambda, queues.PAbandon: l.abandoned / lambda, queues.ServiceLevel: l.inTime / l.timed,
		queues.PRefuse: (l.lost - l.evicted) / lambda, queues.PEvict: l.evicted / lambda,
		queues.Utilisation: l.busy / servers, queues.PIdle: 1 - l.busy/servers,
	}
	if !l.lateLoss {
		part.Values[queues.ET], part.Values[queues.Wait] = l.present/throughput, l.waiting/throughput
	}
	dropUnknown(part.Values)
	l.explain(lambda, part.Values)
	return part
}

func dropUnknown(v queues.Values) {
	maps.DeleteFunc(v, func(_ queues.Metric, x float64) bool { return math.IsNaN(x) })
}

// onLinks is the mean number of a class's packets in flight, by Little's law.
func (n *Network) onLinks(class int) (packets float64) {
	add := func(rate float64, routes queues.Routes) {
		for _, r := range routes {
			if r.Delay > 0 {
				packets += rate * r.Probability * r.Delay
			}
		}
	}
	for _, source := range n.Sources {
		if source.Class == class {
			add(1/source.Gaps.Mean(), source.Routes.For(class))
		}
	}
	for node, routes := range n.Journey(class) {
		rate := n.flow[node][class]
		if rate == 0 {
			continue
		}
		sheds := n.IsStation(node) && n.Stations[node].Sheds()
		if n.throttled[node] || n.unproved[node] || sheds {
			rate = math.NaN()
		}
		add(rate, routes)
	}
	return packets
}

// reachedLate marks the nodes at which a packet may arrive after its birth.
func (n *Network) reachedLate() []bool {
	nodes := slices.Concat(n.next[:len(n.Stations)]...)
	var routes queues.Routes
	for _, source := range n.Sources {
		routes = append(routes, source.Routes...)
	}
	for _, dispatcher := range n.Dispatchers {
		routes = append(routes, dispatcher.Routes...)
	}
	routes = slices.DeleteFunc(routes, func(r queues.Route) bool { return r.Delay == 0 })
	return n.downstream(append(nodes, targets(routes)...))
}

// solveStation solves station i, and reports false if what flows to it is not known.
func (n *Network) solveStation(i int, s station, steady, detail bool) (sol solution, known bool) {
	switch {
	case n.throttled[i] || n.unproved[i] || n.crowded[i]:
		return solution{}, false
	case n.circling[i] > 0:
		sol = n.solveCircled(s, steady)
	case len(s.streams) > 0:
		sol = s.solve(n.gaps(s), detail)
	}
	return sol, true
}
