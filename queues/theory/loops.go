package theory

import (
	"math"
	"slices"

	"queuelab/queues"
)

// Without loops, a station keeps up just if its load is below 1. On a loop neither
// half of that is plain. An overloaded station holds back its own feedback, so that
// it never sees its true load. And classes that cross can starve each other's stations
// in turn, so that the backlog grows at loads below 1 (Kumar and Seidman, 1990).

// judgeLoops finds the loops that are overloaded, and those whose steady state has no
// proof. starved marks the nodes behind a loss, whose true flow is not known.
func (n *Network) judgeLoops(starved []bool) {
	var unproved []queues.Node
	for _, nodes := range n.components {
		if len(nodes) == 1 && !slices.Contains(n.next[nodes[0]], nodes[0]) {
			continue
		}
		loop := n.stationsAmong(nodes)
		behind := slices.DeleteFunc(slices.Clone(loop), station.steady)
		switch {
		case len(behind) == 0 && !n.provedSteady(loop):
			unproved = append(unproved, nodes...)
		case len(behind) > 0 && !starved[nodes[0]]:
			n.overloaded = true
			if len(behind) == 1 || carriesOneClass(loop) {
				n.findBacklogs(nodes)
			}
		}
	}
	n.unproved = n.downstream(unproved)
}

func (n *Network) stationsAmong(nodes []queues.Node) (stations []station) {
	for _, node := range nodes {
		if n.IsStation(node) {
			stations = append(stations, n.stations[node])
		}
	}
	return stations
}

// provedSteady reports whether a theorem gives a steady state to a loop whose every
// station has a load below 1.
func (n *Network) provedSteady(loop []station) bool {
	if slices.ContainsFunc(loop, func(s station) bool { return n.isShared(s.index) && s.Servers != queues.Unlimited }) {
		return n.productForm // the other theorems know no populations
	}
	// Only a station with limited servers that sheds no packets can pile up packets.
	unbounded := slices.DeleteFunc(slices.Clone(loop), func(s station) bool {
		return s.Sheds() || s.Servers == queues.Unlimited
	})
	productForm, kelly, demand := true, true, 0.0
	for _, s := range loop {
		productForm = productForm && s.quasiReversible() && !n.nonPoisson[s.index]
	}
	for _, s := range unbounded {
		kelly = kelly && s.Discipline == queues.FIFO && s.oneMeanService()
		demand += s.greatestDemand()
	}
	return carriesOneClass(loop) || // a generalised Jackson network
		productForm || // Baskett, Chandy, Muntz and Palacios, 1975
		kelly || // FIFO, with one mean service at each station: Bramson, 1996
		len(unbounded) <= 1 || demand < 1 // any one busy station does work faster than all of it comes
}

func carriesOneClass(loop []station) bool {
	return !slices.ContainsFunc(loop, func(s station) bool { return len(s.streams) > 1 })
}

// findBacklogs finds the stations of an overloaded loop at which packets pile up, and how
// fast. It solves the traffic equations with each station's output held to what it can
// serve (Goodman and Massey, 1984), by lowering the flows until they stand still.
func (n *Network) findBacklogs(nodes []queues.Node) {
	out := make([][]float64, len(n.Classes)) // by class and node
	for class := range out {
		for _, flows := range n.flow {
			out[class] = append(out[class], flows[class])
		}
	}
	const mostSteps = 2_000_000 // about a second; the verdict is clear long before the last digit
	in := make([]float64, len(n.Classes))
	for steps, moved := 0, true; moved && steps < mostSteps; steps += len(nodes) * len(in) {
		moved = false
		for _, node := range nodes {
			for class := range in {
				in[class] = n.traffic[class].into(node, out[class])
			}
			passed := 1.0
			if n.IsStation(node) {
				s := n.station(int(node), in)
				passed = 1 / max(1, s.greatestDemand())
				delete(n.backlogs, node)
				if !n.stations[node].steady() && s.greatestDemand() >= 1-rounding {
					n.backlogs[node] = s.growth()
				}
			}
			for class, flow := range in {
				moved = moved || math.Abs(flow*passed-out[class][node]) > rounding*flow
				out[class][node] = flow * passed
			}
		}
	}
}
