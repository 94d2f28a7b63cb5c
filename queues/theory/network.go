package theory

import (
	"slices"

	"gonum.org/v1/gonum/mat"

	"queuelab/queues"
	"queuelab/queues/random"
)

// Network is a scenario with its traffic worked out.
type Network struct {
	*queues.Scenario
	// flow[node][class] is the packets a second that would arrive if no station
	// lost any or fell behind.
	flow [][]float64
	// next lists the nodes to which each node sends anything.
	next [][]queues.Node
	// throttled nodes lie behind a station that loses packets or falls behind, or
	// a dispatcher that may deal the classes unevenly. Their flow has no formula.
	throttled []bool
	// rough nodes lie behind something whose output is not Poisson.
	rough []bool
	// calm is set if nothing is random, so that a station keeps up even at ρ = 1.
	calm bool
}

// Analyse solves the traffic equations of a scenario whose loops all have exits.
func Analyse(s *queues.Scenario) *Network {
	n := &Network{Scenario: s, flow: make([][]float64, s.Nodes()), next: make([][]queues.Node, s.Nodes())}
	for node := range n.flow {
		n.flow[node] = make([]float64, len(s.Classes))
	}
	for class := range s.Classes {
		n.solveFlow(class)
	}

	n.calm = isCalm(s)

	var leaky, uneven []queues.Node
	for node, next := range n.next {
		if !s.IsStation(queues.Node(node)) {
			uneven = append(uneven, next...)
			continue
		}
		station := n.station(node, n.flow[node])
		if station.Finite() || !station.steady() {
			leaky = append(leaky, next...)
		}
		if !station.quasiReversible() {
			uneven = append(uneven, next...)
		}
	}
	for _, source := range s.Sources {
		if _, poisson := source.Gaps.(random.Exponential); !poisson {
			uneven = append(uneven, targets(source.Routes.For(source.Class))...)
		}
	}
	n.rough = n.downstream(uneven)
	for node := len(s.Stations); node < s.Nodes(); node++ {
		if classes := slices.DeleteFunc(slices.Clone(n.flow[node]), func(f float64) bool { return f == 0 }); n.rough[node] && len(classes) > 1 {
			leaky = append(leaky, n.next[node]...)
		}
	}
	n.throttled = n.downstream(leaky)
	return n
}

func isCalm(s *queues.Scenario) bool {
	chancy := func(r queues.Route) bool { return r.Probability < 1 }
	varies := func(d random.Distribution) bool { return d != nil && d.Variance() > 0 }
	return !slices.ContainsFunc(s.Sources, func(s queues.Source) bool { return varies(s.Gaps) || slices.ContainsFunc(s.Routes, chancy) }) &&
		!slices.ContainsFunc(s.Stations, func(s queues.Station) bool {
			return slices.ContainsFunc(s.Service, varies) || slices.ContainsFunc(s.Routes, chancy)
		})
}

// solveFlow solves flow = sources + flow × routes, on the nodes that a class reaches.
func (n *Network) solveFlow(class int) {
	var nodes []queues.Node
	row := make([]int, n.Nodes())
	for node, reached := range n.Reached(class) {
		if reached {
			row[node] = len(nodes)
			nodes = append(nodes, queues.Node(node))
		}
	}
	if len(nodes) == 0 {
		return
	}
	balance, offered := mat.NewDense(len(nodes), len(nodes), nil), make([]float64, len(nodes))
	for i, node := range nodes {
		balance.Set(i, i, balance.At(i, i)+1)
		for _, r := range n.From(node, class) {
			if r.To == queues.Exit {
				continue
			}
			balance.Set(row[r.To], i, balance.At(row[r.To], i)-r.Probability)
			if !slices.Contains(n.next[node], r.To) {
				n.next[node] = append(n.next[node], r.To)
			}
		}
	}
	for _, source := range n.Sources {
		for _, r := range source.Routes.For(class) {
			if source.Class == class && r.To != queues.Exit {
				offered[row[r.To]] += r.Probability / source.Gaps.Mean()
			}
		}
	}
	var flow mat.VecDense
	// The exits keep the matrix regular, so an error only says that it is ill-conditioned.
	_ = flow.SolveVec(balance, mat.NewVecDense(len(nodes), offered))
	for i, node := range nodes {
		n.flow[node][class] = queues.Tidy(flow.AtVec(i))
	}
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

// gaps is the law of a station's arrivals, or nil if no formula can use it.
// Behind quasi-reversible stations alone, arrivals are Poisson (Burke), or on a
// loop act as if they were (Jackson).
func (n *Network) gaps(s station) random.Distribution {
	node, mean := queues.Node(s.index), 1/s.lambda()
	if !n.rough[node] {
		return random.Exponential(mean)
	}
	var feeds []random.Distribution
	for _, source := range n.Sources {
		for _, r := range source.Routes.For(source.Class) {
			if r.To == node && r.Probability == 1 {
				feeds = append(feeds, source.Gaps)
			} else if r.To == node {
				return nil
			}
		}
	}
	for from, next := range n.next {
		if !slices.Contains(next, node) {
			continue
		}
		if n.IsStation(queues.Node(from)) || n.rough[from] {
			return nil
		}
		// Every k-th packet of a Poisson stream makes Erlang gaps.
		turns := n.Dispatchers[from-len(n.Stations)].Routes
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

// Work estimates the events in a simulated second.
func (n *Network) Work() float64 {
	work := n.offered(queues.EveryClass)
	for node, flows := range n.flow {
		for class, flow := range flows {
			steps := 1.0
			if n.IsStation(queues.Node(node)) && flow > 0 {
				switch s := n.Stations[node]; s.Discipline {
				case queues.RoundRobin:
					steps += s.Service[class].Mean() / s.Quantum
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
func (n *Network) Growth() (growth float64) {
	for i := range n.Stations {
		if s := n.station(i, n.flow[i]); !n.throttled[i] {
			growth += s.growth()
		}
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
