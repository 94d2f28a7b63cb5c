package rare

import (
	"context"
	"errors"
	"go/build"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/theory"
)

var (
	constant    = random.Deterministic(1)
	exponential = random.Exponential(1)
)

func request(service random.Distribution, rho float64, k queues.Count, metric queues.Metric) Request {
	model := queues.Model{Gaps: random.Exponential(service.Mean() / rho), Service: service, Servers: 1, Capacity: k}
	return Request{Model: model, Metric: metric, Seed: 1, Workers: 1, Agree: withinFivePercent}
}

func withinFivePercent(repeats []float64) bool {
	for i := 1; i < len(repeats); i++ {
		if math.Abs(repeats[i]/repeats[i-1]-1) > 0.05 {
			return false
		}
	}
	return true
}

func exact(r Request) float64 { return theory.Of(r.Model, false).Values.Get(r.Metric) }

func TestAgreesWithTheory(t *testing.T) {
	sizes := random.Table{{Value: 64, Weight: 7}, {Value: 1500, Weight: 3}}
	mixed := random.Hyperexponential{Means: random.Table{{Value: 1, Weight: 9}, {Value: 10, Weight: 1}}}
	for _, r := range []Request{
		request(constant, 0.5, 50, queues.PLoss),
		request(constant, 0.9, 20, queues.PLoss),
		request(constant, 1.5, 50, queues.PIdle),
		request(constant, 5, 5, queues.PIdle),
		request(constant, 0.1, 180, queues.PLoss), // 1e-281
		request(constant, 1e-6, 1, queues.PLoss),
		request(constant, 1e-3, 2, queues.PLoss),
		request(constant, 8, 2, queues.PIdle),
		request(constant, 1, 8, queues.PLoss), // nothing to reverse
		request(constant, 1, 8, queues.PIdle),
		request(constant, 1.2, 3000, queues.PLoss), // at the end to which the walk drifts
		request(constant, 0.8, 3000, queues.PIdle),
		request(exponential, 0.5, 50, queues.PLoss),
		request(exponential, 1e-4, 5, queues.PLoss),
		request(exponential, 1.5, 25, queues.PIdle),
		request(exponential, 200, 3, queues.PIdle),
		request(random.Erlang{Average: 1, Phases: 3}, 0.6, 30, queues.PLoss),
		request(random.Uniform{Min: 0, Max: 2}, 1.6, 20, queues.PIdle),
		request(random.Normal{Mu: 1, Sigma: 0.5}, 0.4, 20, queues.PLoss),
		request(sizes, 0.5, 30, queues.PLoss),
		request(mixed, 0.3, 40, queues.PLoss),
	} {
		result, err := Measure(t.Context(), r)
		got, want := stat.Mean(result.Repeats, nil), exact(r)
		const allowed = 4.5 * aim / 2.236 // standard errors of the mean of five
		if err != nil || result.Capped || !withinFivePercent(result.Repeats) || !(math.Abs(got/want-1) < allowed) {
			t.Errorf("%v of %s at ρ = %g: %+v, %v; want %g", r.Metric, r.Model.Name(), r.Model.Rho(), result, err, want)
		}
	}
}

func TestIntervalsCover(t *testing.T) {
	const seeds, studentsT = 200, 2.776
	r := request(constant, 2, 4, queues.PIdle)
	want, covered := exact(r), 0.0
	for r.Seed = range uint64(seeds) {
		result, err := Measure(t.Context(), r)
		if err != nil {
			t.Fatal(err)
		}
		mean, deviation := stat.MeanStdDev(result.Repeats, nil)
		if math.Abs(mean-want) <= studentsT*deviation/math.Sqrt(Repeats) {
			covered++
		}
	}
	if share := covered / seeds; math.Abs(share-0.95) > 3.5*math.Sqrt(0.95*0.05/seeds) {
		t.Errorf("%.3f of the intervals hold the exact value", share)
	}
}

