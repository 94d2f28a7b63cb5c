package queues

import (
	"math"
	"testing"

	"queuelab/queues/random"
)

func TestWhatFollowsFromAModel(t *testing.T) {
	type facts struct {
		name        string
		rho, growth float64
		steady      bool
	}
	poisson := func(lambda float64) random.Distribution { return random.Exponential(1 / lambda) }
	second := random.Deterministic(1)
	for _, c := range []struct {
		model Model
		want  facts
	}{
		{Model{Gaps: poisson(100)}, facts{"M/D/1", 0.2, 0, true}},
		{Model{Gaps: poisson(500)}, facts{"M/D/1", 1, 0, false}},
		{Model{Gaps: poisson(600)}, facts{"M/D/1", 1.2, 100, false}},
		{Model{Gaps: poisson(600), Capacity: 10}, facts{"M/D/1/10", 1.2, 0, true}},
		{Model{Gaps: second, Service: second}, facts{"D/D/1", 1, 0, true}},
		{
			Model{Gaps: poisson(5), Service: random.Erlang{Average: 1, Phases: 3}, Servers: 4},
			facts{"M/E3/4", 1.25, 1, false},
		},
		{Model{Gaps: poisson(5), Service: random.Uniform{Max: 2}, Servers: Unlimited}, facts{"M/G/∞", 0, 0, true}},
		{Model{Gaps: poisson(5), Service: second, Patience: poisson(1)}, facts{"M/D/1+M", 5, 0, true}},
		{Model{Gaps: poisson(1), Service: second, Servers: 2, Population: 3}, facts{"M/D/2/∞/3", 1.5, 0, true}},
	} {
		m := c.model.WithDefaults()
		growth := math.Round(m.Growth()*1e9) / 1e9
		if got := (facts{m.Name(), m.Rho(), growth, m.SteadyState()}); got != c.want {
			t.Errorf("%+v, want %+v", got, c.want)
		}
	}
}

func TestSourcesThatAllFitLoseNothing(t *testing.T) {
	for sources, want := range map[Count]bool{0: true, 4: false, 5: false, 6: true} {
		if got := (Model{Capacity: 5, Population: sources}).CanLose(); got != want {
			t.Errorf("with K = 5 and %v sources, CanLose is %v", sources, got)
		}
	}
}

func TestTheDefaultsAreTheManuals(t *testing.T) {
	want := Setup{
		Model: Model{
			Service: random.Deterministic(0.002), Servers: 1, Capacity: Unlimited, Link: Link{L: 2000, C: 1e6},
		},
		Length: Length{Ticks: 5e9, Tick: 1e-6},
	}
	if got := (Setup{}).WithDefaults(); got != want {
		t.Errorf("%+v", got)
	}
}

// A run of 1e15 ticks leaves 11 bits for a fraction of a tick, so 100 steps are 0.0488 ticks.
func TestTheShortestServiceThatTicksCanTime(t *testing.T) {
	for ticks, want := range map[float64]bool{0.048: false, 0.049: true} {
		s := Setup{Model: Model{Service: random.Deterministic(ticks * 1e-6)}, Length: Length{Ticks: 1e15, Tick: 1e-6}}
		if s.TicksCanTime() != want {
			t.Errorf("a service of %v ticks: want %v", ticks, want)
		}
	}
}

func TestVariabilityIsOneForMMAndAHalfForMD(t *testing.T) {
	for service, want := range map[random.Distribution]float64{
		random.Exponential(2): 1, random.Deterministic(2): 0.5, random.Erlang{Average: 2, Phases: 4}: 0.625,
	} {
		if got := (Model{Gaps: random.Exponential(4), Service: service}).Variability(); got != want {
			t.Errorf("with a service of %v it is %v", service, got)
		}
	}
}
