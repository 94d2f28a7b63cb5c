package recursion

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

// Package tick compares whole runs with its own loops. Chance seldom crowds a tick
// just where two blocks meet, so here the gaps are made to.
func TestCrowdedTicksAtTheEdgesOfBlocks(t *testing.T) {
	pick := rand.New(rand.NewPCG(4357, 0))
	for _, capacity := range []queues.Count{3, 4, queues.Unlimited} {
		m := queues.Model{Gaps: random.Exponential(100), Service: random.Deterministic(30), Servers: 1}
		m.Capacity = capacity
		trial := queues.Trial{Setup: queues.Setup{Model: m, Length: queues.Length{Ticks: 30_000_000, Tick: 1}}}
		fast, plain, b := newQueue(trial), newQueue(trial), new(block)
		for !plain.isFinished() {
			for i := range b.gaps {
				b.gaps[i] = 0.02 + pick.ExpFloat64()
			}
			for _, i := range []int{0, 1, blockSize - 2, blockSize - 1} {
				b.gaps[i] *= float64(pick.IntN(2))
			}
			b.arrivalTicks.reset()
			b.stepConstant([]*queue{fast})
			fast.takeRest(b)
			for i := 0; i < blockSize && !plain.isFinished(); i++ {
				plain.step(b.gaps[i], 1)
			}
		}
		if got, want := fast.outcome(), plain.outcome(); !reflect.DeepEqual(got, want) {
			t.Errorf("K = %v:\n%+v, want\n%+v", capacity, got, want)
		}
	}
}
