package event

import (
	"context"
	"flag"
	"math"
	"os"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"queuelab/queues"
	"queuelab/queues/random"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "4357")
	_ = flag.Set("rapid.checks", "1000")
	os.Exit(m.Run())
}

const inf = queues.Unlimited

func lasting(seconds float64) queues.Length {
	return queues.Length{Ticks: int64(seconds * 1e6), Tick: 1e-6}
}

func simulate(t rapid.TB, trial queues.Trial) []queues.Counters {
	t.Helper()
	outcomes, err := Engine().Run(context.Background(), []queues.Trial{trial})
	if err != nil {
		t.Fatal(err)
	}
	return outcomes[0].Parts
}

type dist = random.Distribution

func modelOf(gaps, service dist, servers, capacity queues.Count) queues.Model {
	return queues.Model{Gaps: gaps, Service: service, Servers: servers, Capacity: capacity}
}

func single(t *testing.T, gaps, service dist, servers, capacity queues.Count, seconds float64) queues.Counters {
	t.Helper()
	model := modelOf(gaps, service, servers, capacity)
	return simulate(t, queues.Trial{Setup: queues.Setup{Model: model, Length: lasting(seconds)}, Detail: true})[0]
}

func to(node queues.Node) queues.Routes {
	return queues.Routes{{To: node, Probability: 1, Class: queues.EveryClass}}
}

// oneStation has a class for each of gaps, with priorities and weights 1, 2, ….
func oneStation(d queues.Discipline, service random.Distribution, gaps ...random.Distribution) *queues.Scenario {
	station := queues.Station{Servers: 1, Capacity: inf, ClassCapacity: inf, Discipline: d, Quantum: 0.3}
	s := &queues.Scenario{Stations: []queues.Station{station}}
	for i, g := range gaps {
		s.Classes = append(s.Classes, queues.Class{Priority: i + 1, Weight: float64(i + 1)})
		s.Sources = append(s.Sources, queues.Source{Class: i, Gaps: g, Routes: to(0)})
		s.Stations[0].Service = append(s.Stations[0].Service, service)
	}
	return s
}

func trialOf(s *queues.Scenario, seconds float64) queues.Trial {
	return queues.Trial{Setup: queues.Setup{Scenario: s, Length: lasting(seconds)}}
}

func TestDecimalTimesAddExactly(t *testing.T) {
	c := single(t, random.Deterministic(0.3), random.Deterministic(0.1), 1, inf, 5000)
	waits := c.Value(queues.Wait) != 0 || c.Value(queues.PWait) != 0
	if waits || c.Value(queues.ET) != 0.1 || c.Value(queues.T99) != 0.1 {
		t.Errorf("D/D/1: %+v", c)
	}
	c = single(t, random.Deterministic(0.1), random.Deterministic(0.3), 3, 3, 5000)
	if c.Lost != 0 || c.Arrived != 50_000 {
		t.Errorf("each arrival of D/D/3/3 meets a departure, which goes first: %+v", c)
	}
}

func TestQueueAndNetworkAgree(t *testing.T) {
	for _, size := range [][2]queues.Count{{1, inf}, {1, 3}, {4, 9}, {inf, inf}} {
		service := random.Exponential(0.9 * float64(min(size[0], 5)))
		s := oneStation(queues.FIFO, service, random.Exponential(1))
		s.Stations[0].Servers, s.Stations[0].Capacity = size[0], size[1]
		want := single(t, random.Exponential(1), service, size[0], size[1], 5000)
		want.Detail, want.ByClass = nil, []int64{want.Arrived}
		if got := simulate(t, trialOf(s, 5000))[0]; !reflect.DeepEqual(got, want) {
			t.Errorf("network %+v\nqueue   %+v", got, want)
		}
	}
}

func TestDeparturesPrecedeTransfers(t *testing.T) {
	s := oneStation(queues.FIFO, random.Deterministic(1), random.Deterministic(1))
	s.Stations[0].Capacity = 1
	s.Stations = append(s.Stations, s.Stations[0])
	s.Stations[0].Routes = to(1)
	if parts := simulate(t, trialOf(s, 100)); parts[3].Lost != 0 || parts[3].Value(queues.ET) != 2 {
		t.Errorf("a tandem in lockstep: %+v", parts[3])
	}
}

