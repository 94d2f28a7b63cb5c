package tick

import (
	"context"

	"queuelab/queues"
	"queuelab/tick/internal/recursion"
)

// skipping is the same queue, under a loop that leaves out the ticks on which
// Arrival and Departure would do nothing.
type skipping struct {
	*queue
}

func (q skipping) RunTo(last int64) {
	for t := q.nextDue(); t <= last; t = q.nextDue() {
		q.Arrival(t)
		q.Departure(t)
	}
	q.now = last
}

func (q skipping) nextDue() int64 { return min(q.nextArrival, q.nextDeparture) }

// jumping returns the engine that runs that loop.
func jumping() queues.Engine {
	return queues.Stepwise(queues.Skip, never, func(trial queues.Trial) queues.Simulation {
		return skipping{newQueue(trial)}
	})
}

// SkipEngine returns the engine that gives the tick engine's counters without
// visiting quiet ticks. The lab's own queues take a shorter cut still, which is
// in internal/recursion.
func SkipEngine() queues.Engine {
	return queues.Engine{
		Name:   queues.Skip,
		Shares: recursion.Fits,
		Run: func(ctx context.Context, trials []queues.Trial) ([]queues.Outcome, error) {
			for _, trial := range trials {
				if !recursion.Fits(trial) {
					return jumping().Run(ctx, trials)
				}
			}
			return recursion.Run(ctx, trials)
		},
	}
}
