package sim

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/queues/theory"
)

var (
	gaps   = random.Exponential(1)
	second = []random.Distribution{random.Deterministic(0.5)}
)

func TestUnsetOptionsTakeTheLabsValues(t *testing.T) {
	run := func(setup queues.Setup, plan study.Plan) study.Point {
		plan.Engine = queues.Skip
		results, err := Runner().Run(t.Context(), study.Job{Setups: []queues.Setup{setup}, Plan: plan})
		if err != nil {
			t.Fatal(err)
		}
		return results.Points[0]
	}
	bare := run(queues.Setup{Model: queues.Model{Gaps: gaps}}, study.Plan{})
	model := queues.Model{Gaps: gaps, Service: random.Deterministic(0.002), Servers: 1, Capacity: queues.Unlimited}
	length := queues.Length{Ticks: 5e9, Tick: 1e-6}
	spelt := run(queues.Setup{Model: model, Length: length}, study.Plan{Runs: 5, Workers: 1})
	if !reflect.DeepEqual(bare.Counts, spelt.Counts) {
		t.Errorf("unset gives\n%+v\nand spelt out\n%+v", bare.Counts, spelt.Counts)
	}
}

// network is a sound one of one station, with a change.
func network(change func(*queues.Scenario)) queues.Setup {
	s := &queues.Scenario{
		Sources:  []queues.Source{{Gaps: gaps, Routes: queues.Routes{{To: 0, Probability: 1}}}},
		Stations: []queues.Station{{Name: "a", Service: second, Discipline: queues.LIFO}},
	}
	change(s)
	return queues.Setup{Scenario: s}
}

func TestAScenarioTakesDefaultsToo(t *testing.T) {
	job := study.Job{Setups: []queues.Setup{network(func(*queues.Scenario) {})}, Plan: study.Plan{Engine: queues.Event}}
	results, err := Runner().Run(t.Context(), job)
	if err != nil || results.Points[0].Of(queues.EN).Exact != 0.75 {
		t.Errorf("%+v, %v", results.Points, err)
	}
}

func TestImpossibleModelsAreErrors(t *testing.T) {
	for want, m := range map[string]queues.Model{
		"Gaps: the distribution is missing": {},
		"mean above 0":                      {Gaps: random.Exponential(0)},
		"NaN":                               {Gaps: random.Exponential(math.NaN())},
		"mean -0.002":                       {Gaps: gaps, Link: queues.Link{L: -2000}},
		"Servers: there are -1":             {Gaps: gaps, Servers: -1},
		"Capacity: K = 2":                   {Gaps: gaps, Servers: 3, Capacity: 2},
		"Min ≤ Max":                         {Gaps: random.Uniform{Min: 3, Max: 1}},
		"one phase":                         {Gaps: gaps, Service: random.Erlang{Average: 1}},
		"some values":                       {Gaps: gaps, Service: random.Hyperexponential{}},
		"Shape above 1":                     {Gaps: gaps, Service: random.Pareto{Average: 1, Shape: 1}},
		"NewTrace":                          {Gaps: random.Trace{}},
		"negative times":                    {Gaps: random.FromQuantile("own", func(u float64) float64 { return u - 0.1 })},
		"Patience":                          {Gaps: gaps, Patience: random.Exponential(-1)},
	} {
		job := study.Job{Setups: []queues.Setup{{Model: m}}, Plan: study.Plan{Engine: queues.Event}}
		_, running := Runner().Run(t.Context(), job)
		_, solving := study.Exact(t.Context(), job)
		_, sizing := theory.Sizing{Model: m}.Solve()
		for i, err := range []error{running, solving, sizing, job.Check(), theory.Of(m, true).Err} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("call %d gives %v, want %q", i, err, want)
			}
		}
	}
}

func TestImpossibleJobsAreErrors(t *testing.T) {
	sound, event := queues.Setup{Model: queues.Model{Gaps: gaps}}, study.Plan{Engine: queues.Event}
	route := func(r queues.Route) queues.Setup {
		return network(func(s *queues.Scenario) { s.Stations[0].Routes = queues.Routes{r} })
	}
	for want, c := range map[string]struct {
		setup queues.Setup
		plan  study.Plan
	}{
		"-1 Runs":               {sound, study.Plan{Runs: -1}},
		"Engine, 7":             {sound, study.Plan{Engine: 7}},
		"Warmup":                {sound, study.Plan{Warmup: -1}},
		"no length":             {queues.Setup{Model: sound.Model, Length: queues.Length{Ticks: -1}}, event},
		"use the event engine":  {network(func(*queues.Scenario) {}), study.Plan{}},
		"needs Stations":        {queues.Setup{Scenario: &queues.Scenario{}}, event},
		"no station:":           {network(func(s *queues.Scenario) { s.Sources[0].Routes = nil }), event},
		"0 distributions":       {network(func(s *queues.Scenario) { s.Stations[0].Service = nil }), event},
		"Quantum":               {network(func(s *queues.Scenario) { s.Stations[0].Discipline = queues.RoundRobin }), event},
		"To 5":                  {route(queues.Route{To: 5, Probability: 1}), event},
		"add up to more than 1": {route(queues.Route{To: queues.Exit, Probability: 2}), event},
		"has no exit":           {route(queues.Route{To: 0, Probability: 1}), event},
	} {
		_, err := Runner().Run(t.Context(), study.Job{Setups: []queues.Setup{c.setup}, Plan: c.plan})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := (study.Runner{}).Run(t.Context(), study.Job{Setups: []queues.Setup{sound}}); err == nil {
		t.Error("a runner without engines ran")
	}
	for _, q := range []Queue{{}, {Rho: 1, Lambda: 1}, {Rho: -1}, {Rho: 1, K: -1}, {Rho: 1, Seconds: math.NaN()}} {
		if _, err := q.Run(t.Context()); err == nil {
			t.Errorf("%+v ran", q)
		}
	}
}

func TestALawOfOnesOwnMatchesTheBuiltInOne(t *testing.T) {
	own := random.FromQuantile("own", func(u float64) float64 { return -math.Log1p(-u) }).Scaled(0.5)
	want := theory.Of(queues.Model{Gaps: gaps, Service: random.Exponential(0.5), Capacity: 5}, false).Values
	got := theory.Of(queues.Model{Gaps: gaps, Service: own, Capacity: 5}, false).Values
	for _, m := range []queues.Metric{queues.EN, queues.PLoss} {
		if math.Abs(got[m]/want[m]-1) > 1e-9 {
			t.Errorf("%v = %v, want %v", m, got[m], want[m])
		}
	}
}
