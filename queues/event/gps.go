package event

import "queuelab/queues"

// byWeight is generalised processor sharing (Parekh and Gallager): the classes
// present share the server by weight, and each serves its packets in order.
type byWeight struct {
	flows  []flow
	weight float64 // of the classes present
}

type flow struct {
	weight  float64
	present int
	lastEnd float64 // of its newest packet, in virtual time
}

func newGPS(s *station) discipline { return newShared(s, newByWeight(s.net.scenario.Classes)) }

func newByWeight(classes []queues.Class) *byWeight {
	w := &byWeight{flows: make([]flow, len(classes))}
	for i, class := range classes {
		w.flows[i].weight = class.Weight
	}
	return w
}

func (w *byWeight) join(p *packet, virtual float64) float64 {
	f := &w.flows[p.class]
	if f.present++; f.present == 1 {
		f.lastEnd = virtual
		w.reweigh()
	}
	f.lastEnd += p.size / f.weight
	return f.lastEnd
}

func (w *byWeight) part(p *packet) {
	f := &w.flows[p.class]
	if f.present--; f.present == 0 {
		w.reweigh()
	}
}

// reweigh sums afresh, where a running sum would drift.
func (w *byWeight) reweigh() {
	w.weight = 0
	for _, f := range w.flows {
		if f.present > 0 {
			w.weight += f.weight
		}
	}
}

func (w *byWeight) slowness() float64 { return w.weight }
