package tick

import (
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

// A packet comes every 10 ticks and stays for 100, so three fill the system by tick
// 30, and the first leaves on tick 110. The arrivals in between are all lost.
func TestAWarmupLeavesItsPacketsInTheCounts(t *testing.T) {
	tr := trial(random.Deterministic(10e-6), random.Deterministic(100e-6), 3, 105)
	tr.Warmup = 45
	want := queues.Counters{Carried: 3, Arrived: 3 + 6, Lost: 6, Remaining: 3, MaxInSystem: 3}
	for _, engine := range []queues.Engine{Engine(), SkipEngine()} {
		c := simulate(t, engine, tr)[0].Parts[0]
		if c.Carried != want.Carried || c.Arrived != want.Arrived || c.Lost != want.Lost ||
			c.Remaining != want.Remaining || c.MaxInSystem != want.MaxInSystem {
			t.Errorf("%v: %+v, want %+v", engine.Name, c, want)
		}
		if c.Elapsed != 60 || c.Value(queues.EN) != 3 || c.Value(queues.PLoss) != 1 {
			t.Errorf("%v: the system is full for the 60 ticks after the warm-up, but %+v", engine.Name, c)
		}
	}
}

// With Poisson arrivals the skip engine takes its shorter cut. Only the last tick is
// counted, so the most packets present are those that the warm-up left, or one more.
func TestTheMaximumStartsAgainFromThePacketsPresent(t *testing.T) {
	for _, engine := range []queues.Engine{Engine(), SkipEngine()} {
		fell := false
		for seed := range uint64(20) {
			tr := trial(random.Exponential(1000e-6), random.Deterministic(950e-6), queues.Unlimited, 200_000)
			tr.Seeds.Seed = seed
			whole := simulate(t, engine, tr)[0].Parts[0]
			tr.Warmup = tr.Ticks - 1
			c := simulate(t, engine, tr)[0].Parts[0]
			if c.MaxInSystem != c.Arrived { // which includes the carried packets
				t.Errorf("%v, seed %d: %+v", engine.Name, seed, c)
			}
			fell = fell || 0 < c.MaxInSystem && c.MaxInSystem < whole.MaxInSystem
		}
		if !fell {
			t.Errorf("%v: no run ended below its peak, so nothing was shown", engine.Name)
		}
	}
}
