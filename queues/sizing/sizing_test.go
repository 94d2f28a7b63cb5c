package sizing

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat/distuv"

	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/queues/theory"
)

var (
	runner  = study.Runner{Engines: []queues.Engine{event.Engine()}}
	poisson = random.Exponential(1.0 / 400)
	two     = random.Table{{Value: 2, Weight: 1}}
	bursts  = random.GapsOf(random.Modulated{{Rate: 2000, Stay: 0.01}, {Rate: 0, Stay: 0.04}})
	rush    = random.GapsOf(random.Schedule{{Rate: 100, Stay: 0.02}, {Rate: 600, Stay: 0.02}})
	pairs   = random.GapsOf(random.Batches{Gaps: random.Exponential(1.0 / 200), Sizes: two})
)

// sizingOf has one exponential server with μ = 500, and no limit on its buffer.
func sizingOf(gaps random.Distribution, find theory.Unknown, targets queues.Values) theory.Sizing {
	m := queues.Model{Gaps: gaps, Service: random.Exponential(0.002), Link: queues.Link{L: 2000, C: 1e6}}
	return theory.Sizing{Model: m.WithDefaults(), Find: find, Targets: targets}
}

func withCallers(s theory.Sizing) theory.Sizing {
	s.Model.Patience, s.Model.Within = random.Exponential(0.01), new(0.002)
	return s
}

func exactAnswer(t *testing.T, s theory.Sizing) float64 {
	t.Helper()
	exact, err := s.Solve()
	if err != nil || exact.Reason != "" {
		t.Fatalf("no exact answer: %v %s", err, exact.Reason)
	}
	return max(float64(exact.Least), exact.Rate)
}

// holds allows for the three digits of C and μ: the answer may be anywhere above the candidate that missed.
func holds(a Answer, truth float64) bool {
	return (a.Below == nil || a.Below.Value < truth) && !(a.Most < truth) && !a.Impossible
}

func TestTheRangeHoldsTheExactAnswerAsOftenAsItSays(t *testing.T) {
	loss := queues.Values{queues.PLoss: 0.01}
	cases := map[string]theory.Sizing{
		"K for Poisson":       sizingOf(poisson, theory.Places, loss),
		"K for bursts":        sizingOf(bursts, theory.Places, loss),
		"K for a schedule":    sizingOf(rush, theory.Places, loss),
		"K for a small loss":  sizingOf(poisson, theory.Places, queues.Values{queues.PLoss: 1e-3}),
		"K and a delay":       sizingOf(poisson, theory.Places, queues.Values{queues.PLoss: 0.01, queues.ET: 0.02}),
		"servers for bursts":  sizingOf(bursts, theory.Servers, queues.Values{queues.Wait: 0.002}),
		"servers for callers": withCallers(sizingOf(poisson, theory.Servers, queues.Values{queues.PAbandon: 0.01})),
		"K for a level":       withCallers(sizingOf(poisson, theory.Places, queues.Values{queues.ServiceLevel: 0.57})),
		"C for pairs":         sizingOf(pairs, theory.Speed, queues.Values{queues.ET: 0.005}),
		"mu for a percentile": sizingOf(poisson, theory.Rate, queues.Values{queues.T99: 0.02}),
	}
	const seeds = 2
	wrong, searches := 0, float64(seeds*len(cases))
	for name, s := range cases {
		truth := exactAnswer(t, s)
		for seed := range uint64(seeds) {
			a, err := Search{Sizing: s, Seed: seed, Work: 2e7, IgnoreFormulas: true}.Run(t.Context(), runner)
			if err != nil || a.Reason != "" || a.Most > 2*a.Least {
				t.Errorf("%s, seed %d: from %v to %v is no answer: %v %s", name, seed, a.Least, a.Most, err, a.Reason)
			}
			if !holds(a, truth) {
				wrong++
				t.Logf("%s, seed %d: from %v to %v, but it is %v", name, seed, a.Least, a.Most, truth)
			}
		}
	}
	// Each search is wrong with a chance of at most risk. So many wrong ones would come once in 1000.
	if chance := (distuv.Binomial{N: searches, P: risk}).Survival(float64(wrong - 1)); chance < 1e-3 {
		t.Errorf("%d of %v ranges miss the exact answer", wrong, searches)
	}
}

