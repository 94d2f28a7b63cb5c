package study

import (
	"testing"

	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/random"
	"queuelab/tick"
)

func TestEveryTickLengthOfAComparisonCoversTheSameSeconds(t *testing.T) {
	j := job(1, random.Deterministic(0.5), 1, 5, 100)
	j.Engine, j.Warmup = queues.Skip, 10
	runner := Runner{Engines: []queues.Engine{tick.SkipEngine(), event.Engine()}}
	c, err := runner.Compare(t.Context(), j, []float64{1e-3, 0.25})
	if err != nil {
		t.Fatal(err)
	}
	events := c.Event.Points[0]
	for i, perSecond := range []int64{1000, 4} {
		p := c.Ticks[i].Points[0]
		if p.Ticks != 100*perSecond || p.Warmup != 10*perSecond || p.Engine != queues.Skip {
			t.Errorf("%d ticks of %v s, after a warm-up of %d, on %v", p.Ticks, p.Tick, p.Warmup, p.Engine)
		}
		arrivals := func(p Point) int64 { return p.Total().Arrived - p.Total().Carried }
		if events.Engine != queues.Event || arrivals(p) != arrivals(events) {
			t.Errorf("on the same random numbers, %d and %d packets came",
				arrivals(p), arrivals(events))
		}
	}
}

// Times are in ticks. A tick is coarse where it can move a result by about 1%.
func TestWhenATickIsCoarse(t *testing.T) {
	const none = queues.Unlimited
	for _, c := range []struct {
		gap, service      float64
		servers, capacity queues.Count
		detail, coarse    bool
	}{
		{1000, 99, 1, 5, false, true}, {1000, 100, 1, 5, false, false}, // a tie at a full buffer loses a packet
		{50, 1000, 11, 20, false, true}, {50, 1000, 9, 20, false, false}, // as often as a tick has a departure
		// Poisson arrivals average the rounding out, but not for percentiles.
		{1000, 0.9, 1, none, false, true}, {1000, 2.5, 1, none, false, false},
		{1000, 99.5, 1, none, true, true}, {1000, 100.5, 1, none, true, false},
		{1000, 20, 1, none, true, false}, // nothing is rounded
	} {
		p := Point{Setup: job(1/c.gap, random.Deterministic(c.service), c.servers, c.capacity, 1).Setups[0]}
		if p.warnIfCoarse(p.Model, Plan{Detail: c.detail}); (p.Warnings != nil) != c.coarse {
			t.Errorf("%+v: %v", c, p.Warnings)
		}
	}
}
