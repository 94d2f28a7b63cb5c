// Package sim is the place to start when calling queuelab from Go. Fill in a
// [Queue] and run it:
//
//	point, err := sim.Queue{Rho: 0.9, K: 10}.Run(ctx)
//	fmt.Println(point.Of(queues.PLoss))
//
// For more, such as a scenario or a comparison of the engines, give a [study.Job]
// to [Runner]. Exact values without a simulation are in package theory.
package sim

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/tick"
)

// Queue is a queue with Poisson arrivals, in the lab's terms. Give Rho or Lambda.
// Any other field that is left at zero takes the lab's value.
type Queue struct {
	Rho    float64 // the load on one server
	Lambda float64 // packets a second

	L, C    float64             // bits in a packet (2000), and bits a second (1e6)
	Service random.Distribution // in seconds, in place of the constant L/C
	Servers queues.Count        // 1
	K       queues.Count        // places, those in service included (no limit)

	Seconds float64 // the length of a run (5000)
	Runs    int     // 5
	Seed    uint64  // 4357, as on the command line
}

// Run simulates the queue. Its digits are those of "queuelab run" for the same queue.
func (q Queue) Run(ctx context.Context) (*study.Point, error) {
	job, err := q.Job()
	if err != nil {
		return nil, err
	}
	results, err := Runner().Run(ctx, job)
	if err != nil {
		return nil, err
	}
	return &results.Points[0], nil
}

// Job is the job that Run runs, for a caller to change first.
func (q Queue) Job() (study.Job, error) {
	model, err := q.Model()
	if err != nil {
		return study.Job{}, err
	}
	setup := queues.Setup{Model: model}.WithDefaults()
	if q.Seconds != 0 {
		var fits bool
		if setup.Length, fits = study.LengthOf(q.Seconds, setup.Tick, false); !fits {
			return study.Job{}, fmt.Errorf("a run of %v Seconds is outside the limits: "+
				"give from 1e-6 to 1e9", q.Seconds)
		}
	}
	job := study.Job{
		Setups: []queues.Setup{setup}, Plan: study.Plan{Runs: q.Runs, Seed: cmp.Or(q.Seed, queues.LabSeed), Rare: true},
	}
	job.Engine, _ = queues.ChooseEngine(job.Setups, queues.Skip, false)
	return job, nil
}

// Model is the queue as the engines and package theory take it.
func (q Queue) Model() (queues.Model, error) {
	m := queues.Model{Service: q.Service, Servers: q.Servers, Capacity: q.K, Link: queues.Link{L: q.L, C: q.C}}
	m = m.WithDefaults()
	switch {
	case !(q.Rho > 0 && q.Lambda == 0) && !(q.Lambda > 0 && q.Rho == 0):
		return m, errors.New("a Queue needs one of Rho and Lambda, above 0")
	case q.Service != nil && (q.L != 0 || q.C != 0):
		return m, errors.New("a Queue takes Service, or else L and C")
	case q.L < 0 || q.C < 0:
		return m, errors.New("a Queue needs L and C above 0")
	case q.Rho > 0 && m.Servers == queues.Unlimited:
		return m, errors.New("a Queue with unlimited Servers has no load Rho: give Lambda")
	}
	m.Gaps = random.Exponential(1) // until the service is known to be sound
	if err := m.Check(); err != nil {
		return m, err
	}
	lambda := cmp.Or(q.Lambda, queues.Tidy(q.Rho*float64(m.Servers)/m.Service.Mean()))
	m.Gaps = random.Exponential(queues.Tidy(1 / lambda))
	return m, m.Check()
}

// Runner has all three engines.
func Runner() study.Runner {
	return study.Runner{Engines: []queues.Engine{tick.Engine(), tick.SkipEngine(), event.Engine()}}
}
