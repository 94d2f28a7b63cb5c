package theory

import (
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
)

// A population's flow is not given, as a source's is. The traffic equations give only its
// visits in a cycle, and the cycles a second follow from the congestion. So a Network keeps
// the populations apart from its flows: this file says how the two bear on each other,
// and cycles.go adds the populations to the results.

// circuit is the way of a population round the network.
type circuit struct {
	queues.Population
	reached []queues.Node
	visits  []float64 // by node, in one cycle
	onLinks float64   // seconds in one cycle
}

func (c circuit) passes(node queues.Node) bool {
	_, found := slices.BinarySearch(c.reached, node)
	return found
}

// followPopulations solves the traffic equations of one cycle of each population: one
// packet sets out from its station, and what comes back there is gone.
func (n *Network) followPopulations() {
	n.circling = make([]queues.Count, n.Nodes())
	var large largeLoops
	for _, p := range n.Populations {
		t, reached := trafficOf(n.Scenario, p.Class)
		t.offered[p.At], t.feeds[p.At] = 1, nil
		visits := t.solve(reached, [][]queues.Node{reached}, &large)
		c := circuit{Population: p, reached: reached, visits: visits}
		for _, node := range reached {
			n.circling[node] += p.Size
			c.visits[node] = queues.Tidy(c.visits[node])
			for _, r := range n.From(node, p.Class) {
				c.onLinks += c.visits[node] * r.Probability * r.Delay
			}
		}
		n.circuits = append(n.circuits, c)
	}
}

// flowsWith is the flow of each class to a node, if each population makes the given cycles a second.
func (n *Network) flowsWith(node int, open, cycles []float64) []float64 {
	flows := slices.Clone(open)
	for r, c := range n.circuits {
		flows[c.Class] = cycles[r] * c.visits[node]
	}
	return flows
}

// withVisitors is station i with a stream of no packets for each population that passes.
func (n *Network) withVisitors(i int) station {
	s := n.stations[i]
	s.streams = slices.Clip(s.streams)
	for _, c := range n.circuits {
		if c.passes(queues.Node(i)) {
			visitor := stream{Class: n.Classes[c.Class], class: c.Class, service: s.Service[c.Class]}
			s.streams = append(s.streams, visitor)
		}
	}
	return s
}

// isShared reports whether both a population and packets from sources pass station i.
func (n *Network) isShared(i int) bool { return n.circling[i] > 0 && len(n.stations[i].streams) > 0 }

// isAmple reports whether station i has a server for every packet that can come.
func (n *Network) isAmple(i int) bool {
	s := n.stations[i]
	servesAtOnce := s.conservesWork() && s.ByServer == nil // and at one speed
	oneForEach := !n.isShared(i) && n.circling[i] <= s.Servers
	return s.Servers == queues.Unlimited || oneForEach && servesAtOnce
}

// findProductForm decides whether the populations' part of the network has product form
// (Baskett, Chandy, Muntz and Palacios, 1975). If not, what passes through it is no longer Poisson.
func (n *Network) findProductForm() {
	var shared []queues.Node
	n.productForm = true
	for node, circling := range n.circling {
		if circling == 0 {
			continue
		}
		shared = append(shared, n.next[node]...)
		fits := n.IsStation(queues.Node(node)) && !n.nonPoisson[node] &&
			(n.isAmple(node) && !n.isShared(node) || n.withVisitors(node).quasiReversible())
		n.productForm = n.productForm && fits
	}
	if n.productForm = n.productForm && !slices.ContainsFunc(n.circuits, n.mayBeNonErgodic); !n.productForm {
		for node, behind := range n.downstream(shared) {
			n.nonPoisson[node] = n.nonPoisson[node] || behind
		}
	}
}

// mayBeNonErgodic reports whether a population that has to wait may never mix, and so miss
// the product form. Packets with constant times stay in step, and those at the bottom of a
// stack stay there if the others never leave it.
func (n *Network) mayBeNonErgodic(c circuit) bool {
	waits, spreads := false, false
	for _, s := range n.stationsAmong(c.reached) {
		if s.Discipline == queues.LIFO && len(c.reached) == 1 && c.onLinks == 0 && !n.isAmple(s.index) {
			return true
		}
		waits = waits || !n.isAmple(s.index)
		spreads = spreads || isContinuous(s.Service[c.Class])
	}
	return waits && !spreads
}

func isContinuous(d random.Distribution) bool {
	_, isTable := d.(random.Table)
	_, isCounted := d.(random.Discrete)
	return d.Variance() > 0 && !isTable && !isCounted && random.Independent(d)
}

// mostCycles bounds each population's cycles a second: a cycle takes at least its services
// and delays, and no station is busy more than all the time.
func (n *Network) mostCycles() (cycles []float64) {
	for _, c := range n.circuits {
		least, most := c.onLinks, math.Inf(1)
		for _, s := range n.stationsAmong(c.reached) {
			demand := c.visits[s.index] * s.Service[c.Class].Mean()
			least, most = least+demand, min(most, s.Servers.Float()/demand)
		}
		cycles = append(cycles, min(most, float64(c.Size)/least))
	}
	return cycles
}

// yieldsToBacklog reports whether a backlog that grows takes ever more of the servers'
// time from the few packets of a population.
func (s station) yieldsToBacklog() bool {
	return s.Discipline == queues.FIFO || s.Discipline == queues.RoundRobin || s.Discipline == queues.Sharing
}

// findCrowded marks the stations at which a population may leave too little of the servers'
// time to the packets from sources.
func (n *Network) findCrowded() {
	n.crowded = make([]bool, len(n.Stations))
	most := n.mostCycles()
	for i, s := range n.stations {
		if n.isShared(i) && !n.productForm && !s.yieldsToBacklog() {
			busiest := n.station(i, n.flowsWith(i, n.flow[i], most))
			n.crowded[i] = slices.ContainsFunc(s.streams, func(st stream) bool { return !busiest.keepsUp(st) })
		}
	}
}
