package tick

import (
	"context"

	"queuelab/queues"
	"queuelab/queues/random"
)

// blockSize packets are drawn at a time. Their draws fit the processor's first
// cache, and their sojourns cannot overflow an int64.
const blockSize = 1024

// block holds draws of mean 1. Each queue scales them to its own rates.
type block struct {
	gaps, services [blockSize]float64
}

// runTogether simulates trials that fit the recursion. They have the same
// seeds, so each block of exponentials is drawn once and serves them all.
func runTogether(ctx context.Context, trials []queues.Trial) ([]queues.Outcome, error) {
	all := make([]*recursion, len(trials))
	for i, trial := range trials {
		all[i] = newRecursion(trial)
	}
	seeds := trials[0].Seeds
	arrivals, service := seeds.Stream(random.Arrivals, 0), seeds.Stream(random.Services, 0)
	var constant, exponential block // by the law of service
	for i := range constant.services {
		constant.services[i] = 1
	}

	for running := true; running; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		arrivals.Exponentials(constant.gaps[:], 1)
		running = false
		drawn := false
		for _, r := range all {
			switch {
			case r.finished():
				continue
			case r.constant:
				r.feed(&constant)
			default:
				if !drawn {
					service.Exponentials(exponential.services[:], 1)
					exponential.gaps, drawn = constant.gaps, true
				}
				r.feed(&exponential)
			}
			if r.tally.most > queues.MaxBacklog {
				return nil, queues.ErrBacklog
			}
			running = true
		}
	}

	outcomes := make([]queues.Outcome, len(all))
	for i, r := range all {
		outcomes[i].Parts = r.tally.counters()
	}
	return outcomes, nil
}
