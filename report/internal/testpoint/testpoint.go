// Package testpoint makes results with round numbers, so that a test of how they
// are shown can say what each cell must hold.
package testpoint

import (
	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
)

// Queue is two runs of 10 s of the lab's queue with five places. Over the runs, E[N]
// is 2 ± 1, E[T] is 5 ± 1 ms, P_IDLE 0.25 ± 0.125 and P_LOSS 0.125 ± 0.0625. The exact
// values are 2.5, 4 ms, 0.25 and 0.1, whatever the load.
func Queue(rho float64) study.Point {
	model := queues.Model{Gaps: random.Exponential(0.002 / rho), Capacity: 5}.WithDefaults()
	return study.Point{
		Name: model.Name(), Lambda: model.Lambda(), Rho: rho, Servers: 1, Capacity: 5, CanLose: true, SteadyState: true,
		Setup:  queues.Setup{Model: model, Length: queues.Length{Ticks: 1e7, Tick: 1e-6}},
		Engine: queues.Skip, Seed: 7, Verdict: study.Verdict{Judged: true},
		Metrics: []queues.Metric{queues.EN, queues.ET, queues.PIdle, queues.PLoss},
		Estimates: []study.Estimate{
			study.NewEstimate([]float64{1, 3}, 2.5), study.NewEstimate([]float64{0.004, 0.006}, 0.004),
			study.NewEstimate([]float64{0.125, 0.375}, 0.25), study.NewEstimate([]float64{0.0625, 0.1875}, 0.1),
		},
		Counts: []queues.Counters{
			{Arrived: 160, Departed: 149, Lost: 10, Remaining: 1, MaxInSystem: 5},
			{Arrived: 320, Departed: 258, Lost: 60, Remaining: 2, MaxInSystem: 4},
		},
	}
}

// Results gives points the plan that they show, and a generator that passed its check.
func Results(points ...study.Point) study.Results {
	plan := study.Plan{Runs: len(points[0].Counts), Seed: points[0].Seed, Engine: points[0].Engine}
	checks := random.CheckGenerator(plan.Seed, 100, random.Exponential(1))
	return study.Results{Points: points, Plan: plan, Generator: checks}
}

// StudentsT is the 97.5% point for one degree of freedom, from the tables. Two runs
// at ± d from their mean give a half-width of StudentsT × d.
const StudentsT = 12.7062

// Comparison has Queue on the event engine. With a tick of n ms, the tick model's E[N]
// is higher by n in the first run and 2n in the second, and its E[T] lower by n/4 ms in both.
func Comparison(milliseconds ...float64) study.Comparison {
	event := Queue(0.8)
	event.Engine = queues.Event
	c := study.Comparison{Event: Results(event)}
	for _, n := range milliseconds {
		p := Queue(0.8)
		p.Length = queues.Length{Ticks: int64(1e4 / n), Tick: n / 1000}
		p.Estimates[0] = study.NewEstimate([]float64{1 + n, 3 + 2*n}, 2.5)
		p.Estimates[1] = study.NewEstimate([]float64{0.004 - n/4000, 0.006 - n/4000}, 0.004)
		c.Ticks = append(c.Ticks, Results(p))
	}
	return c
}
