package theory

import (
	"math"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

func TestNumbersAreShownOnlyIfTheyGiveTheComputedValue(t *testing.T) {
	w := newWorking(queues.Unit{})
	w.let("ρ", 0.99999991234, aNumber)
	w.step("right", "P_IDLE = 1 − ρ", 1-0.99999991234, aNumber)
	w.step("wrong", "P_IDLE = 1 + ρ", 1-0.99999991234, aNumber)
	right, wrong := w.Steps[0].Text, w.Steps[1].Text
	if right.WithNumbers != "1 − 0.99999991234" || wrong.WithNumbers != "" {
		t.Errorf("the steps are %v and %v", right, wrong)
	}
}

func TestOverload(t *testing.T) {
	m := queues.Model{Gaps: random.Exponential(1.0 / 600), Service: random.Deterministic(0.002)}.WithDefaults()
	// 100 packets a second pile up for 60 s, and the last to leave came at 50 s.
	if en, et := Fluid(m, 60); math.Abs(en-3000) > 1e-9 || math.Abs(et-5) > 1e-12 {
		t.Errorf("E[N] = %v and E[T] = %v, want 3000 and 5", en, et)
	}
	if LeastLoss(4) != 0.75 || LeastLoss(0.5) != 0 {
		t.Errorf("the least losses are %v and %v, want 0.75 and 0", LeastLoss(4), LeastLoss(0.5))
	}
}
