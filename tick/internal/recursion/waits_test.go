package recursion

import (
	"reflect"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

// Beyond 2⁵³, a sum of floats depends on the order of its terms. Here the first packets have short waits,
// which are counted. Then the packets come far too fast, and the sum of their waits passes that size.
func TestCountedWaitsJoinTheSumBeforeItRounds(t *testing.T) {
	const service, calmBlocks, crowdedBlocks = 30_001, 5, 1200
	m := queues.Model{Gaps: random.Exponential(2 * service), Service: random.Deterministic(service), Servers: 1}
	m.Capacity = queues.Unlimited
	trial := queues.Trial{Setup: queues.Setup{Model: m, Length: queues.Length{Ticks: 1 << 40, Tick: 1}}, Detail: true}
	fast, plain, b := newQueue(trial), newQueue(trial), new(block)
	plain.waits, plain.details = nil, newDetailRecorder(trial)
	arrivals := random.Seeds{}.Stream(random.Arrivals, 0)
	for i := range calmBlocks + crowdedBlocks {
		if i == calmBlocks {
			if fast.waits.counted == 0 {
				t.Fatal("no wait was counted")
			}
			fast.gap, plain.gap = 100, 100
		}
		b.drawGaps(arrivals)
		b.stepConstant([]*queue{fast})
		fast.takeRest(b)
		plain.takeRest(b)
	}
	if fast.waits.waited < 1<<54 {
		t.Fatalf("the waits add up to only %v", fast.waits.waited)
	}
	if !reflect.DeepEqual(fast.details.finish(fast.most), plain.details.finish(plain.most)) {
		t.Error("the two recorders differ")
	}
}
