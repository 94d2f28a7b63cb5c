package web

import (
	"slices"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
)

// A run of a point holds 4 × 2.5e7 = 1e8 packets, so fifty of them reach the limit.
func TestTheLimitIsOnAllOfAJobsPacketsTogether(t *testing.T) {
	point := queues.Setup{
		Model:  queues.Model{Gaps: random.Exponential(0.25)}.WithDefaults(),
		Length: queues.Length{Ticks: 5e7, Tick: 0.5},
	}
	for _, c := range []struct {
		points, runs, times int
		fits                bool
	}{{5, 5, 2, true}, {51, 1, 1, false}, {1, 51, 1, false}, {1, 1, 51, false}} {
		job := study.Job{Setups: slices.Repeat([]queues.Setup{point}, c.points), Plan: study.Plan{Runs: c.runs}}
		if err := checkSize(job, c.times, queueLength); (err == nil) != c.fits {
			t.Errorf("%+v: %v", c, err)
		}
	}
}
