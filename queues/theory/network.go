package theory

import (
	"slices"
	"sync"

	"queuelab/queues"
	"queuelab/queues/random"
)

// Network is a scenario with its traffic worked out.
type Network struct {
	*queues.Scenario
	traffic []traffic // by class
	// flow[node][class] is the packets a second that would arrive if no station
	// lost any or fell behind. stations holds each station under that flow.
	flow     [][]float64
	stations []station
	// next lists the nodes to which each node sends anything, and previous those
	// from which it gets anything.
	next, previous [][]queues.Node
	components     [][]queues.Node
	// direct lists the distributions of the sources' gaps that go straight to each node. A
	// source that sends only some of its packets there stands as nil.
	direct [][]random.Distribution

	// throttled nodes lie behind a station that loses packets or falls behind, or
	// are skewed. Their flow has no formula.
	throttled []bool
	// skewed nodes lie behind a dispatcher that may deal the classes unevenly.
	skewed []bool
	// nonPoisson nodes lie behind something whose output is not Poisson.
	nonPoisson []bool
	// unproved nodes lie on or behind a loop that may have no steady state.
	unproved []bool
	// overloaded is set if some loop is. backlogs holds the stations of such loops that
	// are known to fall behind, with the packets a second that pile up there.
	overloaded bool
	backlogs   map[queues.Node]float64
	// deterministic is set if nothing is random, so that a station keeps up even at ρ = 1.
	deterministic bool

	// The flows above leave out the populations, each of which has a circuit.
	circuits    []circuit
	circling    []queues.Count // by node: the packets of the populations that pass it
	crowded     []bool         // by station: see findCrowded
	productForm bool
	closed      func() *closedState // solved when it is first needed

	// These are summed once, since the advice for every station asks for them.
	work, growth func() float64
}

// Analyse solves the traffic equations of a scenario in which packets from sources can always
// reach the exit, and those of a population their own station.
func Analyse(s *queues.Scenario) *Network {
	if s == nil {
		s = &queues.Scenario{}
	}
	n := &Network{Scenario: s, deterministic: isDeterministic(s), backlogs: map[queues.Node]float64{}}
	n.followPopulations()
	n.solveFlows()
	n.findNonPoisson()
	n.findProductForm()
	n.findCrowded()
	n.closed = sync.OnceValue(n.solveClosed)
	n.work, n.growth = sync.OnceValue(n.sumWork), sync.OnceValue(n.sumGrowth)

	var skewed, lossy, behind []queues.Node
	for node := len(s.Stations); node < s.Nodes(); node++ {
		classes := slices.DeleteFunc(slices.Clone(n.flow[node]), func(f float64) bool { return f == 0 })
		if n.nonPoisson[node] && len(classes) > 1 || n.circling[node] > 0 {
			skewed = append(skewed, n.next[node]...)
		}
	}
	for i, station := range n.stations {
		if station.Sheds() || n.crowded[i] {
			lossy = append(lossy, n.next[i]...)
		} else if !station.steady() {
			behind = append(behind, n.next[i]...)
		}
	}
	n.skewed = n.downstream(skewed)
	n.throttled = n.downstream(slices.Concat(skewed, lossy, behind))
	n.judgeLoops(n.downstream(slices.Concat(skewed, lossy, n.pastOverloads())))
	return n
}

// solveFlows works out who sends to whom, and how much.
func (n *Network) solveFlows() {
	n.next, n.previous = make([][]queues.Node, n.Nodes()), make([][]queues.Node, n.Nodes())
	n.traffic = make([]traffic, len(n.Classes))
	reached := make([][]queues.Node, len(n.Classes))
	for class := range n.Classes {
		if n.traffic[class] = noTraffic(n.Nodes()); n.PopulationOf(class) == nil {
			n.traffic[class], reached[class] = trafficOf(n.Scenario, class)
		}
	}
	for to := range queues.Node(n.Nodes()) {
		for _, t := range n.traffic {
			for _, f := range t.feeds[to] {
				if next := n.next[f.from]; len(next) == 0 || next[len(next)-1] != to {
					n.next[f.from], n.previous[to] = append(next, to), append(n.previous[to], f.from)
				}
			}
		}
	}
	n.components = componentsOf(n.next)

	n.flow = make([][]float64, n.Nodes())
	var large largeLoops
	for class, t := range n.traffic {
		for node, flow := range t.solve(reached[class], n.components, &large) {
			if flow != 0 {
				flow = queues.Tidy(flow)
			}
			n.flow[node] = append(n.flow[node], flow)
		}
	}
	for i := range n.Stations {
		n.stations = append(n.stations, n.station(i, n.flow[i]))
	}
}

