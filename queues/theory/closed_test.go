package theory

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

const every = queues.EveryClass

// closedNetwork starts class i, of the i-th size, at station 0.
func closedNetwork(sizes []queues.Count, stations ...queues.Station) *queues.Scenario {
	s := &queues.Scenario{Stations: stations}
	for i := range stations {
		stations[i].Name = fmt.Sprint(i)
	}
	for i, size := range sizes {
		s.Classes = append(s.Classes, queues.Class{Priority: i, Weight: 1})
		s.Populations = append(s.Populations, queues.Population{Class: i, Size: size})
	}
	return s
}

// inARing joins stations with the given servers, and mean services by class.
func inARing(d queues.Discipline, servers []queues.Count, means ...[]float64) (stations []queues.Station) {
	for i, c := range servers {
		s := server(d, means[i], route(queues.Node((i+1)%len(servers)), 1, every))
		s.Servers = c
		stations = append(stations, s)
	}
	return stations
}

func TestACentralServer(t *testing.T) {
	back := route(0, 1, every)
	parts := Analyse(closedNetwork([]queues.Count{6},
		server(queues.FIFO, []float64{0.02}, route(0, 0.3, 0), route(1, 0.4, 0), route(2, 0.2, 0), route(3, 0.1, 0)),
		server(queues.FIFO, []float64{0.2}, back), server(queues.FIFO, []float64{0.4}, back),
		server(queues.FIFO, []float64{0.6}, back),
	)).Parts(nil, false)
	for i, want := range []float64{0.24362, 2.26104, 2.26104, 1.23431, 6, 6} {
		near(t, "E[N]", parts[i].Values.Get(queues.EN), want, 3e-5)
	}
	class := parts[4]
	near(t, "throughput", class.Values.Get(queues.Throughput), 9.91984, 1e-6)
	near(t, "cycle", class.Values.Get(queues.Cycle), 6/9.91984, 1e-6)
	if !slices.Equal(class.Bottleneck, []string{"1", "2"}) || !class.Steady || class.Undecided {
		t.Errorf("%+v", class)
	}
}

// exactMVA is mean value analysis with the chance of each occupancy (Reiser and Lavenberg,
// 1980), for one class in a ring. It loses digits at each step, so it carries 4096 bits.
func exactMVA(size int, servers []queues.Count, means [][]float64) (throughput float64, present, idle []float64) {
	number := func(x float64) *big.Float { return new(big.Float).SetPrec(4096).SetFloat64(x) }
	times := func(a, b *big.Float) *big.Float { return number(0).Mul(a, b) }
	rate, lengths := number(0), make([]*big.Float, len(servers))
	few := make([][]*big.Float, len(servers)) // P(N = j), for j below the servers
	for i, c := range servers {
		if lengths[i] = number(0); c != inf {
			few[i] = slices.Repeat([]*big.Float{number(0)}, int(c))
			few[i][0] = number(1)
		}
	}
	freeServers := func(i, less int) *big.Float { // Σ (c − less − j)·P(N = j)
		sum := number(0)
		for j, p := range few[i] {
			sum.Add(sum, times(p, number(float64(len(few[i])-less-j))))
		}
		return sum
	}
	for n := 1; n <= size; n++ {
		cycle := number(0)
		for i, c := range servers {
			sojourn := number(means[i][0])
			if c != inf {
				ahead := freeServers(i, 1)
				ahead.Add(ahead, lengths[i]).Add(ahead, number(1))
				sojourn.Mul(sojourn, ahead).Quo(sojourn, number(float64(c)))
			}
			lengths[i] = sojourn
			cycle.Add(cycle, sojourn)
		}
		rate.Quo(number(float64(n)), cycle)
		for i, c := range servers {
			if lengths[i].Mul(lengths[i], rate); c == inf {
				continue
			}
			load := times(rate, number(means[i][0]))
			for j := int(c) - 1; j > 0; j-- {
				few[i][j] = number(0).Quo(times(load, few[i][j-1]), number(float64(j)))
			}
			few[i][0] = number(0)
			taken := number(0).Add(load, freeServers(i, 0))
			few[i][0] = number(0).Sub(number(1), taken.Quo(taken, number(float64(c))))
		}
	}
	for i, c := range servers {
		length, _ := lengths[i].Float64()
		free, _ := freeServers(i, 0).Float64()
		present, idle = append(present, length), append(idle, free/c.Float())
	}
	throughput, _ = rate.Float64()
	return throughput, present, idle
}

