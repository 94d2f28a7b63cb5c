package theory

import (
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
)

// frame is the slots of a slotted station, one for each class that can come.
type frame struct {
	length float64
	needs  map[int]slotsNeeded // by class
}

// slotsNeeded holds the first two moments of the number of slots that a packet takes.
type slotsNeeded struct {
	mean, square float64
	// exact is false for most continuous distributions. Their atoms are made for smooth
	// functions, and give a step function to about three digits.
	exact bool
}

// frameAt gives a slot to each class that flows to a station, and to each population that passes it.
func (n *Network) frameAt(index int, flows []float64) *frame {
	s, f := &n.Stations[index], &frame{needs: map[int]slotsNeeded{}}
	for class, flow := range flows {
		comesRound := func(c circuit) bool { return c.Class == class && c.passes(queues.Node(index)) }
		if flow > 0 || len(n.traffic[class].feeds[index]) > 0 || slices.ContainsFunc(n.circuits, comesRound) {
			f.needs[class] = slotsFor(s.Service[class], s.Quantum)
		}
	}
	f.length = s.Quantum * float64(len(f.needs))
	return f
}

func slotsFor(service random.Distribution, slot float64) (n slotsNeeded) {
	switch service.(type) {
	case random.Exponential: // the number is geometric
		endsInSlot := -math.Expm1(-slot / service.Mean())
		return slotsNeeded{1 / endsInSlot, (2 - endsInSlot) / (endsInSlot * endsInSlot), true}
	case random.Deterministic, random.Table, random.Discrete:
		n.exact = true
	}
	const slack = 1e-9 // of a slot, which the event engine also forgives
	for _, a := range service.Atoms() {
		slots := max(1, math.Ceil(a.Value/slot-slack))
		n.mean += a.Weight * slots
		n.square += a.Weight * slots * slots
	}
	return n
}

// turn is how long a packet keeps its class's slots from the next one, on average.
func (f *frame) turn(st stream) float64 { return f.needs[st.class].mean * f.length }

// slottedWait sees a class as an M/G/1 queue whose service is whole frames, and whose server takes
// a frame off whenever it finds nobody (a vacation: Bertsekas and Gallager, Data Networks, section
// 3.5.1). With a slot a packet that is frame / (2(1 − λ·frame)), for λ·frame < 1.
func (s station) slottedWait(me stream) float64 {
	slots, frame := s.frame.needs[me.class], s.frame.length
	if !slots.exact {
		return math.NaN()
	}
	toStart := me.lambda*slots.square*frame*frame/(2*(1-s.demand(me))) + frame/2
	betweenSlots := (slots.mean - 1) * (frame - s.Quantum)
	s.explainSlots(me, toStart+betweenSlots)
	return toStart + betweenSlots
}

// slottedGrowth adds up the classes that come faster than their slots.
func (s station) slottedGrowth() float64 {
	return s.sum(func(st stream) float64 { return max(0, st.lambda-1/s.frame.turn(st)) })
}
