package study

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/random"
)

// productForm is a random closed network of three stations. The last class comes from a
// source half of the time, and then leaves from the last station.
func productForm(r *rand.Rand) *queues.Scenario {
	const stations = 3
	s, classes := &queues.Scenario{}, 1+r.IntN(3)
	open := classes > 1 && r.IntN(2) == 0
	for i := range stations {
		station := queues.Station{
			Name: fmt.Sprint(i), Servers: queues.Count(1 + r.IntN(3)), Capacity: queues.Unlimited,
			ClassCapacity: queues.Unlimited, Service: make([]random.Distribution, classes),
		}
		kind, common := r.IntN(4), random.Exponential(0.5+r.Float64())
		for class := range classes {
			if station.Service[class] = common; kind < 2 {
				station.Service[class] = random.Erlang{Average: 0.3 + r.Float64(), Phases: 3}
			}
			again, on := 0.4*r.Float64(), queues.Node((i+1)%stations)
			if open && class == classes-1 && on == 0 {
				on = queues.Exit
			}
			station.Routes = append(station.Routes,
				queues.Route{To: queues.Node(r.IntN(stations)), Probability: again, Class: class},
				queues.Route{To: on, Probability: 1 - again, Class: class, Delay: float64(r.IntN(2))})
		}
		switch kind {
		case 0:
			station.Servers = queues.Unlimited
		case 1:
			station.Discipline = queues.Sharing
		}
		s.Stations = append(s.Stations, station)
	}
	for class := range classes {
		s.Classes = append(s.Classes, queues.Class{Name: fmt.Sprint("class ", class), Weight: 1})
		if open && class == classes-1 {
			in := queues.Routes{{Probability: 1, Class: class}}
			s.Sources = []queues.Source{{Class: class, Gaps: random.Exponential(6), Routes: in}}
			continue
		}
		s.Populations = append(s.Populations, queues.Population{
			Class: class, Size: queues.Count(1 + r.IntN(4)), At: queues.Node(r.IntN(stations)),
		})
	}
	return s
}

func runScenario(t *testing.T, s *queues.Scenario, seconds int64, plan Plan) []Point {
	t.Helper()
	plan.Seed, plan.Workers, plan.Engine = 4357, 2, queues.Event
	setup := queues.Setup{Scenario: s, Length: queues.Length{Ticks: seconds, Tick: 1}}
	j := Job{Setups: []queues.Setup{setup}, Plan: plan}
	results, err := Runner{Engines: []queues.Engine{event.Engine()}}.Run(t.Context(), j)
	if err != nil {
		t.Fatal(err)
	}
	return results.Points
}

func TestClosedNetworksMeetTheirExactValues(t *testing.T) {
	// With 20 runs, a sound mean is three half-widths off once in 200,000 times.
	const halfWidths = 3
	r := rand.New(rand.NewPCG(358, 4))
	for network := range 12 {
		for _, p := range runScenario(t, productForm(r), 3000, Plan{Runs: 20, Warmup: 200, Detail: true}) {
			for i, m := range p.Metrics {
				e := p.Estimates[i]
				needed := m == queues.EN || m == queues.ET || m == queues.Throughput || m == queues.Cycle
				neverSeen := e.Mean == 0 && e.Exact < 1e-3
				if math.IsNaN(e.Exact) && !needed || neverSeen {
					continue
				}
				if !(math.Abs(e.Mean-e.Exact) <= halfWidths*e.HalfWidth+1e-9) {
					t.Errorf("network %d, %s: %v = %v ± %v, want %v", network, p.Name, m, e.Mean, e.HalfWidth, e.Exact)
				}
			}
		}
	}
}

// twoInARing sends each class round two servers, of which the second is twice as slow.
func twoInARing(d queues.Discipline, sizes ...queues.Count) *queues.Scenario {
	s := &queues.Scenario{}
	for i := range 2 {
		s.Stations = append(s.Stations, queues.Station{
			Name: fmt.Sprint(i), Servers: 1, Capacity: queues.Unlimited, ClassCapacity: queues.Unlimited, Discipline: d,
			Service: slices.Repeat([]random.Distribution{random.Deterministic(float64(1 + i))}, len(sizes)),
			Routes:  queues.Routes{{To: queues.Node(1 - i), Probability: 1, Class: queues.EveryClass}},
		})
	}
	for class, size := range sizes {
		s.Classes = append(s.Classes, queues.Class{Name: fmt.Sprint("class ", class), Priority: class})
		s.Populations = append(s.Populations, queues.Population{Class: class, Size: size})
	}
	return s
}

func TestWarningsKnowClosedNetworks(t *testing.T) {
	said := func(p Point) string { return fmt.Sprint(p.Warnings) }
	for _, p := range runScenario(t, twoInARing(queues.FIFO, 5), 10_000, Plan{Runs: 2, Warmup: 100}) {
		if !p.SteadyState || p.Undecided || len(p.Warnings) > 0 {
			t.Errorf("a server that is always busy is no overload: %s has %s", p.Name, said(p))
		}
	}
	large := runScenario(t, twoInARing(queues.FIFO, 2000), 6000, Plan{Runs: 2})
	if !strings.Contains(said(large[0]), "start with each population at one station") ||
		!strings.Contains(said(large[2]), "The cycles that ended took") {
		t.Errorf("a population that is still spreading out: %s and %s", said(large[0]), said(large[2]))
	}
	ranked := runScenario(t, twoInARing(queues.Preemptive, 3, 1), 10_000, Plan{Runs: 2})
	if !strings.Contains(said(ranked[3]), "may never leave it a server") || strings.Contains(said(ranked[3]), "Try") {
		t.Errorf("a class that is starved: %s", said(ranked[3]))
	}
	if !slices.Equal(ranked[4].Bottleneck, []string{"1"}) {
		t.Errorf("the measured bottleneck is %q", ranked[4].Bottleneck)
	}
}

func TestNoLengthIsAdvisedForAPopulationThatSourcesStall(t *testing.T) {
	s := twoInARing(queues.FIFO, 3, 0)
	s.Populations = s.Populations[:1]
	s.Stations[0].Routes[0].Class = 0
	in := queues.Routes{{Probability: 1, Class: 1}}
	s.Sources = []queues.Source{{Class: 1, Gaps: random.Exponential(0.5), Routes: in}}
	for i, p := range runScenario(t, s, 2000, Plan{Runs: 2}) {
		if p.warns(TooShort) || p.SteadyState != (i == 1) {
			t.Errorf("%s: steady state is %v, with %v", p.Name, p.SteadyState, p.Warnings)
		}
	}
}