func TestTheExactSearchKnowsTheNewArrivals(t *testing.T) {
	loss := queues.Values{queues.PLoss: 0.01}
	if k := exactAnswer(t, sizingOf(bursts, theory.Places, loss)); k != 194 {
		t.Errorf("the bursts need K = %v, want 194", k)
	}
	// Pairs at λ = 400 have E[T] = 1.5/(μ − λ), which is 5 ms at μ = 700.
	if mu := exactAnswer(t, sizingOf(pairs, theory.Rate, queues.Values{queues.ET: 0.005})); mu != 700 {
		t.Errorf("the pairs need μ = %v, want 700", mu)
	}
	// M/M/1 has an exponential sojourn, whose 99th percentile is ln(100)/(μ − λ).
	mu := exactAnswer(t, sizingOf(poisson, theory.Rate, queues.Values{queues.T99: 0.02}))
	if want := 400 + math.Log(100)/0.02; math.Abs(mu/want-1) > 1e-8 {
		t.Errorf("the percentile needs μ = %v, want %v", mu, want)
	}
	// The long-run load is 1.6, so 37.5% is lost whatever K is.
	slow := sizingOf(bursts, theory.Places, queues.Values{queues.PLoss: 0.37})
	slow.Model.Service = random.Deterministic(0.004)
	if a, err := slow.Solve(); err != nil || !strings.Contains(a.Reason, "0.375") {
		t.Errorf("in overload: %q, %v", a.Reason, err)
	}
}

func TestAClearAnswerHasItsNeighbourBelow(t *testing.T) {
	s := sizingOf(poisson, theory.Places, queues.Values{queues.PLoss: 0.01})
	a, err := Search{Sizing: s, IgnoreFormulas: true}.Run(t.Context(), runner)
	if err != nil || a.Least != 14 || a.Most != 14 || a.Below.Value != 13 || a.At.Point().Capacity != 14 {
		t.Errorf("got %v to %v, %v; want 14", a.Least, a.Most, err)
	}
}

func TestWhatCannotBeFoundIsSaid(t *testing.T) {
	for _, c := range []struct {
		sizing     theory.Sizing
		want       string
		impossible bool
	}{
		{sizingOf(bursts, theory.Places, queues.Values{queues.PLoss: 1e-9}), "too rare to count", false},
		{sizingOf(bursts, theory.Places, queues.Values{queues.PLoss: 0.01, queues.T99: 0.05}), "too high", true},
		{withCallers(sizingOf(poisson, theory.Places, queues.Values{queues.ServiceLevel: 0.9})), "too low", true},
	} {
		a, err := Search{Sizing: c.sizing, Work: 2e7, IgnoreFormulas: true}.Run(t.Context(), runner)
		if err != nil || !math.IsNaN(a.Most) || a.Impossible != c.impossible || !strings.Contains(a.Reason, c.want) {
			t.Errorf("%v: got %v, %q, %v; want %q", c.sizing.Targets, a.Most, a.Reason, err, c.want)
		}
	}
}

func TestARecordingHasAnExactAnswer(t *testing.T) {
	// Five packets come at once, in overload on average. Each takes 2 ms, so the last stays for 10 ms.
	recording := random.NewRecording("five", []time.Duration{0, 0, 0, 0, 0, 9 * time.Millisecond})
	for _, c := range []struct {
		find    theory.Unknown
		targets queues.Values
		want    float64
	}{
		{theory.Places, queues.Values{queues.PLoss: 0}, 5},
		{theory.Places, queues.Values{queues.PLoss: 0.34}, 3},
		{theory.Servers, queues.Values{queues.T99: 0.004}, 3},
		{theory.Speed, queues.Values{queues.T99: 0.004}, 2.5e6},
		{theory.Rate, queues.Values{queues.T99: 0.004}, 1250},
	} {
		s := sizingOf(random.GapsOf(recording), c.find, c.targets)
		s.Model.Service = random.Deterministic(0.002)
		if _, err := s.Solve(); !errors.Is(err, theory.ErrNoExactAnswer) {
			t.Errorf("%v: a formula was used for a recording: %v", c.find, err)
		}
		a, err := Search{Sizing: s}.Run(t.Context(), runner)
		if err != nil || !a.Exact || a.Least != c.want || a.Most != c.want {
			t.Errorf("%v: got %v to %v, %v; want %v", c.find, a.Least, a.Most, err, c.want)
		}
	}
}

func TestARecordingWithRandomServiceIsPlayedManyTimes(t *testing.T) {
	// With K = 1, the second packet is lost if the first is still there: P_LOSS = exp(−1)/2 = 0.18.
	recording := random.NewRecording("two", []time.Duration{0, 2 * time.Millisecond})
	s := sizingOf(random.GapsOf(recording), theory.Places, queues.Values{queues.PLoss: 0.1})
	a, err := Search{Sizing: s}.Run(t.Context(), runner)
	if err != nil || a.Exact || a.Least != 2 || a.Most != 2 || len(a.Below.Point().Counts) < usualRuns {
		t.Errorf("got %v to %v, %v; want 2, from many runs", a.Least, a.Most, err)
	}
}

func TestASearchCanBeInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Search{Sizing: sizingOf(bursts, theory.Places, queues.Values{queues.PLoss: 0.01})}.Run(ctx, runner)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