func TestAPopulationOf1000KeepsItsDigits(t *testing.T) {
	for _, c := range []struct {
		servers []queues.Count
		means   [][]float64
	}{
		{[]queues.Count{inf, 8, 1, 3}, [][]float64{{100}, {1}, {0.1}, {0.3}}},
		{[]queues.Count{2, 16, 4}, [][]float64{{2e-3}, {16e-3}, {3.9e-3}}},
		{[]queues.Count{1, 30, inf}, [][]float64{{7e4}, {3e6}, {1e-9}}},
	} {
		throughput, present, idle := exactMVA(1000, c.servers, c.means)
		ring := inARing(queues.FIFO, c.servers, c.means...)
		parts := Analyse(closedNetwork([]queues.Count{1000}, ring...)).Parts(nil, false)
		for i, servers := range c.servers {
			near(t, "throughput", parts[i].Values.Get(queues.Throughput), throughput, 1e-12)
			near(t, "E[N]", parts[i].Values.Get(queues.EN), present[i], 1e-12)
			if servers != inf {
				near(t, "P_IDLE", parts[i].Values.Get(queues.PIdle), idle[i], 1e-12)
			}
		}
	}
}

// Two classes share two stations, so that a sum over the states is a double loop.
func TestSeveralClassesAgreeWithASumOverTheStates(t *testing.T) {
	sizes, servers, means := []queues.Count{4, 7}, []queues.Count{3, 2}, [][]float64{{1, 0.2}, {0.3, 0.9}}
	weight := func(i, a, b int) float64 {
		w := 1.0
		for k := 1; k <= a+b; k++ {
			w *= float64(k) / float64(min(k, int(servers[i])))
			if k <= a {
				w *= means[i][0] / float64(k)
			} else {
				w *= means[i][1] / float64(k-a)
			}
		}
		return w
	}
	var total, present, firstInService float64
	for a := range 5 {
		for b := range 8 {
			w := weight(0, a, b) * weight(1, 4-a, 7-b)
			total, present = total+w, present+w*float64(a+b)
			firstInService += w * float64(a) * min(1, 3/float64(max(1, a+b)))
		}
	}
	parts := Analyse(closedNetwork(sizes, inARing(queues.Sharing, servers, means...)...)).Parts(nil, false)
	near(t, "E[N]", parts[0].Values.Get(queues.EN), present/total, 1e-13)
	near(t, "E[N]", parts[1].Values.Get(queues.EN), 11-present/total, 1e-13)
	near(t, "throughput", parts[2].Values.Get(queues.Throughput), firstInService/total/means[0][0], 1e-13)
}

// withSource sends one more class, at the lowest priority, through station 0.
func withSource(s *queues.Scenario, lambda float64) *queues.Scenario {
	class := len(s.Classes)
	s.Classes = append(s.Classes, queues.Class{Priority: class, Weight: 1})
	gaps := random.Exponential(1 / lambda)
	s.Sources = []queues.Source{{Class: class, Gaps: gaps, Routes: queues.Routes{route(0, 1, class)}}}
	s.Stations[0].Routes[0].Class = 0
	return s
}

// With one server, packets from sources stretch a population's service by 1/(1 − their load).
func TestAMixedNetwork(t *testing.T) {
	one := []queues.Count{1, 1}
	mixed := closedNetwork([]queues.Count{3}, inARing(queues.Sharing, one, []float64{0.5, 2}, []float64{1, 1})...)
	parts := Analyse(withSource(mixed, 0.25)).Parts(nil, false)
	near(t, "throughput", parts[2].Values.Get(queues.Throughput), 3.0/4, 1e-13)
	near(t, "the open class's E[N]", parts[3].Values.Get(queues.EN), 1+1.5, 1e-13)
	near(t, "the whole's E[N]", parts[4].Values.Get(queues.EN), 3+2.5, 1e-13)
	near(t, "the whole's E[Nq]", parts[4].Values.Get(queues.ENq), 5.5-0.875-0.75, 1e-13)
}

