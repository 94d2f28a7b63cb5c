package theory

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"

	"queuelab/queues"
	"queuelab/queues/random"
)

// fedBy solves a station with a Poisson class for each rate, the most urgent first.
func fedBy(station queues.Station, service random.Distribution, rates ...float64) []Part {
	s := &queues.Scenario{}
	for class, rate := range rates {
		s.Classes = append(s.Classes, queues.Class{Priority: class, Weight: 1})
		routes := queues.Routes{{To: 0, Probability: 1, Class: queues.EveryClass}}
		s.Sources = append(s.Sources, queues.Source{Class: class, Gaps: random.Exponential(1 / rate), Routes: routes})
		station.Service = append(station.Service, service)
	}
	station.ClassCapacity = queues.Unlimited
	s.Stations = []queues.Station{station}
	return Analyse(s).Parts(nil, false)
}

func TestPushOutLosses(t *testing.T) {
	parts := fedBy(queues.Station{Servers: 5, Capacity: 5, PushOut: true}, random.Exponential(1), 0.5, 1, 1.5)
	for class, want := range []float64{0.000157953, 0.0211957565, 0.2059255403} {
		v := parts[1+class].Values
		loss, both := v.Get(queues.PLoss), v.Get(queues.PRefuse)+v.Get(queues.PEvict)
		if !scalar.EqualWithinAbs(loss, want, 5e-10) || !scalar.EqualWithinRel(both, loss, 1e-12) {
			t.Errorf("class %d: %v, want a loss of %v", class, v, want)
		}
	}
	if evicted := parts[1].Values.Get(queues.PEvict); evicted != 0 {
		t.Errorf("the highest class is evicted with the chance %v", evicted)
	}
	for i, part := range parts {
		if sojourn, known := part.Values[queues.ET]; known {
			t.Errorf("part %d claims E[T] = %v, but evicted packets break Little's law", i, sojourn)
		}
	}
}

func unequalServers(lambda float64, capacity queues.Count, means ...float64) Part {
	station := queues.Station{Servers: queues.Count(len(means)), Capacity: capacity}
	for _, mean := range means {
		station.ByServer = append(station.ByServer, random.Exponential(mean))
	}
	return fedBy(station, queues.Pooled(station.ByServer), lambda)[0]
}

func TestUnequalServers(t *testing.T) {
	for lambda, want := range map[float64]float64{1: 0.1181590715, 10: 2.317896389} {
		got := unequalServers(lambda, queues.Unlimited, 0.3, 0.3, 0.1).Values.Get(queues.EN)
		if !scalar.EqualWithinRel(got, want, 1e-9) {
			t.Errorf("λ = %v: E[N] = %v, want %v", lambda, got, want)
		}
	}
	// Together they finish 50/3 packets a second.
	if unequalServers(16.7, queues.Unlimited, 0.3, 0.3, 0.1).Steady {
		t.Error("they keep up with 16.7 packets a second")
	}
	if !unequalServers(16.6, queues.Unlimited, 0.3, 0.3, 0.1).Steady {
		t.Error("they do not keep up with 16.6 packets a second")
	}
}

func TestUnequalServersSharedWithAPopulationClaimNoUtilisation(t *testing.T) {
	laws := []random.Distribution{random.Exponential(1), random.Exponential(3)}
	back := queues.Routes{{To: 0, Probability: 1, Class: 0}}
	s := closedNetwork([]queues.Count{1}, queues.Station{
		Servers: 2, Capacity: queues.Unlimited, ClassCapacity: queues.Unlimited, Routes: back,
		ByServer: laws, Service: []random.Distribution{queues.Pooled(laws), queues.Pooled(laws)},
	})
	s.Classes = append(s.Classes, queues.Class{Weight: 1})
	in := queues.Routes{{To: 0, Probability: 1, Class: 1}}
	s.Sources = []queues.Source{{Class: 1, Gaps: random.Exponential(10), Routes: in}}
	for i, part := range Analyse(s).Parts(nil, false) {
		if utilisation, known := part.Values[queues.Utilisation]; known {
			t.Errorf("part %d claims a utilisation of %v", i, utilisation)
		}
	}
}

