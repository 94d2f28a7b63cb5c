package event

import "queuelab/queues"

// tally counts for a queue, a station, a class or the whole network.
type tally struct {
	// The gauges. Call advance before moving one.
	present, waiting, busy float64

	from, upTo float64
	most       float64
	sums       queues.Counters
}

func (c *clock) newTally(detail bool) tally { return tally{sums: newSums(c.perSecond, detail)} }

func newSums(perSecond float64, detail bool) queues.Counters {
	sums := queues.Counters{PerSecond: perSecond}
	if detail {
		sums.Detail = new(queues.Detail)
	}
	return sums
}

// advance adds the time since the last change to the sums. The conversions
// round each product, so that a processor with fused multiply-add gets the same sums.
func (t *tally) advance(now float64) {
	held := now - t.upTo
	t.upTo = now
	t.sums.Present += float64(t.present * held)
	t.sums.Waiting += float64(t.waiting * held)
	t.sums.Busy += float64(t.busy * held)
	if t.sums.Detail != nil {
		t.sums.Detail.Hold(int64(t.present), held)
	}
}

func (t *tally) enter() {
	t.present++
	t.notePeak()
}

func (t *tally) notePeak() {
	if t.present > t.most {
		t.most = t.present
	}
}

func (t *tally) leave(sojourn float64) {
	t.present--
	t.sums.Departed++
	t.sums.Sojourn += sojourn
}

// addToDetail adds a departure to the details, if they are kept.
func (t *tally) addToDetail(sojourn, wait float64) {
	if t.sums.Detail != nil {
		t.sums.Detail.Depart(sojourn, wait, wait > 0)
	}
}

func (t *tally) rebase(by float64) { t.from, t.upTo = t.from-by, t.upTo-by }

// restart ends the warm-up.
func (t *tally) restart(now float64) {
	t.sums = newSums(t.sums.PerSecond, t.sums.Detail != nil)
	t.sums.Arrived, t.sums.Carried = int64(t.present), int64(t.present)
	t.most, t.from, t.upTo = t.present, now, now
}

// read returns the counters. The busy time is a share of the given servers'.
func (t *tally) read(now, servers float64) queues.Counters {
	t.advance(now)
	c := t.sums
	c.Elapsed, c.Remaining, c.MaxInSystem = now-t.from, int64(t.present), int64(t.most)
	c.Waiting = max(0, c.Waiting)
	if servers == float64(queues.Unlimited) {
		c.Busy = 0
	} else if idle := float64(servers*c.Elapsed) - c.Busy; idle > 1e-11*c.Busy { // less is only rounding
		c.Idle = idle
	}
	return c
}
