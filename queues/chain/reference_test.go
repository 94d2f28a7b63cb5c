package chain

import (
	"encoding/json"
	"math"
	"math/big"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// fraction is a number that the reference writes as "2/5".
type fraction float64

func (f *fraction) UnmarshalText(text []byte) error {
	var exact big.Rat
	err := exact.UnmarshalText(text)
	x, _ := exact.Float64()
	*f = fraction(x)
	return err
}

func plain(fractions []fraction) (values []float64) {
	for _, f := range fractions {
		values = append(values, float64(f))
	}
	return values
}

type reference struct {
	Time        string
	Matrix      [][]fraction
	Irreducible bool
	Classes     []struct {
		States     []int
		Closed     bool
		Period     int
		Stationary []float64
		Exact      []fraction `json:"stationary_exact"`
		MeanReturn []float64  `json:"mean_return"`
	}
	MeanStay   []*float64 `json:"mean_stay"`
	LeastPower int        `json:"least_positive_power"`
	Absorption map[int]struct {
		Chances  []fraction `json:"by_closed_class"`
		MeanTime fraction   `json:"mean_time"`
	}
	Product [][]float64
}

// near holds each value to 1e-9 of its own size, so a zero must be zero.
func near(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(g, w float64) bool { return g == w || math.Abs(g/w-1) <= 1e-9 }) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func nearRows(t *testing.T, what string, got, want [][]float64) {
	t.Helper()
	near(t, what, slices.Concat(got...), slices.Concat(want...)...)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func solve(t *testing.T, c *Chain, j Job) Results {
	t.Helper()
	if c != nil {
		j.Stages = []Stage{{Chain: c}}
	}
	r, err := j.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestReference(t *testing.T) {
	text := must(os.ReadFile("testdata/chains.json"))
	var references map[string]reference
	var fields map[string]map[string]json.RawMessage
	if json.Unmarshal(text, &references) != nil || json.Unmarshal(text, &fields) != nil || len(references) != 13 {
		t.Fatal("testdata/chains.json does not hold 13 chains")
	}
	for name, want := range references {
		t.Run(name, func(t *testing.T) {
			if want.Product != nil {
				nearRows(t, "product", solve(t, nil, Job{Stages: twoStages()}).Transition, want.Product)
				return
			}
			var matrix [][]float64
			for _, row := range want.Matrix {
				matrix = append(matrix, plain(row))
			}
			c := must(FromMatrix(map[string]Time{"discrete": Discrete, "continuous": Continuous}[want.Time], matrix))
			want.checkLongRun(t, solve(t, c, Job{}).LongRun)
			for key, field := range fields[name] {
				if horizon, err := strconv.ParseFloat(strings.Trim(key, "P^()"), 64); err == nil {
					checkTransition(t, c, horizon, field)
				}
			}
		})
	}
}

func twoStages() []Stage {
	return []Stage{
		{must(FromMatrix(Discrete, [][]float64{{0.75, 0.25}, {0.25, 0.75}})), 1},
		{must(FromMatrix(Discrete, [][]float64{{0.5, 0.5}, {0.1, 0.9}})), 1},
	}
}

// checkTransition checks both ways of moving a distribution: by the matrix, and step by step.
func checkTransition(t *testing.T, c *Chain, horizon float64, field json.RawMessage) {
	var want [][]float64
	if err := json.Unmarshal(field, &want); err != nil {
		t.Fatal(err)
	}
	for state, start := range rowsOf(identity(c.States())) {
		r := solve(t, c, Job{Horizon: &horizon, Start: start})
		nearRows(t, "transition", r.Transition, want)
		near(t, "dist", r.Law, want[state]...)
		near(t, "dist step by step", must(c.advance(t.Context(), start, horizon)), want[state]...)
	}
}

func (want reference) checkLongRun(t *testing.T, l *LongRun) {
	sameKind := l.Irreducible() == want.Irreducible && l.LeastPositivePower == want.LeastPower
	if !sameKind || len(l.Classes) != len(want.Classes) {
		t.Fatalf("got %+v", l)
	}
	for i, w := range want.Classes {
		class := l.Classes[i]
		if !slices.Equal(class.States, w.States) || class.Closed != w.Closed || class.Period != w.Period {
			t.Errorf("class %d is %+v, want %+v", i, class, w)
		}
		near(t, "stationary", class.Stationary, w.Stationary...)
		near(t, "stationary", class.Stationary, plain(w.Exact)...)
		if w.MeanReturn != nil {
			near(t, "mean return", class.MeanReturn, w.MeanReturn...)
		}
	}
	for state, stay := range want.MeanStay {
		if stay == nil {
			stay = new(math.Inf(1))
		}
		near(t, "mean stay", l.MeanStay[state:state+1], *stay)
	}
	if (l.Absorption == nil) != (want.Absorption == nil) {
		t.Fatalf("absorption is %+v", l.Absorption)
	}
	for state, w := range want.Absorption {
		near(t, "chances", l.Absorption.Probabilities[state], plain(w.Chances)...)
		near(t, "mean time", l.Absorption.MeanTime[state:state+1], float64(w.MeanTime))
	}
}
