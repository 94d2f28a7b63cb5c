package recursion

import (
	"math"

	"queuelab/tick/internal/fixed"
)

// stepConstant is step for a whole block at once, where every service takes the same whole
// number S of ticks, as in the lab. Nearly all of a sweep's time is spent here.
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
//
// It returns how many packets it took: none, or all but the last, which step takes
// on a tick of its own so that the miscount cannot reach the next block.
func (q *queue) stepConstant(b *block) int {
	if !q.canStepConstant(b) {
		return 0
	}
	ticks, lastArrival := b.arrivalTicks.of(b, q)
	service, leaves := int64(q.service), q.clock.Tick(q.ended)
	taken, most := group{arrived: int64(len(ticks)), admitted: int64(len(ticks))}, q.most
	if q.most == q.capacity {
		leaves, taken.sojourn, taken.admitted = withLosses(ticks, leaves, service, (q.capacity-1)*service)
	} else {
		var longest int64
		leaves, taken.sojourn, longest = withoutLosses(ticks, leaves, service)
		most = max(most, longest/service+1)
	}
	latest := ticks[len(ticks)-1]
	if most > q.capacity || max(latest, leaves) > q.until {
		return 0 // the first loss, or the end of a period
	}

	taken.waiting = taken.sojourn - taken.admitted*service
	q.tally.addGroup(taken)
	q.raiseMost(most)
	q.arrived, q.ended = lastArrival, fixed.Instant(leaves)<<q.clock.Bits()
	q.admitted += taken.admitted
	// Only the places of the packets that are still present matter in the circular buffer.
	for n := int64(1); n <= min(taken.admitted, most) && leaves >= latest; n++ {
		*q.latest(n) = leaves
		leaves -= service
	}
	return len(ticks)
}

func (q *queue) canStepConstant(b *block) bool {
	const (
		leastCounted = 3    // the least N that the formula in stepConstant is sure of
		overATick    = 1.01 // with room for the clock's rounding, of 2⁻¹¹ ticks or less
	)
	wholeTicks := q.constant && q.service >= 1 && q.service == math.Trunc(q.service)
	canOverflow := q.clock.Span(blockSize*longestDraw*q.gap) == fixed.Longest
	isLate := q.clock.Tick(q.ended) > q.until
	return wholeTicks && !canOverflow && !isLate && q.most >= leastCounted && q.details == nil &&
		b.arrivalTicks.leastSpacing(b)*q.gap >= overATick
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
	ticks   [blockSize - 1]int64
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
		up := fixed.Instant(1)<<bits - 1 // as in stepOrdinary
		arrived := q.arrived + up
		for i, draw := range b.gaps[:len(t.ticks)] {
			arrived += fixed.Instant(draw * gap)
			t.ticks[i] = int64(arrived >> bits)
		}
		t.madeFor, t.last = wanted, arrived-up
	}
	return t.ticks[:], t.last
}
