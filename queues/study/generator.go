package study

import (
	"context"

	"queuelab/queues/random"
)

// CheckGenerator is [random.CheckGenerator] with the runner's progress, and a way to stop.
func (r Runner) CheckGenerator(
	ctx context.Context, seed uint64, samples int64, distributions ...random.Distribution,
) (random.Checks, error) {
	if r.Progress != nil {
		r.Progress.Expect(float64(samples) * float64(1+len(distributions)))
	}
	return random.WatchGenerator(func(drawn int64) error {
		if r.Progress != nil {
			r.Progress.Done(float64(drawn))
		}
		return ctx.Err()
	}, seed, samples, distributions...)
}