func TestLengthensUntilTheRepeatsAgree(t *testing.T) {
	r := request(constant, 0.5, 10, queues.PLoss)
	r.Agree = func([]float64) bool { return true }
	first, _ := Measure(t.Context(), r)
	r.Agree = func(repeats []float64) bool { return !slices.Equal(repeats, first.Repeats) }
	if second, _ := Measure(t.Context(), r); second.Cycles < 2*first.Cycles-Repeats {
		t.Errorf("%d cycles after a miss at %d", second.Cycles, first.Cycles)
	}
}

func TestCap(t *testing.T) {
	const steps = 1_000_000
	if result, err := request(constant, 1, 50, queues.PLoss).measure(t.Context(), steps); err != nil || !result.Capped {
		t.Errorf("a rough value: %+v, %v", result, err)
	}
	for _, metric := range []queues.Metric{queues.PLoss, queues.PIdle} {
		for _, rho := range []float64{1, 0.9999} { // given up at once, and after trying
			result, err := request(constant, rho, 100_000, metric).measure(t.Context(), steps)
			if !errors.Is(err, ErrCapped) {
				t.Errorf("%v at ρ = %v, of a buffer that is never crossed: %+v, %v", metric, rho, result, err)
			}
		}
	}
}

func TestSaysWhyThereIsNoValue(t *testing.T) {
	twoServers := request(exponential, 0.5, 20, queues.PLoss)
	twoServers.Model.Servers = 2
	for _, c := range []struct {
		Request
		want error
	}{
		{request(constant, 0.5, 1e9, queues.PLoss), ErrBelowRange},
		{request(constant, 0.1, 200, queues.PLoss), ErrBelowRange}, // 1e-313: known only after sampling
		{request(constant, 5000, 5, queues.PIdle), ErrBelowRange},
		{request(random.NewTrace("t", []float64{1, 2}), 0.5, 20, queues.PLoss), ErrNotCovered},
		{request(constant, 0.5, queues.Unlimited, queues.PLoss), ErrNotCovered},
		{twoServers, ErrNotCovered},
	} {
		if _, err := Measure(t.Context(), c.Request); !errors.Is(err, c.want) {
			t.Errorf("%s at ρ = %g: %v, want %v", c.Model.Name(), c.Model.Rho(), err, c.want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Measure(ctx, request(constant, 1, 1000, queues.PLoss)); !errors.Is(err, context.Canceled) {
		t.Errorf("after an interruption: %v", err)
	}
}

func TestNeverImportsTheory(t *testing.T) {
	pkg, err := build.ImportDir(".", 0)
	isTheory := func(path string) bool { return strings.HasSuffix(path, "/theory") }
	if err != nil || slices.ContainsFunc(pkg.Imports, isTheory) {
		t.Errorf("imports %v, %v", pkg.Imports, err)
	}
}

// summarise foretells from the cycles how much one repeat differs from the next.
func TestTheScatterIsThatOfOneRepeat(t *testing.T) {
	const groups = 40
	r := request(constant, 0.5, 10, queues.PLoss)
	w, err := newWalk(r.Model, r.Metric)
	if err != nil {
		t.Fatal(err)
	}
	var values, foretold []float64
	for group := range groups {
		repeats := make([]*repeat, Repeats)
		for i := range repeats {
			repeats[i] = newRepeat(w, r.stream(group*Repeats+i), MaxSteps)
		}
		if err := r.extend(t.Context(), repeats, firstTrials); err != nil {
			t.Fatal(err)
		}
		result, scatter := summarise(repeats)
		values, foretold = append(values, result.Repeats...), append(foretold, scatter)
	}
	mean, deviation := stat.MeanStdDev(values, nil)
	standardError := 1 / math.Sqrt(2*groups*Repeats) // of a standard deviation, as a share
	if got, want := stat.Mean(foretold, nil), deviation/mean; math.Abs(got/want-1) > 4*standardError {
		t.Errorf("a scatter of %v was foretold, and the repeats have %v", got, want)
	}
}
