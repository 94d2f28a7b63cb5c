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
	// Undecided is set, and Steady too, where the steady state hangs on a flow
	// that has no formula and was not measured.
	Undecided bool
	// Growth is the packets a second by which a station's backlog grows.
	Growth float64
	// Behind lists the classes with which a station cannot keep up.
	Behind []Demand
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
	var parts []Part
	classes, whole := make([]ledger, len(n.Classes)), ledger{}
	late := n.reachedLate()
	for i := range n.Stations {
		s := n.station(i, n.flow[i])
		guessed := n.throttled[i] && measured == nil
		if n.throttled[i] && measured != nil {
			s = n.station(i, measured[i])
		}
		var sol solution
		if !n.throttled[i] && len(s.streams) > 0 {
			sol = s.solve(n.gaps(s), detail)
		}
		part := Part{Result: sol.Result, Lambda: s.lambda(), Rho: s.rho(), Growth: s.growth(), Steady: s.steady()}
		if guessed {
			part = Part{Lambda: math.NaN(), Rho: math.NaN(), Steady: true, Undecided: !s.steady()}
		}

		for j, st := range s.streams {
			wait, loss := math.NaN(), sol.Values.Get(queues.PLoss)
			if sol.waits != nil {
				wait = sol.waits[j]
			}
			keepsUp := s.keepsUp(st) || guessed
			if !keepsUp {
				part.Behind = append(part.Behind, Demand{st.class, s.demand(st)})
			} else if !s.Finite() && !n.throttled[i] {
				loss = 0
			}
			if guessed && !s.keepsUp(st) {
				classes[st.class].undecided, whole.undecided = true, true
			}
			classes[st.class].add(s, st, wait, loss, keepsUp, late[i])
			whole.add(s, st, sol.Values.Get(queues.Wait), loss, keepsUp, late[i])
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
	return append(parts, whole.part(n.offered(queues.EveryClass), servers))
}

// ledger sums a class, or the whole, over the stations. One unknown term, which
// is NaN, makes a sum unknown.
type ledger struct {
	present, waiting, busy, lost float64
	unsteady, undecided          bool
	// lateLoss is set if packets can be lost after they have spent time. Those
	// count in E[N] but not in E[T], so Little's law no longer links the two.
	lateLoss bool
}

func (l *ledger) add(s station, st stream, wait, loss float64, keepsUp, late bool) {
	served := st.lambda * (1 - loss)
	l.lost += st.lambda * loss
	l.waiting += served * wait
	l.present += served * (wait + st.service.Mean())
	if s.Servers != queues.Unlimited {
		l.busy += served * st.service.Mean()
	}
	l.unsteady = l.unsteady || !keepsUp
	l.lateLoss = l.lateLoss || late && s.Finite()
}

func (l ledger) part(lambda, servers float64) Part {
	part := Part{Lambda: lambda, Rho: math.NaN(), Steady: !l.unsteady, Undecided: l.undecided && !l.unsteady}
	if l.unsteady {
		return part
	}
	throughput := lambda - l.lost
	part.Values = queues.Values{
		queues.EN: l.present, queues.ENq: l.waiting, queues.PLoss: l.lost / lambda, queues.Throughput: throughput,
		queues.Utilisation: l.busy / servers, queues.PIdle: 1 - l.busy/servers,
	}
	if !l.lateLoss {
		part.Values[queues.ET], part.Values[queues.Wait] = l.present/throughput, l.waiting/throughput
	}
	maps.DeleteFunc(part.Values, func(_ queues.Metric, x float64) bool { return math.IsNaN(x) })
	return part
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
	for i, flows := range n.flow {
		node, rate := queues.Node(i), flows[class]
		if rate == 0 {
			continue
		}
		if n.throttled[node] || n.IsStation(node) && n.Stations[node].Finite() {
			rate = math.NaN()
		}
		add(rate, n.From(node, class))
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
