package event

import "queuelab/queues"

// weightedSharing is generalised processor sharing (Parekh and Gallager): the classes
// present share the server by weight, and each serves its packets in order.
type weightedSharing struct {
	flows  []flow
	weight float64 // of the classes present
}

type flow struct {
	weight  float64
	present int
	lastEnd float64 // of its newest packet, in virtual time
}

func newGPS(s *station) discipline { return newShared(s, newWeightedSharing(s.net.scenario.Classes)) }

func newWeightedSharing(classes []queues.Class) *weightedSharing {
	w := &weightedSharing{flows: make([]flow, len(classes))}
	for i, class := range classes {
		w.flows[i].weight = class.Weight
	}
	return w
}

func (w *weightedSharing) join(p *packet, virtual float64) float64 {
	f := &w.flows[p.class]
	if f.present++; f.present == 1 {
		f.lastEnd = virtual
		w.sumWeights()
	}
	f.lastEnd += p.size / f.weight
	return f.lastEnd
}

func (w *weightedSharing) leave(p *packet) {
	f := &w.flows[p.class]
	if f.present--; f.present == 0 {
		w.sumWeights()
	}
}

// sumWeights sums afresh, where a running sum would drift.
func (w *weightedSharing) sumWeights() {
	w.weight = 0
	for _, f := range w.flows {
		if f.present > 0 {
			w.weight += f.weight
		}
	}
}

func (w *weightedSharing) slowness() float64 { return w.weight }
