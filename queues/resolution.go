package queues

import (
	"math"
	"math/bits"
	"queuelab/queues/random"
)

// FractionBits is the precision of the tick engines' clock. Of a time's 61 bits,
// the fraction of a tick gets all that the run's length leaves: 28 for 5e9 ticks.
func (l Length) FractionBits() int { return min(40, 61-bits.Len64(uint64(l.Ticks))) }

// TicksCanTime reports whether the tick engines can time a queue's service to 1% or
// better. They cannot where it is a tiny part of a tick and the run is very long.
func (s Setup) TicksCanTime() bool {
	const fewestSteps = 100 // a time is rounded down, by less than one step of the clock
	model, _ := s.Queue()
	return math.Ldexp(random.MeanOf(model.Service)*s.PerSecond(), s.FractionBits()) >= fewestSteps
}
