package event

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
)

// clock keeps rounding out of a run's times, which are floats. It has two means:
// a unit in which constant durations are whole numbers, so that they add exactly,
// and an origin that moves up to the present before the times grow too coarse.
type clock struct {
	perSecond float64 // units
	tick      float64 // in units
	horizon   float64 // the latest time at which an event may be handled

	// The origin is so many whole ticks into the run, and so many units more.
	originTicks int64
	originRest  float64
}

// reach is how many of its shortest durations the clock may count. A float has 53
// bits, so 17 are left for that duration: it is right to 1 part in 100,000.
const reach = 1 << 36

func newClock(setup queues.Setup) clock {
	d := durationsOf(setup)
	c := clock{perSecond: nanosecond, horizon: math.Inf(1)}
	if d.canTie() {
		c.perSecond = d.commonUnit(setup.Tick)
		c.horizon = d.exactUpTo(c.perSecond)
	}
	c.tick = c.span(setup.Tick)
	c.horizon = min(c.horizon, reach*d.shortest*c.perSecond)
	return c
}

// span converts a constant duration to units.
func (c *clock) span(seconds float64) float64 { return queues.Tidy(inUnits(seconds, c.perSecond)) }

// sampler draws durations in units.
func (c *clock) sampler(d random.Distribution, s random.Stream) *random.Sampler {
	return random.NewSampler(d.Scaled(c.perSecond), s)
}

// timeline is a simulation as its clock sees it.
type timeline interface {
	// runUntil handles the events up to and including a time.
	runUntil(end float64)
	// nextEvent is the time of the next event, or +Inf.
	nextEvent() float64
	// rebase takes the same amount off every time that is kept.
	rebase(by float64)
}

// runTo runs a timeline up to and including a tick. An event beyond the horizon
// becomes the new origin. Most runs never get that far.
func (c *clock) runTo(tick int64, t timeline) {
	for c.timeOf(tick) > c.horizon {
		t.runUntil(c.horizon)
		next := t.nextEvent()
		if next > c.timeOf(tick) {
			break
		}
		t.rebase(next)
		c.moveOrigin(next)
	}
	t.runUntil(c.timeOf(tick))
}

func (c *clock) timeOf(tick int64) float64 {
	return max(0, float64(float64(tick-c.originTicks)*c.tick)-c.originRest)
}

func (c *clock) moveOrigin(by float64) {
	ticks := math.Floor((c.originRest + by) / c.tick)
	c.originTicks += int64(ticks)
	c.originRest += by - float64(ticks*c.tick)
}
