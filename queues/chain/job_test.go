package chain

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func flipFlop(up, down float64) *Chain {
	return must(BirthDeath(Continuous, []float64{up}, []float64{down}))
}

// Pure births make a Poisson distribution, whose far tail tests the relative error. The
// small chain goes by its matrix, and the large one step by step.
func TestPoissonProcess(t *testing.T) {
	for states, time := range map[int]float64{60: 0.01, 61: 7, 1500: 900} {
		dist := solve(t, must(BirthDeath(Continuous, repeat(1, states-1), repeat(0, states-1))), Job{
			Horizon: &time, Start: append([]float64{1}, repeat(0, states-1)...),
		}).Law
		for _, k := range []int{states / 3, states / 2, states - 2} {
			near(t, "P(N = k)", dist[k:k+1], distuv.Poisson{Lambda: time}.Prob(float64(k)))
		}
	}
}

func TestStiffChainsFarAhead(t *testing.T) {
	const slow = 1e-12
	leak := must(FromMatrix(Discrete, [][]float64{{1 - slow, slow}, {0, 1}}))
	near(t, "Pⁿ", solve(t, leak, Job{Horizon: new(1 / slow)}).Transition[0], 1/math.E, 1-1/math.E)

	// States 0 and 1 swap at once, and half the time is spent where the leak is.
	rates := must(New(Continuous, 3, []Move{{0, 1, 1e6}, {1, 0, 1e6}, {1, 2, 2 * slow}}))
	near(t, "P(t)", solve(t, rates, Job{Horizon: new(1 / slow)}).Transition[0], 0.5/math.E, 0.5/math.E, 1-1/math.E)
}

func TestStagesTakeTurns(t *testing.T) {
	for steps, want := range map[float64]float64{0: 1, 1: 0.75, 2: 0.4, 3: 0.45, 4: 0.28, 5: 0.39} {
		r := solve(t, nil, Job{Stages: twoStages(), Horizon: &steps, Course: true})
		near(t, "dist", r.Law, want, 1-want)
		near(t, "end of the course", r.Course.Laws[int(steps)], want, 1-want)
	}
	// A machine fails at rate 1 for 2 s, and then at rate 3 for 0.5 s.
	stages := []Stage{{flipFlop(1, 0), 2}, {flipFlop(3, 0), 0.5}}
	r := solve(t, nil, Job{Stages: stages, Horizon: new(4.75), Course: true})
	near(t, "survival", []float64{r.Law[0], r.Course.Laws[len(r.Course.Laws)-1][0]}, math.Exp(-6.25), math.Exp(-6.25))
}

func TestCourse(t *testing.T) {
	course := solve(t, flipFlop(2, 3), Job{Course: true}).Course
	for i, time := range course.Times {
		near(t, "dist", course.Laws[i][:1], 0.6+0.4*math.Exp(-5*time))
	}
	if end := course.Times[len(course.Times)-1]; end < 1 || end > 2.1 {
		t.Errorf("the course ends at %v, but settles to 0.005 at 1.02", end)
	}

	swap := must(FromMatrix(Discrete, [][]float64{{0, 1}, {1, 0}}))
	if dists := solve(t, swap, Job{Course: true, Horizon: new(2000.0)}).Course.Laws; dists[1][0] == dists[2][0] {
		t.Error("the points of the course hide the period")
	}

	queue := must(BirthDeath(Continuous, repeat(2, 20), repeat(1, 20)))
	states := solve(t, queue, Job{Course: true}).Course.States
	if !slices.Equal(states, []int{0, 14, 15, 16, 17, 18, 19, 20}) {
		t.Errorf("the course shows %v, want the start and the top", states)
	}
}

