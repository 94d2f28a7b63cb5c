package theory

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
	"queuelab/queues/random"
)

const inf = queues.Unlimited

var constant, exponential = random.Deterministic(1), random.Exponential(1)

func poisson(lambda float64, service random.Distribution, servers, capacity queues.Count) queues.Model {
	return queues.Model{Gaps: random.Exponential(1 / lambda), Service: service, Servers: servers, Capacity: capacity}
}

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*want+1e-300) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// reference reads a table of values computed in 400-digit decimals.
func reference(t *testing.T, name string) (rows [][]float64) {
	t.Helper()
	file, err := os.Open("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	records, err := csv.NewReader(file).ReadAll()
	if err != nil || len(records) < 10 {
		t.Fatalf("%d records, %v", len(records), err)
	}
	for _, record := range records[1:] {
		row := make([]float64, len(record))
		for i, cell := range record {
			if row[i], err = strconv.ParseFloat(cell, 64); err != nil {
				t.Fatal(err)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func matches(t *testing.T, m queues.Model, want []float64) {
	t.Helper()
	got := Of(m, false).Values
	for i, metric := range []queues.Metric{queues.EN, queues.ET, queues.PIdle, queues.PLoss} {
		near(t, fmt.Sprintf("%s at %v %v", m.Name(), m.Rho(), metric), got.Get(metric), want[i], 1e-9)
	}
}

func TestMD1Reference(t *testing.T) {
	for _, row := range reference(t, "md1.csv") {
		capacity := inf
		if !math.IsInf(row[1], 1) {
			capacity = queues.Count(row[1])
		}
		matches(t, poisson(row[0], constant, 1, capacity), row[2:])
	}
}

func TestMMcKReference(t *testing.T) {
	for _, row := range reference(t, "mmck.csv") {
		m := poisson(row[0], exponential, queues.Count(row[1]), queues.Count(row[2]))
		matches(t, m, row[3:])
		if m.Servers == 1 { // the same queue by the M/G/1/K and G/M/1/K routes
			disguised, other := m, m
			disguised.Service = random.Erlang{Average: 1, Phases: 1}
			other.Gaps = random.Erlang{Average: m.Gaps.Mean(), Phases: 1}
			matches(t, disguised, row[3:])
			matches(t, other, row[3:])
		}
	}
}

func TestHugeBuffersAndLoads(t *testing.T) {
	for _, rho := range []float64{1e-9, 0.5, 1, 1.01, 700, 1000, 1e9} {
		v := Of(poisson(rho, constant, 1, 100_000), false).Values
		for metric, x := range v {
			if math.IsNaN(x) || math.IsInf(x, 0) || x < 0 {
				t.Errorf("ρ = %v: %v = %v", rho, metric, x)
			}
		}
		near(t, "flow in", rho*(1-v.Get(queues.PLoss)), v.Get(queues.Utilisation), 1e-6)
		if rho > 1 {
			near(t, "P_LOSS", v.Get(queues.PLoss), 1-1/rho, 1e-9)
		}
	}
	near(t, "E[N]", Of(poisson(0.5, constant, 1, 1e9), false).Values.Get(queues.EN), 0.75, 1e-12)
}

func TestKnownValues(t *testing.T) {
	twoPhases := random.Erlang{Average: 1.25, Phases: 2}
	erlangGaps := queues.Model{Gaps: twoPhases, Service: exponential, Servers: 1, Capacity: inf}
	for _, c := range []struct {
		model        queues.Model
		metric       queues.Metric
		want, within float64
	}{
		{poisson(1, constant, 2, inf), queues.ENq, 0.176741, 5e-6},
		{poisson(2.5, constant, 5, inf), queues.ENq, 0.076633, 1e-5},
		{poisson(1.8, constant, 2, inf), queues.ENq, 3.864462, 2e-7},
		{poisson(4.5, constant, 5, inf), queues.ENq, 3.495128, 2e-7},
		{poisson(143, exponential, 144, inf), queues.PWait, 0.9012833, 1e-7},
		{poisson(1.6, exponential, 2, inf), queues.ET, 2.777778, 2e-7},
		{erlangGaps, queues.ET, 3.843980, 2e-7},
		{poisson(1, random.Uniform{Max: 2}, 3, 3), queues.PLoss, 0.0625, 1e-12},
		{poisson(5, random.Pareto{Average: 15, Shape: 1.5}, inf, inf), queues.EN, 75, 1e-12},
		{poisson(5, random.Exponential(1/5.2), 1, inf), queues.ET, 5, 1e-12},
		{poisson(5, random.Exponential(1/5.72), 1, inf), queues.ET, 1.39, 4e-3},
		{poisson(0.5, random.Exponential(2), 2, inf), queues.Wait, 2.0 / 3, 1e-12},
		{poisson(0.5, random.Exponential(2), 3, inf), queues.Wait, 1.0 / 11, 1e-12},
		{poisson(0.4, random.Uniform{Min: 1, Max: 3}, 1, inf), queues.ET, 2 + 13.0/3, 1e-12},
		{poisson(0.4, random.Uniform{Min: 1, Max: 3}, 1, 500), queues.ET, 2 + 13.0/3, 1e-9},
		{poisson(0.9, exponential, 1, inf), queues.T95, 10 * math.Log(20), 1e-12},
		{poisson(0.2, constant, 1, inf), queues.T50, 1, 0},
		{poisson(1-1e-9, exponential, 1, inf), queues.EN, 1e9, 1e-6},
	} {
		near(t, c.model.Name()+" "+c.metric.String(), Of(c.model, true).Values.Get(c.metric), c.want, c.within)
	}
}

func TestMD1WaitDistribution(t *testing.T) {
	p := Of(poisson(0.9, constant, 1, inf), true).Occupancy
	for x, want := range map[float64]float64{1: 0.245960311, 5: 0.668709151, 10: 0.882403020, 50: 0.999970359} {
		near(t, "P(W ≤ x)", md1WaitsAtMost(0.9, p, x), want, 3e-9)
	}
}

func TestBothFormsOfMDcAgree(t *testing.T) {
	for c, a := range map[int]float64{2: 1.4, 5: 4, 100: 95, 10_000: 9950} {
		waiting, delayed := mdcByRoots(a, c, nil)
		seriesWaiting, seriesDelayed := mdcBySeries(a, c, nil)
		near(t, "E[Nq]", waiting, seriesWaiting, 1e-9)
		near(t, "P(wait)", delayed, seriesDelayed, 1e-9)
	}
}

func TestOccupancyHasTheRightMean(t *testing.T) {
	regular := queues.Model{Gaps: random.Deterministic(1.25), Service: exponential, Servers: 1, Capacity: inf}
	bounded := regular
	bounded.Capacity = 4
	for _, m := range []queues.Model{
		poisson(0.8, constant, 1, inf), poisson(2, exponential, 3, inf), poisson(9, constant, inf, inf),
		poisson(1.5, random.Lognormal{Average: 1, Deviation: 2}, 1, 7), regular, bounded,
	} {
		r, mean := Of(m, true), 0.0
		for n, p := range r.Occupancy {
			mean += float64(n) * p
		}
		near(t, m.Name()+" total", floats.Sum(r.Occupancy), 1, 1e-9)
		near(t, m.Name()+" mean", mean, r.Values.Get(queues.EN), 1e-9)
	}
}

func TestWhatHasNoExactValue(t *testing.T) {
	if r := Of(poisson(16, exponential, 14, inf), true); len(r.Values)+len(r.Approximation) != 0 {
		t.Errorf("an overload has %+v", r)
	}
	heavyTail := random.Pareto{Average: 1, Shape: 2}
	if en := Of(poisson(0.5, heavyTail, 1, inf), false).Values.Get(queues.EN); !math.IsInf(en, 1) {
		t.Errorf("an infinite variance gives E[N] = %v", en)
	}
	r := Of(poisson(1.6, random.Erlang{Average: 1, Phases: 2}, 2, inf), false)
	if _, exact := r.Values[queues.EN]; exact {
		t.Errorf("M/E2/2 has %v", r.Values)
	}
	near(t, "Allen-Cunneen wait", r.Approximation.Get(queues.Wait), 0.75*16/9, 1e-12)
}

func TestSizing(t *testing.T) {
	link := poisson(100, random.Exponential(0.002), 1, inf)
	link.Link = queues.Link{L: 2000, C: 1e6}
	for _, c := range []struct {
		sizing Sizing
		want   int64
	}{
		{Sizing{poisson(0.5, random.Exponential(2), 1, 1), Servers, queues.Values{queues.PLoss: 0.1}, false}, 3},
		{Sizing{poisson(8.108, exponential, 1, 1), Servers, queues.Values{queues.PLoss: 0.01}, false}, 15},
		{Sizing{poisson(0.5, random.Exponential(2), 1, inf), Servers, queues.Values{queues.Wait: 0.1}, false}, 3},
		{Sizing{poisson(0.9, constant, 1, inf), Places, queues.Values{queues.PLoss: 0.0167}, false}, 10},
		{Sizing{poisson(10, exponential, 1, 3), Servers, queues.Values{queues.PLoss: 0.01}, true}, 16},
		{Sizing{poisson(0.9, constant, 1, inf), Places, queues.Values{queues.PLoss: 0.0167}, true}, 9},
		{Sizing{link, Speed, queues.Values{queues.ET: 0.005}, false}, 600_000},
		{Sizing{poisson(1.2, constant, 1, inf), Places, queues.Values{queues.PLoss: 0.1}, false}, 0},
		{Sizing{poisson(0.9, constant, 1, inf), Places, queues.Values{queues.PLoss: 0.0167, queues.ET: 3}, false}, 0},
		{Sizing{link, Servers, queues.Values{queues.ET: 0.001}, false}, 0},
		{Sizing{poisson(9, exponential, 1, 4), Servers, queues.Values{queues.PLoss: 0.1}, false}, 0},
	} {
		if got, err := c.sizing.Solve(); err != nil || got.Least != c.want || (got.Reason == "") != (c.want > 0) {
			t.Errorf("%+v: %+v, %v; want %d", c.sizing, got, err, c.want)
		}
	}
	unsolved := Sizing{poisson(1, constant, 2, inf), Places, queues.Values{queues.PLoss: 1e-3}, false}
	if _, err := unsolved.Solve(); err == nil {
		t.Error("M/D/2/K was sized without a formula")
	}
}

func BenchmarkHugeBuffer(b *testing.B) {
	for b.Loop() {
		Of(poisson(1000, constant, 1, 100_000), false)
	}
}
