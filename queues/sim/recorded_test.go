package sim_test

import (
	"context"
	"fmt"
	"time"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/sim"
	"queuelab/queues/study"
)

// Four packets, of 2 s each, stay for 2, 3, 4 and 2 s.
func ExampleRunner_recording() {
	instants := []time.Duration{time.Second, 2 * time.Second, 3 * time.Second, 10 * time.Second}
	model := queues.Model{Gaps: random.GapsOf(random.NewRecording("four", instants)), Service: random.Deterministic(2)}
	plan := study.Plan{Engine: queues.Event, BesidePoisson: true}
	job := study.Job{Setups: []queues.Setup{{Model: model}}, Plan: plan}

	results, err := sim.Runner().Run(context.Background(), job.PlayedOnce())
	if err != nil {
		fmt.Println(err)
		return
	}
	point := results.Points[0]
	fmt.Printf("E[T] = %.2f s, or with Poisson arrivals %.2f s\n",
		point.Of(queues.ET).Mean, point.Poisson.Of(queues.ET).Exact)
	// Output: E[T] = 2.75 s, or with Poisson arrivals 4.00 s
}
