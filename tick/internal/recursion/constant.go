package recursion

import (
	"slices"

	"queuelab/tick/internal/fixed"
)

// constantPackets is how many packets of a block stepConstant takes: all but the last. That one
// comes on a tick of its own, and step takes it, so that a miscount cannot reach the next block.
const constantPackets = blockSize - 1

// stepConstant is step for a whole block at once, in the queues where every service takes the
// same whole number S of ticks, as in the lab. It tells each queue how many packets it took.
//
// Two things then become simpler. The recursion holds for the ticks themselves, with
// no fractions. And the packets present leave S ticks apart, so that the tick E on
// which the last of them leaves is the whole state: an arrival on tick t ≤ E finds
//
//	⌊(E − t) / S⌋ + 1.
//
// That is one too many if the server was idle until tick t itself. With at most two
// arrivals on a tick, it then counts 2 where there is 1. So it is right about 3 or
// more, and stepConstant leaves the rare block with a more crowded tick to stepOrdinary.
func (b *block) stepConstant(running []*queue) {
	b.inLanes = b.inLanes[:0]
	for _, q := range running {
		switch {
		case !q.canStepConstant(b):
		case hasLanes && q.fitsALane():
			b.inLanes = append(b.inLanes, q)
		default:
			q.accept(b, b.sumInGo(q))
		}
	}
	for eight := range slices.Chunk(b.inLanes, laneCount) {
		sums := b.sumInLanes(eight)
		for lane, q := range eight {
			q.accept(b, sums[lane])
		}
	}
}

func (q *queue) canStepConstant(b *block) bool {
	const (
		leastCounted = 3    // the least N that the formula in stepConstant is sure of
		overATick    = 1.01 // with room for the clock's rounding, of 2⁻¹¹ ticks or less
	)
	canOverflow := q.clock.Span(blockSize*longestDraw*q.gap) == fixed.Longest
	isLate := q.clock.Tick(q.ended) > q.until
	canRecord := q.details == nil || q.waits != nil && q.waits.canCount(q.most)
	return q.takesWholeTicks() && !canOverflow && !isLate && q.most >= leastCounted && canRecord &&
		b.arrivalTicks.leastSpacing(b)*q.gap >= overATick
}

// blockSums is what becomes of one queue's packets in stepConstant.
type blockSums struct {
	arrived           fixed.Instant // the last of them
	leaves            int64         // the tick on which the last admitted one leaves
	admitted, sojourn int64
	longest           int64 // of the sojourns; it is needed only until the first loss
}

// sumInGo works out a queue's sums on any processor, and changes nothing in the queue.
func (b *block) sumInGo(q *queue) blockSums {
	ticks, arrived := b.arrivalTicks.of(b, q)
	service, s := int64(q.service), blockSums{arrived: arrived, admitted: constantPackets}
	if q.isAtCapacity() {
		s.leaves, s.sojourn, s.admitted = withLosses(ticks, q.clock.Tick(q.ended), service, (q.capacity-1)*service)
	} else {
		s.leaves, s.sojourn, s.longest = withoutLosses(ticks, q.clock.Tick(q.ended), service)
	}
	return s
}

// accept moves a queue on by its sums, unless something in the block needs step.
func (q *queue) accept(b *block, s blockSums) {
	service, most, latest := int64(q.service), q.most, q.clock.Tick(s.arrived)
	if !q.isAtCapacity() {
		most = max(most, s.longest/service+1)
	}
	if most > q.capacity || max(latest, s.leaves) > q.until {
		return // the first loss, or the end of a period
	}
	ended, waiting := fixed.Instant(s.leaves)<<q.clock.Bits(), s.sojourn-s.admitted*service
	if q.waits != nil {
		if !q.waits.canCount(most) {
			return
		}
		ended = q.waits.count(b, q, most, waiting)
	}

	q.tally.addGroup(group{constantPackets, s.admitted, waiting, s.sojourn})
	q.raiseMost(most)
	q.arrived, q.ended, q.taken = s.arrived, ended, constantPackets
	q.admitted += s.admitted
	// Only the places of the packets that are still present matter in the circular buffer.
	for n, leaves := int64(1), s.leaves; n <= min(s.admitted, most) && leaves >= latest; n++ {
		*q.latest(n) = leaves
		leaves -= service
	}
}

// withLosses takes arrivals into a buffer that is full for whoever would wait so many
// ticks or more. No processor can guess which packets are lost, and each wrong guess
// costs as much as five packets. So it uses a bit mask in place of an if.
func withLosses(arrivals []int64, leaves, service, fullWait int64) (lastLeaves, sojourns, admitted int64) {
	for _, t := range arrivals {
		admits := (leaves - (t + fullWait)) >> 63 // all ones if that is negative, and else 0
		leaves = max(leaves, t) + service&admits
		sojourns += (leaves - t) & admits
		admitted -= admits
	}
	return leaves, sojourns, admitted
}

// withoutLosses takes arrivals into a buffer without a limit.
func withoutLosses(arrivals []int64, leaves, service int64) (lastLeaves, sojourns, longest int64) {
	for _, t := range arrivals {
		leaves = max(leaves, t) + service
		sojourns += leaves - t
		longest = max(longest, leaves-t)
	}
	return leaves, sojourns, longest
}

// arrivalTicks keeps what stepConstant has worked out from a block's gaps, for the next queue.
// The buffers of a sweep see the same arrivals at each load, and stand side by side.
type arrivalTicks struct {
	least float64 // see leastSpacing; negative until it is known

	madeFor tickInputs
	ticks   [constantPackets]int64
	last    fixed.Instant
}

// tickInputs is all that the ticks of a block's arrivals depend on, beside its gaps.
type tickInputs struct {
	from  fixed.Instant
	gap   float64
	clock fixed.Clock
}

func (t *arrivalTicks) reset() { t.least, t.madeFor = -1, tickInputs{} }

// leastSpacing is the least draw that parts three packets in a row, the first packet from
// the block before it, or the last packet from the rest.
func (t *arrivalTicks) leastSpacing(b *block) float64 {
	if t.least < 0 {
		least, previous := b.gaps[blockSize-1], 0.0
		for _, gap := range &b.gaps {
			if previous+gap < least {
				least = previous + gap
			}
			previous = gap
		}
		t.least = least
	}
	return t.least
}

// of gives the arrival ticks of all but the last packet of a block, and the latest instant.
func (t *arrivalTicks) of(b *block, q *queue) ([]int64, fixed.Instant) {
	if wanted := (tickInputs{q.arrived, q.gap, q.clock}); t.madeFor != wanted {
		bits, gap := q.clock.Bits(), q.gap*q.clock.PerTick()
		up := q.up()
		arrived := q.arrived + up
		for i, draw := range b.gaps[:len(t.ticks)] {
			arrived += fixed.Instant(draw * gap)
			t.ticks[i] = int64(arrived >> bits)
		}
		t.madeFor, t.last = wanted, arrived-up
	}
	return t.ticks[:], t.last
}
