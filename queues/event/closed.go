package event

import (
	"slices"

	"queuelab/queues"
)

// A packet of a population never leaves. Its class counts each of its cycles as a
// trip from a source to the exit, so E[T] is the time of a cycle and the throughput
// is cycles a second.

// startPopulations puts each population at its station.
func (net *network) startPopulations() {
	if len(net.scenario.Populations) == 0 {
		return
	}
	net.referenceStations = slices.Repeat([]queues.Node{queues.Exit}, len(net.classes))
	for _, population := range net.scenario.Populations {
		net.referenceStations[population.Class] = population.At
		for range population.Size {
			net.startCycle(population.Class)
		}
	}
}

// endsCycle reports whether a packet that reaches a station ends a cycle there.
func (net *network) endsCycle(p *packet, to queues.Node) bool {
	return net.referenceStations != nil && net.referenceStations[p.class] == to
}

// endCycle counts a packet out, and sends it round again.
func (net *network) endCycle(p *packet) {
	net.countExit(p)
	net.recycle(p)
	net.startCycle(p.class)
}

// startCycle makes a new packet of each cycle. So a trial's limit on packets is one on cycles.
func (net *network) startCycle(class int) {
	if net.made == net.packets {
		return
	}
	net.stations[net.referenceStations[class]].receive(net.newPacket(class))
	net.countPeak(class)
}

// countCycles gives each population's class the cycles that one of its packets made, on average.
func (net *network) countCycles(classes []queues.Counters) {
	for _, population := range net.scenario.Populations {
		c := &classes[population.Class]
		c.Cycles = float64(c.Departed) / float64(population.Size)
	}
}
