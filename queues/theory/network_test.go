package theory

import (
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

func route(to queues.Node, probability float64, class int) queues.Route {
	return queues.Route{To: to, Probability: probability, Class: class}
}

// server has an exponential service of the given mean for each class.
func server(d queues.Discipline, means []float64, routes ...queues.Route) queues.Station {
	s := queues.Station{Servers: 1, Capacity: inf, ClassCapacity: inf, Discipline: d, Visit: queues.Exhaustive}
	s.Routes = routes
	for _, mean := range means {
		s.Service = append(s.Service, random.Exponential(mean))
	}
	return s
}

// fed sends class i to station i, at the i-th rate.
func fed(rates []float64, stations ...queues.Station) *queues.Scenario {
	s := &queues.Scenario{Stations: stations}
	for i, rate := range rates {
		s.Classes = append(s.Classes, queues.Class{Priority: i, Weight: 1})
		s.Sources = append(s.Sources, queues.Source{
			Class: i, Gaps: random.Exponential(1 / rate), Routes: queues.Routes{route(queues.Node(i), 1, i)},
		})
	}
	return s
}

func TestFeedbackTakesItsLoadFromTheTrafficEquations(t *testing.T) {
	for _, c := range []struct{ lambda, back, rho, growth float64 }{
		{0.5, 0.5, 1, 0}, {0.0105, 0.99, 1.05, 0.0005}, {3, 0.5, 6, 2.5},
	} {
		n := Analyse(fed([]float64{c.lambda}, server(queues.FIFO, []float64{1}, route(0, c.back, 0))))
		for _, measured := range [][][]float64{nil, {{0.99}}} {
			parts := n.Parts(measured, false)
			for i, part := range parts {
				if part.Steady || part.Undecided || len(part.Values) > 0 {
					t.Errorf("%+v: part %d is %+v", c, i, part)
				}
			}
			near(t, "ρ", parts[0].Rho, c.rho, 1e-12)
			near(t, "growth", 1+parts[0].Growth, 1+c.growth, 1e-12)
		}
	}
}

// The equations load both stations beyond 1, but the first passes on only 1 packet a second.
func TestAJamShieldsTheRestOfItsLoop(t *testing.T) {
	parts := Analyse(fed([]float64{3},
		server(queues.FIFO, []float64{1}, route(1, 1, 0)), server(queues.FIFO, []float64{0.5}, route(0, 0.5, 0)),
	)).Parts([][]float64{{3.5}, {1}}, false)
	if parts[0].Steady || !parts[1].Steady || parts[3].Steady {
		t.Errorf("%+v", parts)
	}
	near(t, "growth", parts[0].Growth, 2.5, 1e-12)
}

func TestCrossingClassesNeedAProof(t *testing.T) {
	for name, c := range map[string]struct {
		discipline    queues.Discipline
		first, second float64 // the mean service at a packet's first and second station
		proved        bool
	}{
		"Kumar and Seidman": {queues.Polling, 0.1, 0.7, false},
		"FIFO, unequal":     {queues.FIFO, 0.1, 0.7, false},
		"FIFO, equal":       {queues.FIFO, 0.4, 0.4, true},
		"product form":      {queues.Sharing, 0.1, 0.7, true},
		"light in all":      {queues.Polling, 0.1, 0.3, true},
	} {
		parts := Analyse(fed([]float64{1, 1},
			server(c.discipline, []float64{c.first, c.second}, route(1, 1, 0)),
			server(c.discipline, []float64{c.second, c.first}, route(0, 1, 1)),
		)).Parts(nil, false)
		for i, part := range parts {
			if _, claimed := part.Values[queues.Throughput]; claimed != c.proved || part.Undecided == c.proved {
				t.Errorf("%s: part %d is %+v", name, i, part)
			}
		}
	}
}

// Two regular sources take turns at a dispatcher, so one station gets all the slow packets.
func TestAnUnevenDealIsNoProof(t *testing.T) {
	s := fed([]float64{1, 1}, server(queues.FIFO, []float64{1.5, 0.1}), server(queues.FIFO, []float64{1.5, 0.1}))
	s.Dispatchers = []queues.Dispatcher{{Routes: queues.Routes{
		route(0, 0.5, queues.EveryClass), route(1, 0.5, queues.EveryClass),
	}}}
	for i := range s.Sources {
		s.Sources[i].Gaps, s.Sources[i].Routes[0].To = random.Deterministic(1), 2
	}
	if parts := Analyse(s).Parts(nil, false); !parts[0].Undecided || !parts[4].Undecided {
		t.Errorf("%+v", parts)
	}
}

// ring is a loop of stations, of which the last sends a share back to the first.
func ring(size int, back float64) *queues.Scenario {
	stations := make([]queues.Station, size)
	for i := range stations {
		// Against the order of the nodes, which is the slow way for an iteration.
		stations[i] = server(queues.FIFO, []float64{1e-6}, route(queues.Node((i+size-1)%size), 1, 0))
	}
	stations[1].Routes[0].Probability = back
	return fed([]float64{1}, stations...)
}

func TestLargeLoopsAreSolved(t *testing.T) {
	for _, back := range []float64{0, 1e-20, 0.5, 0.9999} {
		for _, part := range Analyse(ring(3*fewNodes, back)).Parts(nil, false)[:3*fewNodes] {
			near(t, "λ", part.Lambda, 1/(1-back), 1e-10)
		}
	}
}
