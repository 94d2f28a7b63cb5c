package cells

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/stat"

	"queuelab/queues"
	"queuelab/queues/random"
)

// allowed is the standard errors by which an estimate may miss. These tests make about
// 200 such checks, each from 20 values or more: by Student's t a right program
// fails one of them for fewer than one seed in 50.
const allowed = 5

// town is the model of the reference tables: 7 erlangs on 10 channels, at 15 m/s.
func town() Model {
	return Model{
		Grid:     Grid{Columns: 4, Rows: 4, Shape: Hexagon, Side: 500},
		Channels: 10, Lambda: 3.5 / 60, Length: random.Exponential(120), Speed: 15,
	}
}

func wandering(alpha float64) *GaussMarkov {
	return &GaussMarkov{Alpha: alpha, SpeedSD: 3, DirectionSD: 0.5, Step: 10}
}

// row is a line of a table in testdata, by the names of its columns.
type row map[string]string

func table(t *testing.T, name string) (rows []row) {
	t.Helper()
	file, err := os.Open("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	lines, err := csv.NewReader(file).ReadAll()
	if err != nil || len(lines) < 2 {
		t.Fatalf("%s has %d lines: %v", name, len(lines), err)
	}
	for _, line := range lines[1:] {
		r := row{}
		for i, column := range lines[0] {
			r[column] = line[i]
		}
		rows = append(rows, r)
	}
	return rows
}

// number is NaN for an empty cell, which fails any check.
func (r row) number(column string) float64 {
	x, err := strconv.ParseFloat(r[column], 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

func (r row) shape() Shape {
	if r["shape"] == Square.String() {
		return Square
	}
	return Hexagon
}

// repeat makes 20 runs that count about so many calls each.
func repeat(t *testing.T, m Model, calls float64, detail bool) (runs []queues.Counters) {
	t.Helper()
	seconds := m.Warmup() + calls/m.Traffic().Calls
	if err := m.Check(seconds); err != nil {
		t.Fatal(err)
	}
	for run := range 20 {
		outcomes, err := Engine().Run(t.Context(), []queues.Trial{{
			Setup: queues.Setup{Cells: m, Length: queues.Length{Ticks: int64(seconds), Tick: 1}},
			Seeds: random.Seeds{Seed: 4357, Run: run}, Warmup: int64(m.Warmup()), Detail: detail,
		}})
		if err != nil {
			t.Fatal(err)
		}
		runs = append(runs, outcomes[0].Parts[0])
	}
	return runs
}

func each[T any](items []T, value func(T) float64) (values []float64) {
	for _, item := range items {
		values = append(values, value(item))
	}
	return values
}

func metric(runs []queues.Counters, m queues.Metric) []float64 {
	return each(runs, func(c queues.Counters) float64 { return c.Value(m) })
}

// agrees checks the mean of independent values against one that has a standard error of its own.
func agrees(t *testing.T, what string, values []float64, want, wantError float64) {
	t.Helper()
	mean, deviation := stat.MeanStdDev(values, nil)
	standardError := math.Hypot(deviation/math.Sqrt(float64(len(values))), wantError)
	const rounding = 1e-9
	if !(math.Abs(mean-want) <= allowed*standardError+rounding*math.Abs(want)) {
		t.Errorf("%s is %.6g, not %.6g: the standard error is %.2g", what, mean, want, standardError)
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.12g, not %.12g", what, got, want)
	}
}
