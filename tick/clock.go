package tick

import (
	"math"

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

// clock converts between ticks and instants.
type clock struct {
	fraction uint
	perTick  float64
}

func newClock(ticks int64) clock {
	fraction := queues.Length{Ticks: ticks}.FractionBits()
	return clock{uint(fraction), math.Ldexp(1, fraction)}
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
