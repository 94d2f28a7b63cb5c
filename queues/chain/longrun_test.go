package chain

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

func repeat(x float64, n int) []float64 { return slices.Repeat([]float64{x}, n) }

// randomMatrix has about so many positive entries in a row.
func randomMatrix(rng *rand.Rand, states, entries int) [][]float64 {
	matrix := newMatrix(states, states)
	for _, row := range matrix {
		for range 1 + rng.IntN(2*entries-1) {
			row[rng.IntN(states)] += 0.1 + rng.Float64()
		}
		normalise(row)
	}
	return matrix
}

// Each result is checked against its definition, or against another method.
func TestRandomChains(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		matrix := randomMatrix(rng, 1+rng.IntN(9), 1+rng.IntN(2))
		c := must(FromMatrix(Discrete, matrix))
		start := rowsOf(identity(len(matrix)))[rng.IntN(len(matrix))]
		r := solve(t, c, Job{Start: start, Horizon: new(1e9)})
		checkClasses(t, matrix, r.LongRun)
		checkPowers(t, c, r.LongRun)

		if next := must(c.advance(t.Context(), r.Shares, 1)); !floats.EqualApprox(next, r.Shares, 1e-12) {
			t.Errorf("the shares %v are not stationary", r.Shares)
		}
		if r.LongRun.HasLimit() {
			near(t, "the dist after 1e9 steps", r.Law, r.Shares...)
		}
		for state, row := range matrix {
			if a := r.LongRun.Absorption; !r.LongRun.Classes[r.LongRun.ClassOf[state]].Closed {
				near(t, "mean time", a.MeanTime[state:state+1], 1+floats.Dot(row, a.MeanTime))
			}
		}
		if t.Failed() {
			t.Fatal(matrix)
		}
	}
}

func checkClasses(t *testing.T, matrix [][]float64, l *LongRun) {
	graph := simple.NewDirectedGraph()
	for state := range matrix {
		graph.AddNode(simple.Node(state))
	}
	for from, row := range matrix {
		for to, p := range row {
			if p > 0 && from != to {
				graph.SetEdge(simple.Edge{F: simple.Node(from), T: simple.Node(to)})
			}
		}
	}
	for _, component := range topo.TarjanSCC(graph) {
		var states []int
		for _, node := range component {
			states = append(states, int(node.ID()))
		}
		if slices.Sort(states); !slices.Equal(l.Classes[l.ClassOf[states[0]]].States, states) {
			t.Errorf("%v is not among the classes %v", states, l.Classes)
		}
	}
}

// checkPowers reads the periods and the least positive power off P, P², P³, …
func checkPowers(t *testing.T, c *Chain, l *LongRun) {
	p := must(c.transition(t.Context(), 1))
	periods, least := make([]int, c.States()), 0
	for n, m := 1, p; n <= c.States()*c.States(); n, m = n+1, product(m, p) {
		for state := range periods {
			if m.At(state, state) > 0 {
				periods[state] = gcd(periods[state], n)
			}
		}
		if least == 0 && slices.Min(m.RawMatrix().Data) > 0 {
			least = n
		}
	}
	for state, period := range periods {
		if got := l.Classes[l.ClassOf[state]].Period; got != period {
			t.Errorf("state %d has period %d, want %d", state, got, period)
		}
	}
	if l.LeastPositivePower != least || l.Ergodic() != (least > 0) {
		t.Errorf("the least positive power is %d, want %d", l.LeastPositivePower, least)
	}
}

// The middle is 1e-1200 times as likely as the ends, and they still share the time evenly.
func TestTwoWellsInAnyOrder(t *testing.T) {
	const half = 1200
	births, deaths := slices.Concat(repeat(1, half), repeat(10, half)), slices.Concat(repeat(10, half), repeat(1, half))
	inOrder := make([]int, 2*half+1)
	for i := range inOrder {
		inOrder[i] = i
	}
	for _, name := range [][]int{inOrder, rand.New(rand.NewPCG(3, 4)).Perm(2*half + 1)} {
		var moves []Move
		for i := range births {
			moves = append(moves, Move{name[i], name[i+1], births[i]}, Move{name[i+1], name[i], deaths[i]})
		}
		dist := solve(t, must(New(Continuous, len(name), moves)), Job{}).LongRun.Classes[0].Stationary
		got := []float64{dist[name[0]], dist[name[200]], dist[name[half]], dist[name[2*half]]}
		near(t, "stationary", got, 0.45, 0.45e-200, 0, 0.45)
	}
}

func TestLongQueueInOverload(t *testing.T) {
	const n = 100_000
	class := solve(t, must(BirthDeath(Continuous, repeat(2, n), repeat(1, n))), Job{}).LongRun.Classes[0]
	near(t, "stationary", class.Stationary[n-2:], 0.125, 0.25, 0.5)
	near(t, "mean return", []float64{class.MeanReturn[0], class.MeanReturn[n]}, math.Inf(1), 2)
}

// Against the drift, the top takes 2^(n+1) − n − 2 to reach: too long for a float64, but certain.
func TestAbsorptionAgainstTheDrift(t *testing.T) {
	for n, want := range map[int]float64{3: 11, 500: 0x1p501, 2000: math.Inf(1)} {
		c := must(BirthDeath(Continuous, repeat(1, n), append(repeat(2, n-1), 0)))
		a := solve(t, c, Job{}).LongRun.Absorption
		near(t, "mean time and chance", []float64{a.MeanTime[0], a.Probabilities[0][0]}, want, 1)
	}
}

func TestRoundingHidesNoPeriod(t *testing.T) {
	c := must(BirthDeath(Discrete, []float64{1, 0.7, 1.0 / 3}, []float64{0.3 - 1e-16, 2.0 / 3, 1}))
	if l := solve(t, c, Job{}).LongRun; l.Classes[0].Period != 2 || l.HasLimit() {
		t.Errorf("got %+v, want period 2", l.Classes)
	}
}

func TestBadRows(t *testing.T) {
	for _, c := range []struct {
		time   Time
		matrix [][]float64
		want   error
	}{
		{Discrete, [][]float64{{1, 0}, {1.5, -0.5}}, EntryError{Move{1, 1, -0.5}}},
		{Discrete, [][]float64{{1, 0}, {0.5, 0.25}}, SumError{1, 0.75, 1}},
		{Continuous, [][]float64{{1, -1}, {0, 0}}, EntryError{Move{0, 1, -1}}},
		{Continuous, [][]float64{{-0x1p-40, 0x1p-39}, {0, 0}}, SumError{0, 0x1p-40, 0}},
		{Continuous, [][]float64{{0, math.Inf(1)}, {0, 0}}, EntryError{Move{0, 1, math.Inf(1)}}},
	} {
		if _, err := FromMatrix(c.time, c.matrix); !errors.Is(err, c.want) {
			t.Errorf("%v gives %v, want %v", c.matrix, err, c.want)
		}
	}
}

func BenchmarkLongRun(b *testing.B) {
	for name, c := range map[string]*Chain{
		"dense":       must(FromMatrix(Discrete, randomMatrix(rand.New(rand.NewPCG(5, 6)), 1000, 10_000))),
		"birth-death": must(BirthDeath(Continuous, repeat(1, 1e6), repeat(2, 1e6))),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(c.longRun(b.Context()))
			}
		})
	}
}
