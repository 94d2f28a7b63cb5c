package tick

import (
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

func TestAServiceTooFineForTheClockIsKnown(t *testing.T) {
	const service = 2e-9 // 0.002 ticks: 4.096 steps of a clock that must count to 1e15
	for ticks, want := range map[int64]bool{5e9: true, 1e13: true, 1e15: false} {
		setup := trial(random.Exponential(1e4), random.Deterministic(service), queues.Unlimited, ticks).Setup
		if got := setup.TicksCanTime(); got != want {
			t.Errorf("over %d ticks: TicksCanTime = %v", ticks, got)
		}
	}
}

// The server is held all the time, so every packet that comes after the warm-up is lost.
func TestPacketsLeftByTheWarmupAreNoArrivals(t *testing.T) {
	tr := trial(random.Exponential(1e-4), random.Deterministic(1), 20, 20_000)
	tr.Warmup = 10_000
	for _, engine := range []queues.Engine{Engine(), SkipEngine()} {
		c := simulate(t, engine, tr)[0].Parts[0]
		if c.Value(queues.PLoss) != 1 || c.Carried != 20 || c.Arrived != c.Departed+c.Lost+c.Remaining {
			t.Errorf("%v: P_LOSS = %v from %+v", engine.Name, c.Value(queues.PLoss), c)
		}
	}
}
