package cells

import (
	"math"
	"strings"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

func TestCheckRefuses(t *testing.T) {
	for want, invalidate := range map[string]func(*Model){
		"at least one column":       func(m *Model) { *m = Model{} },
		"limit of 1,000,000 cells":  func(m *Model) { m.Grid.Columns, m.Grid.Rows = math.MaxInt32, math.MaxInt32 },
		"side of a cell":            func(m *Model) { m.Grid.Side = math.NaN() },
		"its own neighbour":         func(m *Model) { m.Grid.Rows = 1 },
		"from 1 to 10,000 channels": func(m *Model) { m.Channels = 0 },
		"a guard of 10":             func(m *Model) { m.Guard = 10 },
		"λ, must be above 0":        func(m *Model) { m.Lambda = 0 },
		"needs a distribution":      func(m *Model) { m.Length = nil },
		"speed must be":             func(m *Model) { m.Speed = -1 },
		"α = 1.01":                  func(m *Model) { m.GaussMarkov = wandering(1.01) },
		"α = -0.1":                  func(m *Model) { m.GaussMarkov = wandering(-0.1) },
		"the step":                  func(m *Model) { m.GaussMarkov = &GaussMarkov{} },
		"calls at once":             func(m *Model) { m.Channels, m.Lambda = queues.Unlimited, 1e4 },
		"the clock":                 func(m *Model) { m.Grid.Side = 1e-12 },
	} {
		m := town()
		invalidate(&m)
		if _, err := m.Run(t.Context(), 1000, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// A call in progress has E[X²]/2E[X] left, on average. For the mix that is 89/10 s.
func TestTheWarmupOutlastsTenCallsOrTenRemainders(t *testing.T) {
	mix := random.Table{{Value: 1, Weight: 0.8}, {Value: 21, Weight: 0.2}}
	for want, length := range map[float64]random.Distribution{
		1200: random.Exponential(120), 600: random.Deterministic(60), 89: mix,
	} {
		if got := (Model{Length: length}).Warmup(); got != want {
			t.Errorf("%v: a warm-up of %v s, want %v", length, got, want)
		}
	}
}
