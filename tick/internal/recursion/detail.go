package recursion

import (
	"queuelab/queues"
	"queuelab/tick/internal/fixed"
)

// passage is an admitted packet: when it arrives, and when its service ends.
type passage struct {
	arrives, ends fixed.Instant
}

// follower fills in the details. A packet's sojourn is known as it arrives, but the
// distribution of N needs the arrivals and the departures merged into one order.
type follower struct {
	clock        fixed.Clock
	warmup, last int64 // ticks
	detail       queues.Detail
	ended        fixed.Instant // the service of the latest packet

	arrivals   []int64 // ticks, not yet merged
	departures []int64 // likewise, from the index gone on
	gone       int
	unread     int64   // the first tick that has no reading yet
	readings   []int64 // how many ticks ended with 0, 1, 2, … packets present
}

func newFollower(trial queues.Trial) *follower {
	return &follower{clock: fixed.NewClock(trial.Length), warmup: trial.Warmup, last: trial.Ticks, unread: 1}
}

// admit takes the next packets.
func (f *follower) admit(packets ...passage) {
	clock, ended := f.clock, f.ended
	arrivals, departures := f.arrivals, f.departures
	for _, p := range packets {
		arrives, starts, leaves := clock.Tick(p.arrives), clock.Tick(max(p.arrives, ended)), clock.Tick(p.ends)
		if isCounted := f.warmup < leaves && leaves <= f.last; isCounted {
			f.detail.Depart(float64(leaves-arrives), float64(starts-arrives), ended > p.arrives)
		}
		arrivals, departures, ended = append(arrivals, arrives), append(departures, leaves), p.ends
	}
	f.arrivals, f.departures, f.ended = arrivals, departures, ended
	if len(f.arrivals) >= blockSize {
		f.merge()
	}
}

// merge reads N up to the latest arrival. No processor can guess whether an arrival
// or a departure comes next, so it counts with a mask in place of an if.
func (f *follower) merge() {
	arrivals, departures, gone, unread := f.arrivals, f.departures, f.gone, f.unread
	for len(f.readings) <= len(departures)-gone {
		f.readings = append(f.readings, 0)
	}
	readings, earlier := f.readings, len(departures)-len(arrivals) // packets that came before these
	for come := 0; come < len(arrivals); {
		arrives, leaves := arrivals[come], departures[gone]
		now := min(arrives, leaves)
		readings[earlier+come-gone] += now - unread
		unread = now
		isDeparture := int((leaves - arrives) >> 63) // −1 if the departure is first, and else 0
		gone -= isDeparture
		come += 1 + isDeparture
	}
	f.arrivals, f.gone, f.unread = arrivals[:0], gone, unread
	if mostlyGone := gone > len(departures)/2; mostlyGone {
		f.departures, f.gone = departures[:copy(departures, departures[gone:])], 0
	}
}

// readUpTo reads N up to a tick, by which all the packets so far have arrived.
func (f *follower) readUpTo(tick int64) {
	f.merge()
	hold := func(until int64) {
		f.readings[len(f.departures)-f.gone] += until - f.unread
		f.unread = until
	}
	for ; f.gone < len(f.departures) && f.departures[f.gone] <= tick; f.gone++ {
		hold(f.departures[f.gone])
	}
	hold(tick + 1)
}

// restart ends the warm-up.
func (f *follower) restart() {
	f.readUpTo(f.warmup)
	clear(f.readings)
}

// finish ends the run. The distribution reaches to the most packets present, even
// if no tick ended with so many.
func (f *follower) finish(most int64) *queues.Detail {
	f.readUpTo(f.last)
	detail := f.detail
	for n, ticks := range f.readings[:most+1] {
		detail.Hold(int64(n), float64(ticks))
	}
	return &detail
}
