package labwork

import (
	"context"

	"queuelab/queues/study"
)

// courseWindows is the number of markers on the graph of the backlog: enough to
// show its shape, and few enough to tell apart.
const courseWindows = 40

// runOverload shows that a queue has no steady state, in two ways: its means grow
// over runs of T/8, T/4, T/2 and T, and its backlog grows within one run.
func (w Work) runOverload(ctx context.Context, runner study.Runner, task Task) (*Answer, error) {
	job := study.Job{Plan: w.fixedPlan()}
	for _, divisor := range []int64{8, 4, 2, 1} {
		setup := task.Setups[0]
		setup.Ticks = max(1, setup.Ticks/divisor)
		job.Setups = append(job.Setups, setup)
	}
	lengths, err := runner.Run(ctx, job)
	if err != nil {
		return nil, err
	}
	job.Setups, job.Runs, job.Windows = task.Setups, 1, courseWindows
	followed, err := runner.Run(ctx, job)
	if err != nil {
		return nil, err
	}
	return &Answer{Points: lengths.Points, Course: followed.Points[0].Courses[0]}, nil
}
