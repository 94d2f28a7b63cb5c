package endtoend

import (
	"math"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/sim"
	"queuelab/queues/study"
)

// standardErrorsOff takes the standard error from the 95% interval, whose factor is at least 1.96.
func standardErrorsOff(e study.Estimate) float64 {
	return math.Abs(e.Mean-e.Exact) / (e.HalfWidth / 1.96)
}

func TestEveryEngineRunsEveryArrivalProcess(t *testing.T) {
	phases := []random.Phase{{Rate: 2000, Stay: 0.01}, {Rate: 0, Stay: 0.04}}
	sizes := random.Table{{Value: 1, Weight: 1}, {Value: 3, Weight: 1}}
	for _, process := range []random.Process{
		random.Modulated(phases), random.Schedule(phases), random.Batches{Gaps: random.Exponential(0.005), Sizes: sizes},
		random.Batches{Gaps: random.GapsOf(random.Schedule(phases)), Sizes: sizes},
	} {
		m := queues.Model{Gaps: random.GapsOf(process), Service: random.Exponential(0.004), Servers: 2, Capacity: 8}
		for _, engine := range []queues.EngineName{queues.Skip, queues.Event} {
			setup := queues.Setup{Model: m, Length: queues.Length{Ticks: 10e6, Tick: 1e-6}}
			r, err := sim.Runner().Run(t.Context(), study.Job{Setups: []queues.Setup{setup}, Plan: study.Plan{Runs: 30, Engine: engine}})
			if err != nil {
				t.Fatal(err)
			}
			for _, metric := range []queues.Metric{queues.EN, queues.ET, queues.PIdle, queues.PLoss} {
				if e := r.Points[0].Of(metric); !(standardErrorsOff(e) < 5) {
					t.Errorf("%v on %v: %v is %v", process, engine, metric, e)
				}
			}
		}
	}
}

func TestIntervalsFollowTheExactCourse(t *testing.T) {
	m := queues.Model{Gaps: random.Exponential(1.0 / 450), Service: random.Exponential(0.002), Capacity: 10, Initial: 10}
	setup := queues.Setup{Model: m, Length: queues.Length{Ticks: 50_000, Tick: 1e-6}}.WithDefaults()
	network := queues.Setup{Scenario: setup.Network(), Length: setup.Length}
	for engine, setup := range map[queues.EngineName]queues.Setup{queues.Tick: setup, queues.Skip: setup, queues.Event: network} {
		plan := study.Plan{Runs: 1000, Engine: engine, Every: 0.015}
		r, err := sim.Runner().Run(t.Context(), study.Job{Setups: []queues.Setup{setup}, Plan: plan})
		if err != nil {
			t.Fatal(err)
		}
		p := r.Points[0]
		if len(p.Intervals) != 4 || p.Intervals[3].From != 0.045 || p.Intervals[3].To != 0.05 || p.Counts[0].Carried != 10 {
			t.Fatalf("%v has the intervals %+v", engine, p.Intervals)
		}
		for _, interval := range p.Intervals {
			for _, metric := range []queues.Metric{queues.EN, queues.NAtEnd, queues.PLoss, queues.Throughput} {
				if e := interval.Of(metric); !(standardErrorsOff(e) < 5) {
					t.Errorf("%v up to %v s: %v is %v", engine, interval.To, metric, e)
				}
			}
		}
	}
}