func TestServersThatAreAlikeMakeMMcK(t *testing.T) {
	for _, lambda := range []float64{1e-6, 2, 3, 50} {
		for _, capacity := range []queues.Count{3, 4, 400} {
			m := queues.Model{Gaps: random.Exponential(1 / lambda), Service: random.Exponential(1)}
			m.Servers, m.Capacity = 3, capacity
			got := unequalServers(lambda, capacity, 1, 1, 1).Values
			for metric, want := range Of(m, false).Values {
				if !scalar.EqualWithinAbsOrRel(got.Get(metric), want, 1e-300, 1e-9) {
					t.Errorf("λ = %v, K = %v: %v = %v, want %v", lambda, capacity, metric, got.Get(metric), want)
				}
			}
		}
	}
}

func TestSlottedRoundRobin(t *testing.T) {
	link := queues.Station{Servers: 1, Capacity: queues.Unlimited, Discipline: queues.Slotted, Quantum: 1}
	for i, part := range fedBy(link, random.Deterministic(1), 0.125, 0.125, 0.125, 0.125) {
		if got := part.Values.Get(queues.ET); !scalar.EqualWithinRel(got, 5, 1e-12) {
			t.Errorf("part %d: E[T] = %v, want 5", i, got)
		}
	}

	// The first class needs more than its one slot in two, and the second never notices.
	parts := fedBy(link, random.Deterministic(1), 0.6, 0.25)
	if parts[0].Steady || parts[1].Steady || math.Abs(parts[0].Growth-0.1) > 1e-12 {
		t.Errorf("at ρ = 0.85 with one class over its share: %+v", parts[0])
	}
	if got := parts[2].Values.Get(queues.ET); !scalar.EqualWithinRel(got, 3, 1e-12) {
		t.Errorf("the quiet class has E[T] = %v, want 3", got)
	}
}

func TestLeastRate(t *testing.T) {
	queue := func(lambda float64, service random.Distribution, servers, capacity queues.Count) queues.Model {
		gaps := random.Exponential(1 / lambda)
		return queues.Model{Gaps: gaps, Service: service, Servers: servers, Capacity: capacity}
	}
	exponential, constant := random.Exponential(1), random.Deterministic(1)
	for _, c := range []struct {
		model       queues.Model
		metric      queues.Metric
		limit, want float64
	}{
		{queue(5, exponential, 1, queues.Unlimited), queues.ET, 5, 5.2},                 // T = 1/(μ − λ)
		{queue(5.0/60, exponential, 1, queues.Unlimited), queues.ET, 300, 0.0866666667}, // rounded up
		{queue(1, constant, 1, queues.Unlimited), queues.Wait, 0.25, 2},                 // W = ρ/(2μ(1 − ρ))
		{queue(1, constant, 1, 1), queues.PLoss, 0.01, 99},                              // λ/(λ + μ)
		{queue(1, exponential, queues.Unlimited, queues.Unlimited), queues.ET, 3, 0.333333334},
	} {
		got, err := Sizing{Model: c.model, Find: Rate, Targets: queues.Values{c.metric: c.limit}}.Solve()
		if err != nil || got.Rate != c.want || got.Model.Name() != c.model.Name() {
			t.Errorf("%s with %v ≤ %v: %+v, %v; want %v", c.model.Name(), c.metric, c.limit, got, err, c.want)
		}
	}
	noLine := Sizing{Model: queue(1, exponential, 2, 2), Find: Rate, Targets: queues.Values{queues.Wait: 1}}
	if got, err := noLine.Solve(); err == nil {
		t.Errorf("nobody waits at any rate, but the least is %+v", got)
	}
}