func TestSimulationMeetsTheExactShares(t *testing.T) {
	ruin := must(BirthDeath(Discrete, []float64{0, 0.4, 0.4}, []float64{0.6, 0.6, 0}))
	queue := must(BirthDeath(Continuous, repeat(1, 3), []float64{1, 2, 3}))
	race := must(New(Continuous, 3, []Move{{0, 1, 1}, {0, 2, 3}}))
	for name, c := range map[string]struct {
		*Chain
		Paths
	}{
		"steps":     {must(BirthDeath(Discrete, repeat(0.3, 3), repeat(0.5, 3))), Paths{Moves: 50_000, Runs: 30}},
		"jumps":     {queue, Paths{Moves: 20_000, Runs: 30}},
		"duration":  {queue, Paths{Duration: 10_000, Runs: 30}},
		"absorbed":  {ruin, Paths{Moves: 1e6, Runs: 2000}},
		"jumps end": {race, Paths{Moves: 10, Runs: 1000}},
	} {
		for state, e := range solve(t, c.Chain, Job{Paths: &c.Paths}).Simulated {
			// Student's t with 29 degrees is beyond 5.5 six times in a million. A
			// transient state has the few steps before absorption.
			bound := 5.5 * stat.StdDev(e.Runs, nil) / math.Sqrt(float64(c.Runs))
			if e.Exact == 0 {
				bound = 1e-5
			}
			if math.Abs(e.Mean-e.Exact) > bound || e.HalfWidth > 0.03 {
				t.Errorf("%s: state %d has %v ± %v, want %v", name, state, e.Mean, e.HalfWidth, e.Exact)
			}
		}
	}
}

func TestWorkersChangeNoDigit(t *testing.T) {
	with := func(workers int, seed uint64) Results {
		return solve(t, flipFlop(2, 3), Job{Paths: &Paths{Moves: 1000, Runs: 6, Workers: workers, Seed: seed}})
	}
	if !reflect.DeepEqual(with(1, 7), with(4, 7)) || reflect.DeepEqual(with(1, 7), with(1, 8)) {
		t.Error("the digits must depend on the seed, and not on the workers")
	}
}

func TestRefusals(t *testing.T) {
	small := []Stage{{Chain: flipFlop(1, 1)}}
	large := []Stage{{Chain: must(BirthDeath(Continuous, repeat(1, 5000), repeat(1, 5000)))}}
	manyEnds := []Stage{{Chain: must(New(Continuous, 5000, []Move{{0, 1, 1}}))}}
	for want, j := range map[string]Job{
		"at least one stage":         {},
		"the same states":            {Stages: []Stage{twoStages()[0], {flipFlop(1, 1), 1}}},
		"cannot last for 0":          {Stages: slices.Repeat(small, 2)},
		"not a horizon":              {Stages: twoStages(), Horizon: new(1.5)},
		"sum to 1":                   {Stages: small, Start: []float64{1, 1}},
		"no stationary distribution": {Stages: twoStages(), Paths: &Paths{Moves: 1, Runs: 1}},
		"needs runs":                 {Stages: small, Paths: &Paths{Moves: 1}},
		"1e+11 moves":                {Stages: small, Paths: &Paths{Duration: 1e11, Runs: 1}},
		"10,000,000 shares":          {Stages: large, Paths: &Paths{Moves: 1, Runs: 10_000}},
		"an earlier time":            {Stages: large, Horizon: new(1e9)},
		"needs an end":               {Stages: large, Course: true},
		"1000 changes":               {Stages: twoStages(), Horizon: new(1001.0), Course: true},
		"chances of absorption":      {Stages: manyEnds},
	} {
		if _, err := j.Solve(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (Job{Stages: large}).Solve(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupted job gives %v", err)
	}
}

// The chain spends 3/5 of its time where it leaves at a rate of 2, and 2/5 where it leaves
// at 3. That makes 2.4 jumps in a unit of time.
func TestTheJumpsOfADurationAreForeseen(t *testing.T) {
	j := Job{Stages: []Stage{{Chain: flipFlop(2, 3)}}, Paths: &Paths{Duration: 1e11, Runs: 2}}
	if _, err := j.Solve(t.Context()); err == nil || !strings.Contains(err.Error(), "4.8e+11 moves") {
		t.Error(err)
	}
}