// Three packets of 1 s come at 1, 1.25 and 1.5 s. The first is the least urgent
// and the heaviest by weight. Their sojourns are worked out on paper.
func TestDisciplinesOnThreePackets(t *testing.T) {
	for d, want := range map[queues.Discipline][3]float64{
		queues.FIFO:       {2.5, 1.75, 1},
		queues.LIFO:       {1.5, 2.75, 1},
		queues.Priority:   {1.5, 2.75, 1},
		queues.Preemptive: {1, 2, 3},
		queues.RoundRobin: {2.5, 2.65, 2.5},
		queues.Sharing:    {2.5, 2.625, 2.375},
		queues.GPS:        {2.5, 2.2, 1.7},
		queues.WFQ:        {2.5, 1.75, 1},
	} {
		once := func(at float64) random.Distribution { return random.NewTrace("", []float64{at, 1e3}) }
		parts := simulate(t, trialOf(oneStation(d, random.Deterministic(1), once(1.5), once(1.25), once(1)), 10))
		for class, sojourn := range want {
			if got := parts[1+class].Value(queues.ET); math.Abs(got-sojourn) > 1e-9 {
				t.Errorf("%v: class %d stays %v, want %v", d, class, got, sojourn)
			}
		}
	}
}

// No discipline idles while work is left, so all have the same busy periods.
func TestWorkIsConserved(t *testing.T) {
	var fifoBusy float64
	for d := queues.FIFO; d <= queues.Polling; d++ {
		s := oneStation(d, random.Exponential(1), random.Exponential(4), random.Exponential(2))
		parts := simulate(t, trialOf(s, 20_000))
		if d == queues.FIFO {
			fifoBusy = parts[0].Busy
		}
		if math.Abs(parts[0].Busy/fifoBusy-1) > 1e-9 {
			t.Errorf("%v is busy for %v, FIFO for %v", d, parts[0].Busy, fifoBusy)
		}
	}
}

func TestOverloadIsSharedByWeight(t *testing.T) {
	flood := random.Deterministic(0.5)
	for _, d := range []queues.Discipline{queues.GPS, queues.WFQ} {
		parts := simulate(t, trialOf(oneStation(d, random.Deterministic(1), flood, flood, flood), 6000.5))
		for class := 1; class <= 3; class++ {
			if got := parts[class].Departed; math.Abs(float64(got)-1000*float64(class)) > 1 {
				t.Errorf("%v: weight %d of 6 sent %d of 6000", d, class, got)
			}
		}
	}
}

// Parekh and Gallager: WFQ finishes no packet later than GPS does, by more than
// the time of the longest packet.
func TestWFQIsWithinOnePacketOfGPS(t *testing.T) {
	const longest, step = 2e6, 1e5 // ticks
	start := func(d queues.Discipline) *network {
		return newNetwork(trialOf(oneStation(d, random.Uniform{Min: 0.1, Max: 2},
			random.Exponential(2.5), random.Exponential(3.5), random.Exponential(4)), 1e4))
	}
	gps, wfq := start(queues.GPS), start(queues.WFQ)
	for tick := int64(0); tick < 5e9; tick += step {
		gps.RunTo(tick)
		wfq.RunTo(tick + longest)
		for class := range gps.classes {
			if fluid, whole := gps.classes[class].sums.Departed, wfq.classes[class].sums.Departed; whole < fluid {
				t.Fatalf("tick %d, class %d: GPS sent %d, and WFQ a packet later %d", tick, class, fluid, whole)
			}
		}
	}
	if gps.whole.sums.Departed < 4000 {
		t.Errorf("only %d packets were compared", gps.whole.sums.Departed)
	}
}

