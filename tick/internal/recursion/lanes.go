package recursion

import "queuelab/tick/internal/fixed"

// laneCount numbers of 32 bits fit one vector register. The place of each is called a lane.
const laneCount = 8

// The limits of a lane. Ticks are counted from the last arrival before the block.
const (
	laneTicks   = 1 << 30             // so that a tick plus a wait is below 2³¹
	laneSojourn = 1 << 32 / blockSize // so that a block's sojourns add up to less than 2³²
	laneSpan    = 1 << 52             // the longest gap, in instants: see lanes_amd64.s
)

// lanes holds up to eight queues, which stepLanes takes through a block at the same time.
// It does for each what sumInGo does for one. Its instants are moved up: see queue.up.
type lanes struct {
	gap               [laneCount]float64 // the mean, in instants
	bits              [laneCount]uint64  // of the clock
	service, fullWait [laneCount]int32

	// The state, before the block and after it.
	arrived [laneCount]fixed.Instant
	leaves  [laneCount]int32

	// The sums over the block.
	sojourn, admitted, longest [laneCount]uint32
}

// fitsALane reports whether a queue is worth a try. Only the result shows for sure that nothing overflowed.
func (q *queue) fitsALane() bool {
	work := q.clock.Tick(q.ended) - q.clock.Tick(q.arrived)
	return longestDraw*q.gap*q.clock.PerTick() < laneSpan && blockSize*q.gap < laneTicks &&
		work < laneSojourn && q.service < laneSojourn
}

// load puts a queue into a lane.
func (l *lanes) load(lane int, q *queue) {
	bits, origin := q.clock.Bits(), q.clock.Tick(q.arrived)
	l.gap[lane], l.bits[lane] = q.gap*q.clock.PerTick(), uint64(bits)
	l.service[lane], l.fullWait[lane] = int32(q.service), laneTicks
	if q.isAtCapacity() {
		l.fullWait[lane] = int32(min((q.capacity-1)*int64(q.service), laneTicks))
	}
	l.arrived[lane] = q.arrived + q.up() - fixed.Instant(origin)<<bits
	l.leaves[lane] = int32(max(q.clock.Tick(q.ended)-origin, 0))
}

// sums reads the lane of a queue, and reports whether all its numbers stayed within the limits.
func (l *lanes) sums(lane int, q *queue) (sums blockSums, fits bool) {
	bits, origin := q.clock.Bits(), q.clock.Tick(q.arrived)
	return blockSums{
		arrived:  l.arrived[lane] - q.up() + fixed.Instant(origin)<<bits,
		leaves:   int64(l.leaves[lane]) + origin,
		sojourn:  int64(l.sojourn[lane]),
		admitted: int64(l.admitted[lane]),
		longest:  int64(l.longest[lane]),
	}, l.arrived[lane]>>bits < laneTicks && l.longest[lane] < laneSojourn
}

// sumInLanes is sumInGo for up to eight queues that fit a lane.
func (b *block) sumInLanes(eight []*queue) (all [laneCount]blockSums) {
	var l lanes
	for lane, q := range eight {
		l.load(lane, q)
	}
	stepLanes(&l, b.gaps[:constantPackets])
	for lane, q := range eight {
		var fits bool
		if all[lane], fits = l.sums(lane, q); !fits {
			all[lane] = b.sumInGo(q)
		}
	}
	return all
}
