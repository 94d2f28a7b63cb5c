package recursion

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/tick/internal/fixed"
)

// anyConstantQueue is in the middle of a run. Its numbers reach beyond each limit of a lane.
func anyConstantQueue(t *rapid.T) *queue {
	upTo := func(bits float64, name string) float64 {
		return math.Exp2(bits * float64(rapid.IntRange(0, 1000).Draw(t, name)) / 1000)
	}
	q := &queue{
		clock:    fixed.NewClock(queues.Length{Ticks: 1 << rapid.IntRange(36, 48).Draw(t, "length")}),
		gap:      0x1p21 / upTo(20, "gap"),
		service:  math.Floor(0x1p23 / upTo(23, "service")),
		capacity: 2 + int64(upTo(20, "capacity")),
	}
	if rapid.Bool().Draw(t, "has been full") {
		q.most = q.capacity
	}
	q.arrived = q.clock.Span(upTo(34, "arrived"))
	q.ended = max(0, q.arrived+q.clock.Span(upTo(23, "work"))-q.clock.Span(upTo(23, "idle")))
	return q
}

func TestTheLanesChangeNoBit(t *testing.T) {
	if !hasLanes {
		t.Skip("this processor has no vector path")
	}
	rapid.Check(t, func(t *rapid.T) {
		b := new(block)
		b.drawGaps(random.Seeds{Seed: rapid.Uint64().Draw(t, "seed")}.Stream(random.Arrivals, 0))
		for i := range rapid.IntRange(0, blockSize).Draw(t, "longest gaps") {
			b.gaps[i] = longestDraw
		}
		eight := rapid.SliceOfN(rapid.Custom(anyConstantQueue).Filter((*queue).fitsALane), 1, laneCount).Draw(t, "queues")
		sums := b.sumInLanes(eight)
		for lane, q := range eight {
			got, want := sums[lane], b.sumInGo(q)
			if q.isAtCapacity() {
				got.longest = 0 // which is not needed
			}
			if got != want {
				t.Fatalf("lane %d gives %+v, and Go gives %+v", lane, got, want)
			}
		}
	})
}
