package study

import (
	"slices"
	"testing"

	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/random"
	"queuelab/tick"
)

func follow(t *testing.T, model queues.Model, ticks int64, plan Plan) (Path, *Point) {
	t.Helper()
	runner := Runner{Engines: []queues.Engine{tick.Engine(), tick.SkipEngine(), event.Engine()}}
	plan.Runs, plan.Workers = 2, 1
	job := Job{Setups: []queues.Setup{{Model: model, Length: queues.Length{Ticks: ticks, Tick: 1e-3}}}, Plan: plan}
	results, err := runner.Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	path, err := runner.Follow(t.Context(), job, results)
	if err != nil {
		t.Fatal(err)
	}
	return path, &results.Points[0]
}

func TestAShortPathHasEveryStep(t *testing.T) {
	gaps, service := random.Deterministic(0.01), random.Deterministic(0.025)
	model := queues.Model{Gaps: gaps, Service: service, Servers: 1, Capacity: 2}
	path, _ := follow(t, model, 1000, Plan{Packets: 3})
	want := []Level{{0, 0}, {0.01, 1}, {0.02, 2}, {0.035, 1}, {0.06, 0}}
	if !slices.Equal(path.Steps, want) || !path.Complete {
		t.Errorf("%v, want %v", path.Steps, want)
	}
}

func TestAPathEndsOnTheFirstRunsValues(t *testing.T) {
	model := queues.Model{Gaps: random.Exponential(0.01), Service: random.Deterministic(0.009), Servers: 1, Capacity: 5}
	for _, plan := range []Plan{{}, {Warmup: 3}, {Packets: 500}, {Engine: queues.Event, Packets: 500}} {
		path, p := follow(t, model, 20_000, plan)
		last := path.Readings[len(path.Readings)-1]
		for _, m := range p.Metrics {
			// Reading in mid-run cuts terms of the event engine's sums in two.
			if got, want := last.Value(m), p.Of(m).Runs[0]; !(got > want*(1-1e-12) && got < want*(1+1e-12)) {
				t.Errorf("%+v: %v ends on %v, want %v", plan, m, got, want)
			}
		}
		if path.Complete || len(path.Samples) != pathPoints {
			t.Errorf("%+v: %d samples, complete: %v", plan, len(path.Samples), path.Complete)
		}
	}
}
