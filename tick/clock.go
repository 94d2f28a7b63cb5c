package tick

import (
	"math"
	"math/bits"

	"queuelab/queues"
)

// instant is a time in ticks, as a fixed-point number. Neither gaps nor service
// times are rounded to ticks, and sums of instants are exact.
type instant int64

const (
	never = math.MaxInt64 // a tick that does not come

	// A run ends before this instant, and no span is longer, so that an instant
	// of the run plus a span cannot overflow.
	longest = 1 << 61
)

// clock converts between ticks and instants. It gives the fraction of a tick
// all the bits that the run's length leaves: 28 for 5e9 ticks.
type clock struct {
	fraction uint
	perTick  float64
}

func newClock(ticks int64) clock {
	fraction := min(40, 61-bits.Len64(uint64(ticks)))
	return clock{uint(fraction), math.Ldexp(1, fraction)}
}

// Resolves reports whether the tick engines can time a queue's service to 1% or
// better. They cannot where it is a tiny part of a tick and the run is very long.
func Resolves(setup queues.Setup) bool {
	const fewestSteps = 100 // span rounds down, by less than one step of the clock
	model, _ := setup.Queue()
	return newClock(setup.Ticks).span(model.Service.Mean()*setup.PerSecond()) >= fewestSteps
}

// span converts a gap or a service time.
func (c clock) span(ticks float64) instant {
	if x := ticks * c.perTick; x < longest {
		return instant(x)
	}
	return longest
}

// first converts the first gap. There is no tick 0, so it cannot be zero.
func (c clock) first(ticks float64) instant { return max(c.span(ticks), 1) }

// tick is the tick that handles an instant: the first at or after it.
func (c clock) tick(at instant) int64 { return int64(at-1)>>(c.fraction&63) + 1 }
