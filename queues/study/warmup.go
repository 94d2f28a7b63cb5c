package study

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
)

// chooseWarmups sets each subject's warm-up. For MSER-5 a pilot pass on the same
// seeds observes N in 1000 windows, averaged over the runs.
func (s survey) chooseWarmups(ctx context.Context, subjects []*subject) error {
	if !s.AutoWarmup {
		for _, sub := range subjects {
			sub.warmup = s.warmupTicks(sub.Setup)
		}
		return nil
	}
	const windows = 1000 // which MSER-5 takes as 200 batches
	askForCourse := func(sub *subject, t *queues.Trial) { t.Windows = min(windows, sub.Ticks) }
	pilots, err := s.simulate(ctx, subjects, askForCourse)
	if err != nil {
		return err
	}
	for i, sub := range subjects {
		course := make([]float64, len(pilots[i][0].Course))
		for _, pilot := range pilots[i] {
			floats.Add(course, pilot.Course)
		}
		sub.warmup = int64(mser5(course)) * sub.Ticks / int64(len(course))
	}
	return nil
}

// mser5 returns how many observations to drop: it takes them in batches of five
// and cuts, within the first half, where the rest has the least standard error.
func mser5(series []float64) int {
	const size = 5
	batches := len(series) / size
	best, least := 0, math.Inf(1)
	var mean, squares float64 // Welford's sums, from the last batch backwards
	for cut := batches - 1; cut >= 0; cut-- {
		x, n := floats.Sum(series[cut*size:][:size]), float64(batches-cut)
		step := x - mean
		mean += step / n
		squares += step * (x - mean)
		if score := squares / (n * n); cut <= batches/2 && score <= least {
			best, least = cut, score
		}
	}
	return best * size
}
