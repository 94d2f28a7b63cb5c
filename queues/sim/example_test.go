package sim_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"queuelab/configs/scenarios"
	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/sim"
	"queuelab/queues/theory"
)

// One M/D/1/10 queue, beside its exact values.
func Example() {
	point, err := sim.Queue{Rho: 0.9, K: 10}.Run(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("E[N]  ", point.Of(queues.EN))
	fmt.Println("P_LOSS", point.Of(queues.PLoss))
	// Output:
	// E[N]   3.468 ± 0.019 (exact 3.471)
	// P_LOSS 0.01666 ± 0.00044 (exact 0.01663)
}

// A sweep is a loop. A loss that is too rare to count is sampled.
func Example_sweep() {
	for _, rho := range []float64{0.5, 1, 1.5} {
		point, err := sim.Queue{Rho: rho, K: 20, Seconds: 500}.Run(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("ρ = %.1f: P_LOSS %v\n", rho, point.Of(queues.PLoss))
	}
	// Output:
	// ρ = 0.5: P_LOSS sampled 1.423e-11 ± 3.5e-13 (exact 1.418e-11)
	// ρ = 1.0: P_LOSS 0.02558 ± 0.0013 (exact 0.02521)
	// ρ = 1.5: P_LOSS 0.3331 ± 0.0013 (exact 0.3333)
}

// Exact values need no simulation.
func Example_exactValues() {
	mm2 := queues.Model{Gaps: random.Exponential(1), Service: random.Exponential(1), Servers: 2}
	exact := theory.Of(mm2, false)
	fmt.Printf("E[N] = %.4f\n", exact.Values[queues.EN])

	mm2.Capacity = 1
	fmt.Println(theory.Of(mm2, false).Err)
	// Output:
	// E[N] = 1.3333
	// Capacity: K = 1 is below the 2 servers, but K counts the packets in service too: raise it or take it out
}

// On the same random numbers, a coarser tick strays further from continuous time.
func Example_ticksAgainstEvents() {
	job, err := sim.Queue{Rho: 1.2, K: 5, Seconds: 100}.Job()
	if err != nil {
		log.Fatal(err)
	}
	ticks := []float64{1e-6, 1e-3}
	compared, err := sim.Runner().Compare(context.Background(), job, ticks)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("events:     P_LOSS %.4f\n", compared.Event.Points[0].Of(queues.PLoss).Mean)
	for i, results := range compared.Ticks {
		fmt.Printf("%s ticks: P_LOSS %.4f\n", queues.Duration(ticks[i]), results.Points[0].Of(queues.PLoss).Mean)
	}
	// Output:
	// events:     P_LOSS 0.2008
	// 1 µs ticks: P_LOSS 0.2008
	// 1 ms ticks: P_LOSS 0.2046
}

// A scenario has a point for each station, for each class and for the whole.
func Example_scenario() {
	job, err := scenarios.Load("tandem") // or a file's name
	if err != nil {
		log.Fatal(err)
	}
	job.Setups[0].Ticks /= 20
	results, err := sim.Runner().Run(context.Background(), job)
	if err != nil {
		log.Fatal(err)
	}
	for _, point := range results.Points {
		fmt.Printf("%-7s E[T] %v\n", point.Name, point.Of(queues.ET))
	}
	// Output:
	// first   E[T] 1.005 ± 0.0096 (exact 1)
	// second  E[T] 0.5035 ± 0.006 (exact 0.5)
	// packets E[T] 1.508 ± 0.012 (exact 1.5)
	// whole   E[T] 1.508 ± 0.012 (exact 1.5)
}

// A distribution of one's own needs only its quantile function. This is Weibull's.
func Example_ownDistribution() {
	const scale, shape = 0.002, 1.5
	weibull := random.FromQuantile("weibull", func(u float64) float64 {
		return scale * math.Pow(-math.Log1p(-u), 1/shape)
	})
	point, err := sim.Queue{Lambda: 400, Service: weibull, Seconds: 200}.Run(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("mean service %.6f s\n", weibull.Mean())
	fmt.Println(point.Name, "E[N]", point.Of(queues.EN))
	// Output:
	// mean service 0.001805 s
	// M/G/1 E[N] 2.11 ± 0.017 (exact 2.094)
}
