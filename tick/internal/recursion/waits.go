package recursion

import (
	"queuelab/queues"
	"queuelab/tick/internal/fixed"
)

const (
	// longestCounted keeps a queue's counts within 2 MB. Longer waits are recorded one by one.
	longestCounted = 1 << 19
	// mostCounted packets cannot overflow a count.
	mostCounted = 1 << 31
	// exactSum is a sum of waits to which a float can still add any wait without rounding.
	exactSum = 1 << 52
)

// waitRecorder fills in the details where every service takes the same whole number S of ticks.
// They then all follow from the packets' waits, in any order. So for a block it only counts each wait.
//
// The distribution of N follows from the unfinished work V, in ticks. A tick ends with ⌈V/S⌉ packets
// present. A packet that waits w ticks raises V from w to w + S, and each tick lowers V by 1. What goes
// up must come down, so that packet accounts for one tick at each V from w + 1 to w + S.
// This is known as a level-crossing argument.
type waitRecorder struct {
	clock        fixed.Clock
	service      int64
	warmup, last int64 // ticks
	isWarmingUp  bool
	detail       queues.Detail
	readings     []int64 // how many ticks ended with 0, 1, 2, … packets present

	ended  fixed.Instant // the service of the latest packet
	leaves int64         // its tick, which goes on beyond fixed.Longest
	waited float64       // the sum of the waits so far

	// counts has the packets that are not yet in detail and readings. At index 0 are those
	// that found the server free, and at w + 1 those that found it busy and waited w ticks.
	counts   []uint32
	counted  int64 // at least their sum
	fullWait int64 // counts has the lost packets too, as if they waited this long or longer
	limit    int64 // on the length of counts
}

func newWaitRecorder(q *queue) *waitRecorder {
	// In a short run, reading a long list of counts would cost more time than it saves.
	const countsForAPacket = 8
	packets := float64(q.trial.Ticks) / q.gap
	return &waitRecorder{
		clock: q.clock, service: int64(q.service), warmup: q.trial.Warmup, last: q.trial.Ticks, isWarmingUp: true,
		fullWait: (min(q.capacity, longestCounted+1) - 1) * int64(q.service),
		limit:    int64(min(longestCounted, countsForAPacket*packets)),
	}
}

func (r *waitRecorder) admit(packets ...admission) {
	for _, p := range packets {
		arrives := r.clock.Tick(p.arrives)
		wait := max(r.leaves-arrives, 0)
		r.leaves = arrives + wait + r.service
		if r.waited += float64(wait); r.waited > exactSum {
			r.recordCounts() // from here on, the order of the sum matters
		}
		if isCounted := r.warmup < r.leaves && r.leaves <= r.last; isCounted {
			r.detail.Depart(float64(wait+r.service), float64(wait), r.ended > p.arrives)
		}
		r.addWork(wait, wait+r.service, 1)
		r.ended = p.ends
	}
}

// canCount reports whether count can take a block with at most so many packets present.
func (r *waitRecorder) canCount(most int64) bool {
	return most*r.service < r.limit && r.waited <= exactSum
}

// count takes the packets that stepConstant has summed up, and returns the end of their last service.
func (r *waitRecorder) count(b *block, q *queue, most, waiting int64) fixed.Instant {
	if r.counted += constantPackets; r.counted > mostCounted {
		r.recordCounts()
	}
	work := most * r.service // V is never more
	if missing := int(work) + 2 - len(r.counts); missing > 0 {
		r.counts = append(r.counts, make([]uint32, missing)...)
	}
	bits, up := r.clock.Bits(), q.up()
	r.ended = countWaits(r.counts, &b.gaps, q.gap*r.clock.PerTick(), q.arrived+up, r.ended+up,
		fixed.Instant(r.service)<<bits, fixed.Instant(r.fullWait), bits) - up
	r.leaves, r.waited = r.clock.Tick(r.ended), r.waited+float64(waiting)
	return r.ended
}

// countWaits is withLosses with the fractions of ticks, which decide whether a packet finds the server busy.
// It is kept out of count, which would leave its loop too few registers.
//
//go:noinline
func countWaits(counts []uint32, draws *[blockSize]float64, gap float64,
	arrived, ended, service, fullWait fixed.Instant, bits uint,
) fixed.Instant {
	bits &= 63 // as in Clock.Bits
	for _, draw := range draws[:constantPackets] {
		arrived += fixed.Instant(draw * gap)
		wait, isBusy := ended>>bits-arrived>>bits, (arrived-ended)>>63
		counts[(wait+1)&isBusy]++
		ended = arrived + (ended-arrived)&isBusy + service&((wait-fullWait)>>63)
	}
	return ended
}

// recordCounts moves the counted packets into detail and readings.
func (r *waitRecorder) recordCounts() {
	for index, packets := range r.counts {
		if wait := int64(max(index-1, 0)); packets > 0 && wait < r.fullWait && !r.isWarmingUp {
			r.detail.DepartAlike(int64(packets), float64(wait+r.service), float64(wait), index > 0)
			r.addWork(wait, wait+r.service, int64(packets))
		}
	}
	r.counts, r.counted = nil, 0
}

// addWork reads N so many times at each V above from, up to and including to.
func (r *waitRecorder) addWork(from, to, times int64) {
	for n := from/r.service + 1; from < to; n++ {
		for int64(len(r.readings)) <= n {
			r.readings = append(r.readings, 0)
		}
		next := min(n*r.service, to)
		r.readings[n] += times * (next - from)
		from = next
	}
}

// workAfter is V as the next tick begins.
func (r *waitRecorder) workAfter(tick int64) int64 { return max(r.leaves-(tick+1), 0) }

func (r *waitRecorder) restart() {
	r.recordCounts()
	r.isWarmingUp = false
	clear(r.readings)
	r.addWork(0, r.workAfter(r.warmup), 1)
}

func (r *waitRecorder) finish(most int64) *queues.Detail {
	r.recordCounts()
	r.addWork(0, r.workAfter(r.last), -1) // that work has not come down
	readings := make([]int64, most+1)
	copy(readings, r.readings)
	readings[0] = r.last - r.warmup
	for _, ticks := range readings[1:] {
		readings[0] -= ticks
	}
	return withReadings(r.detail, readings)
}
