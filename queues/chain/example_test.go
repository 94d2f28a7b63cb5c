package chain_test

import (
	"context"
	"fmt"
	"log"

	"queuelab/queues/chain"
)

// A link is good or bad in each slot. How often is it bad, and how likely is that
// two slots after a good one?
func Example() {
	link, err := chain.FromMatrix(chain.Discrete, [][]float64{
		{0.9, 0.1},
		{0.4, 0.6},
	})
	if err != nil {
		log.Fatal(err)
	}
	job := chain.Job{Stages: []chain.Stage{{Chain: link}}, Horizon: new(2.0)}
	results, err := job.Solve(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("stationary distribution %.2f\n", results.LongRun.Classes[0].Stationary)
	fmt.Printf("two slots after a good one %.2f\n", results.Transition[0])
	// Output:
	// stationary distribution [0.80 0.20]
	// two slots after a good one [0.85 0.15]
}
