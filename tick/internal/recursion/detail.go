package recursion

import (
	"queuelab/queues"
	"queuelab/tick/internal/fixed"
)

// admission is an admitted packet: when it arrives, and when its service ends.
type admission struct {
	arrives, ends fixed.Instant
}

// recorder fills in the details.
type recorder interface {
	// admit takes the next packets.
	admit(packets ...admission)
	// restart ends the warm-up.
	restart()
	// finish ends the run. The distribution of N reaches to the most packets present, even
	// if no tick ended with so many.
	finish(most int64) *queues.Detail
}

// detailRecorder is the recorder for any service times. A packet's sojourn is known as it arrives,
// but the distribution of N needs the arrivals and the departures merged into one order.
type detailRecorder struct {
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

func newDetailRecorder(trial queues.Trial) *detailRecorder {
	return &detailRecorder{clock: fixed.NewClock(trial.Length), warmup: trial.Warmup, last: trial.Ticks, unread: 1}
}

func (r *detailRecorder) admit(packets ...admission) {
	clock, ended := r.clock, r.ended
	arrivals, departures := r.arrivals, r.departures
	for _, p := range packets {
		arrives, starts, leaves := clock.Tick(p.arrives), clock.Tick(max(p.arrives, ended)), clock.Tick(p.ends)
		if isCounted := r.warmup < leaves && leaves <= r.last; isCounted {
			r.detail.Depart(float64(leaves-arrives), float64(starts-arrives), ended > p.arrives)
		}
		arrivals, departures, ended = append(arrivals, arrives), append(departures, leaves), p.ends
	}
	r.arrivals, r.departures, r.ended = arrivals, departures, ended
	if len(r.arrivals) >= blockSize {
		r.merge()
	}
}

// merge reads N up to the latest arrival. No processor can guess whether an arrival
// or a departure comes next, so it counts with a mask in place of an if.
func (r *detailRecorder) merge() {
	arrivals, departures, gone, unread := r.arrivals, r.departures, r.gone, r.unread
	for len(r.readings) <= len(departures)-gone {
		r.readings = append(r.readings, 0)
	}
	readings, earlier := r.readings, len(departures)-len(arrivals) // packets that came before these
	for come := 0; come < len(arrivals); {
		arrives, leaves := arrivals[come], departures[gone]
		now := min(arrives, leaves)
		readings[earlier+come-gone] += now - unread
		unread = now
		isDeparture := int((leaves - arrives) >> 63) // −1 if the departure is first, and else 0
		gone -= isDeparture
		come += 1 + isDeparture
	}
	r.arrivals, r.gone, r.unread = arrivals[:0], gone, unread
	if mostlyGone := gone > len(departures)/2; mostlyGone {
		r.departures, r.gone = departures[:copy(departures, departures[gone:])], 0
	}
}

// readUpTo reads N up to a tick, by which all the packets so far have arrived.
func (r *detailRecorder) readUpTo(tick int64) {
	r.merge()
	hold := func(until int64) {
		r.readings[len(r.departures)-r.gone] += until - r.unread
		r.unread = until
	}
	for ; r.gone < len(r.departures) && r.departures[r.gone] <= tick; r.gone++ {
		hold(r.departures[r.gone])
	}
	hold(tick + 1)
}

func (r *detailRecorder) restart() {
	r.readUpTo(r.warmup)
	clear(r.readings)
}

func (r *detailRecorder) finish(most int64) *queues.Detail {
	r.readUpTo(r.last)
	return withReadings(r.detail, r.readings[:most+1])
}

// withReadings adds how many ticks ended with 0, 1, 2, … packets present.
func withReadings(detail queues.Detail, readings []int64) *queues.Detail {
	for n, ticks := range readings {
		detail.Hold(int64(n), float64(ticks))
	}
	return &detail
}
