package chain

import (
	"math"
	"testing"
)

func passage(t *testing.T, c *Chain, goal int) []float64 {
	t.Helper()
	r, err := Job{Stages: []Stage{{Chain: c}}, To: &goal}.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return r.Passage
}

func TestFirstPassageInEhrenfestsChain(t *testing.T) {
	c, _ := BirthDeath(Discrete, []float64{1, 0.75, 0.5, 0.25}, []float64{0.25, 0.5, 0.75, 1})
	for goal, want := range []float64{0, 1, 8.0 / 3, 19.0 / 3, 64.0 / 3} {
		if got := passage(t, c, goal)[0]; math.Abs(got-want) > 1e-12 {
			t.Errorf("state %d is reached after %v steps, want %v", goal, got, want)
		}
	}
}

func TestAGoalThatMayNeverBeReachedHasNoMeanTime(t *testing.T) {
	c, _ := New(Continuous, 4, []Move{{0, 1, 2}, {1, 2, 1}, {1, 3, 1}})
	if got := passage(t, c, 1); got[0] != 0.5 || got[1] != 0 || !math.IsInf(got[2], 1) {
		t.Errorf("the times to state 1 are %v", got)
	}
	if got := passage(t, c, 2); !math.IsInf(got[0], 1) || !math.IsInf(got[3], 1) {
		t.Errorf("the times to state 2 are %v", got)
	}
}