// anyScenario has whole-second times more often than not, so events coincide.
func anyScenario(t *rapid.T) *queues.Scenario {
	dists := rapid.SampledFrom([]random.Distribution{random.Deterministic(1), random.Deterministic(2),
		random.Exponential(1), random.NewTrace("", []float64{0, 0, 3})})
	s := oneStation(queues.FIFO, nil, rapid.SliceOfN(dists, 1, 3).Draw(t, "gaps")...)
	s.Stations = make([]queues.Station, rapid.IntRange(1, 4).Draw(t, "stations"))
	route := rapid.Custom(func(t *rapid.T) queues.Route {
		to := queues.Node(rapid.IntRange(0, len(s.Stations)).Draw(t, "to"))
		class := rapid.IntRange(queues.EveryClass, len(s.Classes)-1).Draw(t, "class")
		delay := float64(rapid.IntRange(0, 1).Draw(t, "delay"))
		return queues.Route{To: to, Probability: 0.4, Class: class, Delay: delay}
	})
	routes := rapid.SliceOfN(route, 0, 2)
	sizes := rapid.SampledFrom([]queues.Count{2, 5, inf})
	for i := range s.Stations {
		station := queues.Station{
			Servers: 1, Capacity: sizes.Draw(t, "K"), ClassCapacity: sizes.Draw(t, "K a class"),
			Service:    rapid.SliceOfN(dists, len(s.Classes), len(s.Classes)).Draw(t, "service"),
			Discipline: queues.Discipline(rapid.IntRange(0, int(queues.Polling)).Draw(t, "discipline")),
			Quantum:    0.5, Switchover: float64(rapid.IntRange(0, 1).Draw(t, "switchover")),
			Visit: queues.Visit(rapid.IntRange(0, 2).Draw(t, "visit")), Routes: routes.Draw(t, "routes"),
		}
		if station.Discipline <= queues.Sharing {
			station.Servers = queues.Count(rapid.IntRange(1, 2).Draw(t, "servers"))
		}
		s.Stations[i] = station
	}
	s.Dispatchers = []queues.Dispatcher{{Routes: append(to(0), to(queues.Node(len(s.Stations)-1))...)}}
	return s
}

func TestPacketsAreConservedAndObeyLittlesLaw(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		trial := trialOf(anyScenario(t), float64(rapid.IntRange(1, 100).Draw(t, "seconds")))
		trial.Seeds.Seed = rapid.Uint64().Draw(t, "seed")
		net := newNetwork(trial)
		net.RunTo(trial.Ticks)
		parts := net.Counters()
		var held, lost int64
		for _, l := range net.links {
			held += int64(l.inTransit.Len())
		}
		for i, c := range parts {
			if c.Arrived != c.Departed+c.Lost+c.Remaining {
				t.Fatalf("part %d: %+v", i, c)
			}
			if i < len(net.stations) {
				held, lost = held+c.Remaining, lost+c.Lost
			}
		}
		if whole := parts[len(parts)-1]; whole.Remaining != held || whole.Lost != lost {
			t.Fatalf("the whole has %+v, but its parts hold %d and lost %d", whole, held, lost)
		}

		// With the sources off the network drains, and Little's law is exact.
		net.packets = net.made
		net.RunTo(1e12)
		for i, c := range net.Counters() {
			lostOnTheWay := i >= len(net.stations) && c.Lost > 0
			if c.Remaining != 0 || !lostOnTheWay && math.Abs(c.Present-c.Sojourn) > 1e-9*c.Present {
				t.Fatalf("part %d after draining: %+v", i, c)
			}
		}
	})
}

func TestMemoryDoesNotGrowWithTheRun(t *testing.T) {
	for d := queues.FIFO; d <= queues.Polling; d++ {
		s := oneStation(d, random.Exponential(1), random.Exponential(2), random.Exponential(2))
		s.Stations[0].Capacity = 8
		s.Stations[0].Routes = queues.Routes{{To: 0, Probability: 0.2, Class: queues.EveryClass}}
		net, tick := newNetwork(trialOf(s, 1e6)), int64(0)
		if allocations := testing.AllocsPerRun(3, func() { tick += 1e10; net.RunTo(tick) }); allocations != 0 {
			t.Errorf("%v: %v allocations in 10,000 packets", d, allocations)
		}
	}
}

func BenchmarkMM1(b *testing.B) {
	model := modelOf(random.Exponential(1e-3), random.Exponential(0.9e-3), 1, inf)
	simulate(b, queues.Trial{Setup: queues.Setup{Model: model, Length: lasting(float64(b.N) / 1e3)}})
}
