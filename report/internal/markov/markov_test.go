package markov

import (
	"math"
	"slices"
	"strings"
	"testing"

	"queuelab/configs/request"
	"queuelab/queues/chain"
	"queuelab/queues/study"
)

var (
	// weather is in its states for 5/6 and 1/6 of the time, since 0.1 × 5/6 = 0.5 × 1/6.
	weather = [][]float64{{0.9, 0.1}, {0.5, 0.5}}
	// fork leaves state 0 after two steps on average: for state 1 once in four, and else
	// for states 2 and 3, which take turns.
	fork = [][]float64{{0.5, 0.125, 0.375, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}, {0, 0, 1, 0}}
	// machine is in its states for 3/4 and 1/4 of the time, in stays of 1/2 s and 1/6 s.
	machine = [][]float64{{-2, 2}, {6, -6}}
)

func stage(t *testing.T, time chain.Time, matrix [][]float64) chain.Stage {
	t.Helper()
	c, err := chain.FromMatrix(time, matrix)
	if err != nil {
		t.Fatal(err)
	}
	return chain.Stage{Chain: c}
}

func solve(t *testing.T, job chain.Job, stages ...chain.Stage) Solved {
	t.Helper()
	job.Stages = stages
	results, err := job.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return Solved{request.Chain{Job: job}, results}
}

func inSteps(t *testing.T, matrix [][]float64, job chain.Job) Solved {
	t.Helper()
	return solve(t, job, stage(t, chain.Discrete, matrix))
}

// says checks the document for each phrase, whatever its spaces and line breaks.
func says(t *testing.T, s Solved, phrases ...string) {
	t.Helper()
	var text strings.Builder
	if err := s.Document().WriteText(&text); err != nil {
		t.Fatal(err)
	}
	words := strings.Join(strings.Fields(text.String()), " ")
	for _, phrase := range phrases {
		if !strings.Contains(words, phrase) {
			t.Errorf("no %q in\n%s", phrase, &text)
		}
	}
}

func TestARegularChain(t *testing.T) {
	s := inSteps(t, weather, chain.Job{Horizon: new(2.0), Start: []float64{0, 1}})
	s.Asked.Names = []string{"dry", "wet"}
	says(t, s, "2 states, in discrete time", "P^1 is the first power with no zero", "Every row of Pⁿ tends",
		"dry 0.833333 10.0000 1.20000 wet 0.166667 2.00000 6.00000", // share, stay and return
		"P^2, from", "dry 0.860000 0.140000 wet 0.700000 0.300000",
		"The distribution from state wet", "After 2 steps", "dry 0 0.700000 0.833333")
}

func TestAChainWithSeveralClasses(t *testing.T) {
	says(t, inSteps(t, fork, chain.Job{}),
		"it has 3 classes, 2 of them closed", "no limit, because closed class 3 has period 2",
		"1 transient 1 0 2 closed, absorbing 1 1 3 closed 2 2, 3",
		"{1} {2, …}", "0 2.00000 0.250000 0.750000")
}

// A cycle of the machine takes 1/2 + 1/6 s.
func TestAChainInContinuousTime(t *testing.T) {
	says(t, solve(t, chain.Job{}, stage(t, chain.Continuous, machine)),
		"Irreducible and ergodic.", "Every row of P(t) tends", "(s)", "0 0.750000 0.500000 0.666667")
}

// A step of the weather, and then three swaps of its states, which are as good as one.
func TestAChainThatChangesWithTime(t *testing.T) {
	first, second := stage(t, chain.Discrete, weather), stage(t, chain.Discrete, [][]float64{{0, 1}, {1, 0}})
	first.Span, second.Span = 1, 3
	says(t, solve(t, chain.Job{}, first, second),
		"2 matrices hold in turn, for 1 step and 3 steps", "The product over 4 steps", "0 0.100000 0.900000")
}

func TestALargeChainSaysWhatItsTablesLeaveOut(t *testing.T) {
	rates := slices.Repeat([]float64{1}, 60)
	line, err := chain.BirthDeath(chain.Continuous, rates, rates)
	if err != nil {
		t.Fatal(err)
	}
	says(t, solve(t, chain.Job{Horizon: new(1.0)}, chain.Stage{Chain: line}),
		"0, 1, 2, …, 60 (61 states)", "the likeliest 60 of 61", "is too wide to show")
}

// The exact share of the second state is 1/6 = 0.1667, and 5% of that is 0.0083.
func TestWhenASimulatedShareIsDoubted(t *testing.T) {
	for name, c := range map[string]struct {
		mean, halfWidth float64
		doubted         bool
	}{
		"within 5%":                 {0.174, 0.001, false},
		"beyond 5%":                 {0.176, 0.001, true},
		"within three half-widths":  {0.195, 0.01, false},
		"beyond three half-widths":  {0.135, 0.01, true},
		"one path, and no interval": {0.176, math.NaN(), true},
	} {
		s := inSteps(t, weather, chain.Job{Paths: &chain.Paths{Moves: 1, Runs: 1}})
		s.Simulated = []study.Estimate{{Mean: 1 - c.mean, HalfWidth: 1, Exact: 5.0 / 6},
			{Mean: c.mean, HalfWidth: c.halfWidth, Exact: 1.0 / 6}}
		var want []string
		if c.doubted {
			want = []string{"Too few visits to measure the share of state 1: lengthen the paths."}
		}
		if got := s.warnings(); !slices.Equal(got, want) {
			t.Errorf("%s: %q", name, got)
		}
	}
}

func TestSeveralEndingsNeedAHundredPaths(t *testing.T) {
	for runs, tooFew := range map[int]bool{99: true, 100: false} {
		s := inSteps(t, fork, chain.Job{Paths: &chain.Paths{Moves: 100, Runs: runs}})
		if got := strings.Join(s.warnings(), " "); strings.Contains(got, "need many paths") != tooFew {
			t.Errorf("%d paths: %s", runs, got)
		}
	}
}

func TestThePlotFollowsTheLawStepByStep(t *testing.T) {
	f := inSteps(t, weather, chain.Job{Horizon: new(2.0), Course: true}).Figure()
	wet := f.Panels[0].Series[1]
	if wet.Label != "State 1" || len(wet.Points) != 3 || f.Note != "" {
		t.Fatalf("%+v", f)
	}
	for step, want := range []float64{0, 0.1, 0.14} {
		if got := wet.Points[step]; got.X != float64(step) || math.Abs(got.Y-want) > 1e-15 {
			t.Errorf("step %d is drawn at %v, want %v", step, got, want)
		}
	}
}
