package study

import (
	"context"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
)

// poissonPackets is the length of a run with Poisson arrivals, where they have no exact values.
// Five such runs hold E[N] to a few per cent at ρ = 0.9.
const poissonPackets = 200_000

// withPoisson is a setup with Poisson arrivals in the place of each recording, at the same rate.
// Measured service times are drawn at random, since their order belongs to the recording.
func withPoisson(s queues.Setup) queues.Setup {
	poisson := func(r random.Recording) random.Distribution { return random.Exponential(1 / r.Rate()) }
	shuffled := func(service random.Distribution) random.Distribution {
		if trace, isTrace := service.(random.Trace); isTrace {
			return trace.Shuffled()
		}
		return service
	}
	if r, isRecorded := random.RecordingOf(s.Model.Gaps); isRecorded {
		s.Model.Gaps, s.Model.Service = poisson(r), shuffled(s.Model.Service)
	} else {
		s.Scenario = withRecordings(s.Scenario, poisson)
		s.Scenario.Stations = slices.Clone(s.Scenario.Stations)
		for i := range s.Scenario.Stations {
			services := slices.Clone(s.Scenario.Stations[i].Service)
			for class, service := range services {
				services[class] = shuffled(service)
			}
			s.Scenario.Stations[i].Service = services
		}
	}
	seconds := queues.RoundUp(poissonPackets / arrivalRate(s))
	s.Length, _ = LengthOf(max(seconds, s.Tick), s.Tick, true)
	return s
}

// solver gives the results of a job, with or without simulating.
type solver func(context.Context, Job) (Results, error)

// addPoisson fills in Point.Poisson. It takes the exact values, and calls simulate
// only if one of them is missing.
func (p Plan) addPoisson(ctx context.Context, sub *subject, simulate solver) error {
	job := Job{
		Setups: []queues.Setup{withPoisson(sub.Setup)},
		Plan:   Plan{Seed: p.Seed, Workers: p.Workers, Detail: p.Detail, Engine: queues.Event},
	}
	results, err := Exact(ctx, job)
	if err != nil {
		return err
	}
	for i, point := range sub.points {
		lacksExact := func(m queues.Metric) bool {
			return !math.IsNaN(point.Of(m).Mean) && math.IsNaN(results.Points[i].Of(m).Exact)
		}
		if slices.ContainsFunc(point.Metrics, lacksExact) {
			if results, err = simulate(ctx, job); err != nil {
				return err
			}
			break
		}
	}
	for i := range sub.points {
		sub.points[i].Poisson = &results.Points[i]
	}
	return nil
}