func TestVerdictsOfAMixedNetwork(t *testing.T) {
	for name, c := range map[string]struct {
		discipline        queues.Discipline
		lambda            float64
		steady, undecided bool
	}{
		"a full load is no overload": {queues.FIFO, 0.4, true, false},
		"the sources overload it":    {queues.FIFO, 0.6, false, false},
		"the population goes first":  {queues.Priority, 0.4, true, true},
	} {
		ring := inARing(c.discipline, []queues.Count{1, 1}, []float64{1, 2}, []float64{0.01, 1})
		n := Analyse(withSource(closedNetwork([]queues.Count{5}, ring...), c.lambda))
		for _, measured := range [][][]float64{nil, {{0.3, c.lambda}, {0.3, 0}}} {
			for _, i := range []int{0, 2, 3, 4} {
				if part := n.Parts(measured, false)[i]; part.Steady != c.steady || part.Undecided != c.undecided {
					t.Errorf("%s: part %d is %+v", name, i, part)
				}
			}
		}
	}
}

func TestNoExactValuesWithoutProductFormOrBeyondTheLimit(t *testing.T) {
	for name, c := range map[string]struct {
		sizes      []queues.Count
		discipline queues.Discipline
		first      random.Distribution
		unsolved   string
	}{
		"constant service": {[]queues.Count{2}, queues.FIFO, constant, noProductForm},
		"but nobody waits": {[]queues.Count{1}, queues.FIFO, constant, ""},
		"or it is shared":  {[]queues.Count{2}, queues.Sharing, constant, ""},
		"unequal classes":  {[]queues.Count{2, 2}, queues.FIFO, random.Exponential(2), noProductForm},
		"priority":         {[]queues.Count{2, 2}, queues.Priority, exponential, noProductForm},
		"too many states":  {[]queues.Count{2000, 2000}, queues.FIFO, exponential, tooLarge},
	} {
		ring := inARing(c.discipline, []queues.Count{1, 1}, []float64{1, 1}, []float64{0.5, 0.5})
		ring[0].Service[0] = c.first
		parts := Analyse(closedNetwork(c.sizes, ring...)).Parts(nil, false)
		whole := parts[len(parts)-1]
		if _, exact := whole.Values[queues.Throughput]; whole.Unsolved != c.unsolved || exact != (c.unsolved == "") {
			t.Errorf("%s: %+v", name, whole)
		}
		if len(c.sizes) == 1 && !slices.Equal(whole.Bottleneck, []string{"0"}) {
			t.Errorf("%s: the bottleneck is %q", name, whole.Bottleneck)
		}
	}
}

// Two packets that start together at a shared server with constant times never part.
func TestPacketsInStepHaveNoProductForm(t *testing.T) {
	ring := inARing(queues.Sharing, []queues.Count{1, inf}, []float64{1}, []float64{1})
	ring[0].Service[0], ring[1].Service[0] = constant, constant
	if whole := Analyse(closedNetwork([]queues.Count{2}, ring...)).Parts(nil, false)[3]; whole.Unsolved == "" {
		t.Errorf("%+v", whole)
	}
}

// The population's slot makes the frame 2 s long, which is too long for 0.6 packets a second.
func TestAPopulationOwnsASlot(t *testing.T) {
	ring := inARing(queues.FIFO, []queues.Count{1, 1}, []float64{1, 1}, []float64{1, 1})
	ring[0].Discipline, ring[0].Quantum, ring[0].Service = queues.Slotted, 1, []random.Distribution{constant, constant}
	for lambda, steady := range map[float64]bool{0.4: true, 0.6: false} {
		station := Analyse(withSource(closedNetwork([]queues.Count{5}, ring...), lambda)).Parts(nil, false)[0]
		if station.Steady != steady || station.Undecided {
			t.Errorf("λ = %v: %+v", lambda, station)
		}
	}
}
