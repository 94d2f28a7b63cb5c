package event

import (
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"queuelab/queues"
	"queuelab/queues/random"
)

// A limit on the buffer that is never reached makes the queue go the long way.
func TestTheShortcutForOneServerChangesNoBit(t *testing.T) {
	// Each has a mean of 1. Constants make ties, zeros make packets that come and go at one
	// instant, and a tiny constant makes the clock move its origin.
	shapes := rapid.SampledFrom([]dist{
		random.Exponential(1), random.Deterministic(1), random.Pareto{Average: 1, Shape: 1.5},
		random.Table{{Value: 0, Weight: 1}, {Value: 2, Weight: 1}},
	})
	rapid.Check(t, func(t *rapid.T) {
		rho := rapid.SampledFrom([]float64{1e-8, 1.0 / 3, 0.5, 0.9, 1, 1.1, 3}).Draw(t, "rho")
		model := modelOf(shapes.Draw(t, "gaps"), shapes.Draw(t, "service").Scaled(rho), 1, inf)
		trial := queues.Trial{Setup: queues.Setup{Model: model, Length: lasting(5000)}}
		trial.Seeds.Seed, trial.Warmup = rapid.Uint64().Draw(t, "seed"), rapid.Int64Range(0, 2e9).Draw(t, "warm-up")
		trial.Work = rapid.Float64Range(0, 1e7).Draw(t, "work") // which sets the length of a stride
		limited := trial
		limited.Model.Capacity = queues.MaxBacklog
		if newQueue(trial).shortcut == nil || newQueue(limited).shortcut != nil {
			t.Fatal("the two trials go the same way")
		}
		if short, long := simulate(t, trial), simulate(t, limited); !reflect.DeepEqual(short, long) {
			t.Fatalf("the shortcut gives %+v\nand the long way %+v", short, long)
		}
	})
}
