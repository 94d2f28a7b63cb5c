package study

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"

	"queuelab/queues"
	"queuelab/queues/random"
)

// The length is only a deadline here, and must not make the runs look long.
func TestFewShortRunsOfALargeNetworkAreUnderWayAtOnce(t *testing.T) {
	const stations, classes = 2000, 100
	s := &queues.Scenario{
		Classes: slices.Repeat([]queues.Class{{Weight: 1}}, classes),
		Sources: []queues.Source{{Gaps: random.Exponential(1), Routes: queues.Routes{{Probability: 1}}}},
		Stations: slices.Repeat([]queues.Station{{
			Servers: 1, Capacity: queues.Unlimited, ClassCapacity: queues.Unlimited,
			Service: slices.Repeat([]random.Distribution{random.Exponential(0.1)}, classes),
		}}, stations),
	}
	for i := range stations - 1 {
		s.Stations[i].Routes = queues.Routes{{To: queues.Node(i + 1), Probability: 1}}
	}
	j := Job{
		Setups: []queues.Setup{{Scenario: s, Length: queues.Length{Ticks: 1e7, Tick: 1}}},
		Plan:   Plan{Runs: 5, Workers: 8, Engine: queues.Event, Packets: 50},
	}
	synctest.Test(t, func(t *testing.T) {
		var started atomic.Int64
		waits := queues.Engine{
			Name:   queues.Event,
			Shares: func(queues.Trial) bool { return false },
			Run: func(ctx context.Context, _ []queues.Trial) ([]queues.Outcome, error) {
				started.Add(1)
				<-ctx.Done()
				return nil, ctx.Err()
			},
		}
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		go func() {
			if _, err := (Runner{Engines: []queues.Engine{waits}}).Run(ctx, j); !errors.Is(err, context.Canceled) {
				t.Error(err)
			}
		}()
		if synctest.Wait(); started.Load() != 2 {
			t.Errorf("%d runs are under way", started.Load())
		}
	})
}
