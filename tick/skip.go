package tick

import (
	"context"

	"queuelab/queues"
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

// SkipEngine returns the engine that gives the tick engine's counters without
// visiting quiet ticks. The lab's own queues take a shorter cut still, which is
// in recursion.go.
func SkipEngine() queues.Engine {
	jumps := queues.Stepwise(queues.Skip, never, func(trial queues.Trial) queues.Simulation {
		return skipping{newQueue(trial)}
	})
	return queues.Engine{
		Name:   queues.Skip,
		Shares: fitsRecursion,
		Run: func(ctx context.Context, trials []queues.Trial) ([]queues.Outcome, error) {
			for _, trial := range trials {
				if !fitsRecursion(trial) {
					return jumps.Run(ctx, trials)
				}
			}
			return runTogether(ctx, trials)
		},
	}
}
