package study

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/tick"
)

// sampleMD1K runs the lab's queue, whose service takes 2 ms.
func sampleMD1K(t *testing.T, rho float64, k queues.Count, seconds int64, change func(*Plan)) *Point {
	t.Helper()
	model := queues.Model{Gaps: random.Exponential(0.002 / rho), Service: random.Deterministic(0.002)}
	model.Servers, model.Capacity = 1, k
	job := Job{
		Setups: []queues.Setup{{Model: model, Length: queues.Length{Tick: 1e-6, Ticks: seconds * 1e6}}},
		Plan:   Plan{Runs: 5, Seed: 4357, Workers: 2, Engine: queues.Skip, Rare: true},
	}
	if change != nil {
		change(&job.Plan)
	}
	results, err := Runner{Engines: []queues.Engine{tick.SkipEngine()}}.Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	return &results.Points[0]
}

func TestRareValuesAreSampled(t *testing.T) {
	for _, c := range []struct {
		rho    float64
		k      queues.Count
		metric queues.Metric
		want   float64 // from the embedded chain, in 400-digit decimals
	}{
		{1.5, 50, queues.PIdle, 6.21e-20}, // the count is the empty start
		{0.5, 20, queues.PLoss, 1.42e-11}, // the count is 0
		{0.5, 50, queues.PLoss, 6.05e-28},
	} {
		p := sampleMD1K(t, c.rho, c.k, 200, nil)
		shown := p.Of(c.metric).Shown()
		if math.Abs(shown.Mean/c.want-1) > tolerance || !runsAgree(shown.Runs) || !p.NoneSeen(c.metric) {
			t.Errorf("%v at ρ = %v, K = %v: %+v, want %v", c.metric, c.rho, c.k, shown, c.want)
		}
		if p.Loose() != nil || p.Warnings != nil {
			t.Errorf("ρ = %v, K = %v: loose in %v, with warnings %v", c.rho, c.k, p.Loose(), p.Warnings)
		}
	}
}

func TestSamplingChangesNoCountAndWorkersNoDigit(t *testing.T) {
	sampled := sampleMD1K(t, 0.6, 20, 50, nil)
	alone := sampleMD1K(t, 0.6, 20, 50, func(p *Plan) { p.Workers = 1 })
	counted := sampleMD1K(t, 0.6, 20, 50, func(p *Plan) { p.Rare = false })
	if s := sampled.Of(queues.PLoss).Sampled; s == nil || !reflect.DeepEqual(s, alone.Of(queues.PLoss).Sampled) {
		t.Errorf("%+v on two workers, and %+v on one", s, alone.Of(queues.PLoss).Sampled)
	}
	if !reflect.DeepEqual(sampled.Counts, counted.Counts) || sampled.Of(queues.PIdle).Sampled != nil {
		t.Error("sampling reached beyond the rare value")
	}
	if counted.Of(queues.PLoss).Sampled != nil || !slices.Contains(counted.Loose(), queues.PLoss) {
		t.Errorf("without sampling, zeros meet the literal rule: %+v", counted.Of(queues.PLoss))
	}
}

func TestWhenACountIsEnough(t *testing.T) {
	point := func(seconds int64, loss ...float64) *Point {
		flat := estimate(slices.Repeat([]float64{0.5}, len(loss)), 0)
		p := &Point{
			CanLose: true, Lambda: 250, Rho: 0.5, Counts: make([]queues.Counters, len(loss)),
			Metrics:   []queues.Metric{queues.EN, queues.ET, queues.PIdle, queues.PLoss},
			Estimates: []Estimate{flat, flat, flat, estimate(loss, math.NaN())},
		}
		gaps, service := random.Exponential(0.004), random.Deterministic(0.002)
		p.Model = queues.Model{Gaps: gaps, Service: service, Servers: 1, Capacity: 5}
		p.Length = queues.Length{Tick: 1, Ticks: seconds}
		p.Verdict = p.judge(RunToRun, nil)
		return p
	}
	for name, c := range map[string]struct {
		*Point
		want bool
	}{
		"many losses that agree":  {point(50_000, 0.002, 0.00201), false},
		"many losses that do not": {point(50_000, 0.002, 0.0022), true},
		"few losses that agree":   {point(100, 0.002, 0.002), true},
		"all zeros":               {point(50_000, 0, 0), true},
		"not rare":                {point(1, 0.02, 0.04), false},
	} {
		if got := c.isUncounted(queues.PLoss); got != c.want {
			t.Errorf("%s: sampled is %v", name, got)
		}
	}
}

func TestTheSmallestValues(t *testing.T) {
	e := sampleMD1K(t, 0.1, 150, 200, nil).Of(queues.PLoss).Shown() // whose square underflows
	if share := e.HalfWidth / e.Mean; math.Abs(e.Error()) > tolerance || !(share > 1e-3 && share < 0.1) {
		t.Errorf("%+v", e)
	}
	p := sampleMD1K(t, 0.5, 1000, 200, nil)
	if s := p.Of(queues.PLoss).Sampled; s == nil || !s.BelowRange || !p.warns(belowRange) || len(p.Warnings) != 1 {
		t.Errorf("%+v, with warnings %v", s, p.Warnings)
	}
}

// In each run 20,000 packets come, and 120 of them are lost. A burst of M/M/c/K
// is 1 + 2·max(ρ, 1)/|1 − ρ| for each server, and at most 1 + 4K/3.
func TestHowManyBurstsARunHolds(t *testing.T) {
	for _, c := range []struct {
		rho               float64
		servers, capacity queues.Count
		want              float64
	}{{0.5, 1, 30, 120 / 5}, {0.5, 4, 30, 120 / 20}, {2, 1, 30, 120 / 5}, {1, 1, 3, 120 / 5}} {
		service := random.Exponential(c.rho * c.servers.Float() / 2)
		p := Point{
			Setup: job(2, service, c.servers, c.capacity, 11_000).Setups[0], Warmup: 1000, Lambda: 2, Rho: c.rho,
			Metrics: []queues.Metric{queues.PLoss}, Estimates: []Estimate{{Mean: 0.006}},
		}
		if got := p.burstsInARun(queues.PLoss); !(math.Abs(got-c.want) < 1e-9) {
			t.Errorf("%+v: %v bursts", c, got)
		}
	}
}
