package event

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"queuelab/queues"
	"queuelab/queues/random"
)

// bothWays runs a queue on its own, and as the station of a scenario.
func bothWays(t *testing.T, m queues.Model, trial queues.Trial) []queues.Counters {
	t.Helper()
	trial.Model = m
	alone := simulate(t, trial)
	trial.Scenario = oneStation(queues.FIFO, m.Service, m.Gaps)
	trial.Scenario.Stations[0].Servers, trial.Scenario.Stations[0].Capacity = m.Servers, m.Capacity
	return append(alone, simulate(t, trial)...)
}

func TestFractionsTieExactly(t *testing.T) {
	for _, c := range []struct {
		servers          queues.Count
		service, seconds float64
	}{
		{3, 1, 1e4}, {7, 0.1, 100}, {6, 2.0 / 7, 1000}, {3, 1e-9, 1e-5}, {997, 1 / 0.9973, 10},
		{7, 86400, 8.64e8},        // far beyond 2⁵³ ns
		{3, 30000.000000003, 1e8}, // whole, odd nanoseconds beyond it
	} {
		gap := c.service / float64(c.servers)
		m := modelOf(random.Deterministic(gap), random.Deterministic(c.service), c.servers, c.servers)
		trial := queues.Trial{Setup: queues.Setup{Length: lasting(c.seconds)}}
		for _, got := range bothWays(t, m, trial) {
			if got.Lost != 0 || math.Abs(float64(got.Arrived)-c.seconds/gap) > 1 {
				t.Errorf("%+v: departures go first, but %d of %d are lost", c, got.Lost, got.Arrived)
			}
		}
	}
}

func TestANearTieIsNoTie(t *testing.T) {
	c := single(t, random.Deterministic(1.0/3), random.Deterministic(1.000000001), 3, 3, 1e4)
	if loss := c.Value(queues.PLoss); loss != 0.25 {
		t.Errorf("every fourth packet comes 1 ns too soon, but P_LOSS = %v", loss)
	}
}

func TestATinyServiceSurvivesAHugeClock(t *testing.T) {
	for _, service := range []float64{2e-9, 1e-15 / 3} {
		m := modelOf(random.Exponential(1e5), random.Deterministic(service), 1, inf)
		for _, c := range bothWays(t, m, queues.Trial{Setup: queues.Setup{Length: lasting(1e9)}}) {
			want := float64(c.Departed) * service / 1e9 // Little's law
			if got := c.Value(queues.EN); c.Departed < 9000 || math.Abs(got/want-1) > 1e-6 {
				t.Errorf("a service of %v s: E[N] = %v over %d packets, want %v", service, got, c.Departed, want)
			}
		}
	}
}

// A time that rebase forgot would be out by a whole horizon.
func TestMovingTheOriginChangesNothing(t *testing.T) {
	same := func(t rapid.TB, still, moving []queues.Counters) {
		for i, want := range still {
			for m := queues.EN; m <= queues.Throughput; m++ {
				if a, b := moving[i].Value(m), want.Value(m); math.Abs(a-b) > 1e-9*(1+b) {
					t.Fatalf("part %d, %v: %v with a moving origin, and %v without", i, m, a, b)
				}
			}
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		trial := trialOf(anyScenario(t), 40)
		// Nothing may tie here: so near an origin, random times round in many ways.
		for i := range trial.Scenario.Sources {
			trial.Scenario.Sources[i].Gaps = random.Exponential(2)
		}
		for _, station := range trial.Scenario.Stations {
			for class := range station.Service {
				station.Service[class] = random.Exponential(1)
			}
			for i := range station.Routes {
				station.Routes[i].Delay *= 0.7317
			}
		}
		moving := newNetwork(trial)
		moving.clock.horizon = 1.5e9
		moving.RunTo(trial.Ticks)
		same(t, simulate(t, trial), moving.Counters())
	})

	m := queues.Model{Gaps: random.Exponential(1), Service: random.Exponential(3), Servers: 3, Capacity: 9}
	trial := queues.Trial{Setup: queues.Setup{Model: m, Length: lasting(1000)}}
	moving := newQueue(trial)
	moving.clock.horizon = 1.5e9
	moving.RunTo(trial.Ticks)
	same(t, simulate(t, trial), moving.Counters())
}

// The server is held all the time, so every packet that comes after the warm-up is lost.
func TestPacketsLeftByTheWarmupAreNoArrivals(t *testing.T) {
	m := queues.Model{Gaps: random.Exponential(1), Service: random.Deterministic(1e4), Servers: 5, Capacity: 20}
	for i, c := range bothWays(t, m, queues.Trial{Setup: queues.Setup{Length: lasting(200)}, Warmup: 100e6}) {
		if c.Value(queues.PLoss) != 1 || c.Carried != 20 || c.Arrived != c.Departed+c.Lost+c.Remaining {
			t.Errorf("part %d: P_LOSS = %v from %+v", i, c.Value(queues.PLoss), c)
		}
	}
}