// findNonPoisson works out what is known of the distribution of each node's arrivals.
func (n *Network) findNonPoisson() {
	var uneven []queues.Node
	for node, next := range n.next {
		if !n.IsStation(queues.Node(node)) || !n.stations[node].quasiReversible() {
			uneven = append(uneven, next...)
		}
	}
	n.direct = make([][]random.Distribution, n.Nodes())
	for _, source := range n.Sources {
		routes := source.Routes.For(source.Class)
		if _, poisson := source.Gaps.(random.Exponential); !poisson {
			uneven = append(uneven, targets(routes)...)
		}
		gaps := source.Gaps
		if routes[0].Probability < 1 {
			gaps = nil
		}
		for _, node := range targets(routes) {
			n.direct[node] = append(n.direct[node], gaps)
		}
	}
	n.nonPoisson = n.downstream(uneven)
}

// pastOverloads lists the nodes that are fed by an overloaded component, from outside it.
func (n *Network) pastOverloads() (past []queues.Node) {
	for _, nodes := range n.components {
		if !slices.ContainsFunc(n.stationsAmong(nodes), func(s station) bool { return !s.steady() }) {
			continue
		}
		for _, node := range nodes {
			for _, to := range n.next[node] {
				if _, inside := slices.BinarySearch(nodes, to); !inside {
					past = append(past, to)
				}
			}
		}
	}
	return past
}

func isDeterministic(s *queues.Scenario) bool {
	chancy := func(r queues.Route) bool { return r.Probability < 1 }
	varies := func(d random.Distribution) bool { return d != nil && d.Variance() > 0 }
	randomSource := func(s queues.Source) bool { return varies(s.Gaps) || slices.ContainsFunc(s.Routes, chancy) }
	return len(s.Populations) == 0 && !slices.ContainsFunc(s.Sources, randomSource) &&
		!slices.ContainsFunc(s.Stations, func(s queues.Station) bool {
			return slices.ContainsFunc(s.Laws(), varies) || slices.ContainsFunc(s.Routes, chancy)
		})
}

func targets(routes queues.Routes) (nodes []queues.Node) {
	for _, r := range routes {
		if r.To != queues.Exit {
			nodes = append(nodes, r.To)
		}
	}
	return nodes
}

// downstream marks the given nodes and all that they lead to.
func (n *Network) downstream(nodes []queues.Node) []bool {
	marked := make([]bool, n.Nodes())
	for i := 0; i < len(nodes); i++ {
		if !marked[nodes[i]] {
			marked[nodes[i]] = true
			nodes = append(nodes, n.next[nodes[i]]...)
		}
	}
	return marked
}

// gaps is the distribution of a station's arrivals, or nil if no formula can use it.
// Behind quasi-reversible stations alone, arrivals are Poisson (Burke), or on a
// loop act as if they were (Jackson).
func (n *Network) gaps(s station) random.Distribution {
	node, mean := queues.Node(s.index), 1/s.lambda()
	if !n.nonPoisson[node] {
		return random.Exponential(mean)
	}
	feeds := slices.Clone(n.direct[node])
	for _, from := range n.previous[node] {
		if n.IsStation(from) || n.nonPoisson[from] {
			return nil
		}
		// Every k-th packet of a Poisson stream makes Erlang gaps.
		turns := n.Dispatchers[int(from)-len(n.Stations)].Routes
		for _, r := range turns {
			if r.To == node {
				feeds = append(feeds, random.Erlang{Average: mean, Phases: len(turns)})
			}
		}
	}
	if len(feeds) != 1 {
		return nil
	}
	return feeds[0]
}

// orEmpty lets the zero Network stand for one with no stations.
func (n *Network) orEmpty() *Network {
	if n.work == nil {
		return Analyse(n.Scenario)
	}
	return n
}

// Work estimates the events in a simulated second.
func (n *Network) Work() float64 { return n.orEmpty().work() }

func (n *Network) sumWork() float64 {
	work, cycles := n.offered(queues.EveryClass), n.mostCycles()
	for node, flows := range n.flow {
		for class, flow := range n.flowsWith(node, flows, cycles) {
			steps := 1.0
			if n.IsStation(queues.Node(node)) && flow > 0 {
				switch s := n.Stations[node]; s.Discipline {
				case queues.RoundRobin:
					steps += s.Service[class].Mean() / s.Quantum
				case queues.Slotted:
					steps += 2 * s.Service[class].Mean() / s.Quantum // each slot opens and ends
				case queues.Polling:
					steps += float64(len(flows))
				}
			}
			work += flow * steps
		}
	}
	return work
}

// Growth is the packets a second that are sure to pile up.
func (n *Network) Growth() float64 { return n.orEmpty().growth() }

func (n *Network) sumGrowth() (growth float64) {
	for i, s := range n.stations {
		if !n.throttled[i] {
			growth += s.growth()
		}
		growth += n.backlogs[queues.Node(i)]
	}
	return growth
}

// offered is the packets a second that the sources of a class make.
func (n *Network) offered(class int) (rate float64) {
	for _, source := range n.Sources {
		if class == queues.EveryClass || source.Class == class {
			rate += 1 / source.Gaps.Mean()
		}
	}
	return queues.Tidy(rate)
}
