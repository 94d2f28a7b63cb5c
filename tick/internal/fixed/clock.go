// Package fixed is the tick engines' arithmetic. It is all in whole numbers, so
// that no sum depends on the order of its terms, and the engines agree in every digit.
package fixed

import (
	"math"

	"queuelab/queues"
)

// Instant is a time in ticks, as a fixed-point number. Neither gaps nor service
// times are rounded to ticks, and sums of instants are exact.
type Instant int64

// Longest is an instant after the end of every run, and no span is longer. So an
// instant of a run plus a span cannot overflow.
const Longest Instant = 1 << 61

// Clock converts between ticks and instants.
type Clock struct {
	bits    uint // of an instant, that hold the fraction of a tick
	perTick float64
}

// NewClock makes the finest clock that can count to the end of a run.
func NewClock(run queues.Length) Clock {
	bits := run.FractionBits()
	return Clock{uint(bits), math.Ldexp(1, bits)}
}

// Bits is how far a tick's number is shifted in an instant. The mask changes
// nothing, and spares each shift by it a check of its range.
func (c Clock) Bits() uint { return c.bits & 63 }

// PerTick is the instants in a tick.
func (c Clock) PerTick() float64 { return c.perTick }

// Span converts a gap or a service time.
func (c Clock) Span(ticks float64) Instant {
	if x := ticks * c.perTick; x < float64(Longest) {
		return Instant(x)
	}
	return Longest
}

// First converts the first gap. There is no tick 0, so it cannot be zero.
func (c Clock) First(ticks float64) Instant { return max(c.Span(ticks), 1) }

// Tick is the tick that handles an instant: the first at or after it.
func (c Clock) Tick(at Instant) int64 { return int64(at-1)>>c.Bits() + 1 }
