package study

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/random"
	"queuelab/queues/theory"
)

func job(lambda float64, service random.Distribution, servers, capacity queues.Count, seconds int64) Job {
	gaps := random.Exponential(1 / lambda)
	return Job{
		Setups: []queues.Setup{{
			Model:  queues.Model{Gaps: gaps, Service: service, Servers: servers, Capacity: capacity},
			Length: queues.Length{Ticks: seconds, Tick: 1},
		}},
		Plan: Plan{Runs: 5, Seed: 4357, Workers: 2, Engine: queues.Event, Doublings: MaxDoublings},
	}
}

func run(t *testing.T, j Job) *Point {
	t.Helper()
	results, err := Runner{Engines: []queues.Engine{event.Engine()}}.Run(t.Context(), j)
	if err != nil {
		t.Fatal(err)
	}
	return &results.Points[0]
}

func TestIntervalsCover95Percent(t *testing.T) {
	const intervals = 1000
	j := job(0.5, random.Exponential(1), 1, 4, 2000)
	j.Runs, j.Warmup = 5*intervals, 50
	p := run(t, j)
	for _, m := range []queues.Metric{queues.EN, queues.ET, queues.PIdle, queues.PLoss} {
		covered := 0.0
		for five := range slices.Chunk(p.Of(m).Runs, 5) {
			if estimate(five, p.Of(m).Exact).Covers() {
				covered++
			}
		}
		if standardError := math.Sqrt(0.95 * 0.05 / intervals); math.Abs(covered/intervals-0.95) > 4*standardError {
			t.Errorf("%v: %v of %d intervals cover the exact value", m, covered, intervals)
		}
	}
}

// grade relies on these variances being no less than those of real runs.
func TestScatterIsNotUnderestimated(t *testing.T) {
	for _, j := range []Job{
		job(0.3, random.Deterministic(1), 1, queues.Unlimited, 5000),
		job(0.8, random.Deterministic(1), 1, queues.Unlimited, 5000),
		job(1, random.Deterministic(1), 1, 10, 5000),
		job(1.4, random.Deterministic(1), 1, 5, 5000),
		job(2, random.Exponential(1), 3, 6, 2000),
	} {
		j.Runs = 400
		m, p := j.Setups[0].Model, run(t, j)
		margin := 1 + 4/math.Sqrt(2*float64(j.Runs)) // four standard errors of a standard deviation
		for metric, s := range theory.ScatterOf(m, theory.Of(m, true)) {
			seen, said := stat.StdDev(p.Of(metric).Runs, nil), math.Sqrt(s.Variance/p.Seconds())
			if seen > margin*said || said > 4*seen {
				t.Errorf("%s at ρ = %v: %v scatters by %.3g, estimated as %.3g", p.Name, p.Rho, metric, seen, said)
			}
		}
	}
}

// Under overload a wide estimate would pass a wrong P_LOSS, and a narrow one fail a right E[T].
func TestScatterIsCloseUnderOverload(t *testing.T) {
	for _, service := range []random.Distribution{random.Deterministic(1), random.Exponential(1)} {
		j := job(3, service, 1, 5, 1000)
		j.Runs = 400
		m, p := j.Setups[0].Model, run(t, j)
		margin := 1 + 4/math.Sqrt(2*float64(j.Runs))
		for _, metric := range []queues.Metric{queues.ET, queues.PLoss} {
			variance := theory.ScatterOf(m, theory.Of(m, true))[metric].Variance
			seen, said := stat.StdDev(p.Of(metric).Runs, nil), math.Sqrt(variance/p.Seconds())
			if seen > margin*said || said > 1.5*margin*seen {
				t.Errorf("%s: %v scatters by %.3g, estimated as %.3g", p.Name, metric, seen, said)
			}
		}
	}
}

func TestTheCriterion(t *testing.T) {
	point := func(en, loss []float64) *Point {
		flat := estimate(slices.Repeat([]float64{0.5}, len(en)), 0)
		return &Point{
			CanLose: true, Metrics: []queues.Metric{queues.EN, queues.ET, queues.PIdle, queues.PLoss},
			Estimates: []Estimate{estimate(en, 0), flat, flat, estimate(loss, 0)},
		}
	}
	// Each run is held to the one before it, and a rare loss to 5% of 0.01.
	v := point([]float64{1, 1.04, 1.08}, []float64{0, 4e-4, 1e-6}).judge(RunToRun, nil)
	if !v.Stable() || !slices.Equal(v.Rare, []queues.Metric{queues.PLoss}) {
		t.Errorf("%+v", v)
	}
	v = point([]float64{1, 1, 1.06}, []float64{0, 6e-4, 6e-4}).judge(RunToRun, nil)
	missed := func(i int, m queues.Metric, run int) bool { return v.Misses[i].Metric == m && v.Misses[i].Run == run }
	if len(v.Misses) != 2 || !missed(0, queues.EN, 3) || !missed(1, queues.PLoss, 2) {
		t.Errorf("%+v", v)
	}
	none := []float64{0, 0}
	if v := point([]float64{0.5, 1.5}, none).judge(Doubling, point([]float64{1, 1}, none)); !v.Stable() {
		t.Errorf("equal means at T and 2T: %+v", v)
	}
	if v := point([]float64{2, 2}, none).judge(Doubling, point([]float64{1, 1}, none)); v.Stable() {
		t.Error("a mean that doubles with T is stable")
	}
}

func TestPrecisionStopsAtTheFirstLengthThatHasIt(t *testing.T) {
	j := job(0.8, random.Deterministic(1), 1, queues.Unlimited, 1000)
	j.Precision = 0.03
	p := run(t, j)
	if e := p.Of(queues.EN); p.Doublings == 0 || e.HalfWidth > 0.03*e.Mean {
		t.Fatalf("%+v after %d doublings", e, p.Doublings)
	}
	j.Doublings = p.Doublings - 1
	if capped := run(t, j); capped.Ticks != p.Ticks/2 || capped.missedAim(j.Plan) == "" || len(capped.Warnings) == 0 {
		t.Errorf("%d ticks, with warnings %v", capped.Ticks, capped.Warnings)
	}
}

func TestAutoWarmupCutsTheEmptyStart(t *testing.T) {
	// N climbs in a straight line for one service time, 100 s, and then stays.
	j := job(20, random.Deterministic(100), queues.Unlimited, queues.Unlimited, 1000)
	j.AutoWarmup = true
	p := run(t, j)
	standardError := math.Sqrt(2000 * 100 / float64(p.Ticks-p.Warmup) / 5)
	if en := p.Of(queues.EN).Mean; p.Warmup < 90 || math.Abs(en-2000) > 4*standardError {
		t.Errorf("E[N] = %v after a warm-up of %d s", en, p.Warmup)
	}
	if cut := mser5(append(make([]float64, 20), slices.Repeat([]float64{9, 11}, 90)...)); cut != 20 {
		t.Errorf("MSER-5 cuts %d of a start of 20", cut)
	}
}
