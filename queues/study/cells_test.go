package study_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"queuelab/queues"
	"queuelab/queues/cells"
	"queuelab/queues/random"
	"queuelab/queues/study"
)

func cellJob(seconds float64, change func(*cells.Model)) study.Job {
	m := cells.Model{
		Grid:     cells.Grid{Columns: 4, Rows: 4, Side: 500},
		Channels: 10, Lambda: 3.5 / 60, Length: random.Exponential(120), Speed: 15,
	}
	change(&m)
	return study.Job{
		Setups: []queues.Setup{{Cells: m, Length: queues.Length{Ticks: int64(seconds), Tick: 1}}},
		Plan: study.Plan{
			Runs: 5, Seed: 4357, Workers: 2, Engine: queues.Event, Warmup: m.Warmup(), Doublings: study.MaxDoublings,
		},
	}
}

func cellPoint(t *testing.T, job study.Job) *study.Point {
	t.Helper()
	results, err := study.Runner{Engines: []queues.Engine{cells.Engine()}}.Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	return &results.Points[0]
}

func TestCellsAreLengthenedUntilStable(t *testing.T) {
	job := cellJob(5000, func(m *cells.Model) { m.Speed = 0 })
	job.UntilStable = true
	p := cellPoint(t, job)
	if !p.Verdict.Stable() || p.Doublings == 0 || p.Warnings != nil {
		t.Errorf("after %d doublings: %+v, %v", p.Doublings, p.Verdict, p.Warnings)
	}
	// With five runs, luck puts a mean four half-widths out once in 2,700 times.
	if e := p.Of(queues.PBlock); !(math.Abs(e.Mean-e.Exact) < 4*e.HalfWidth) {
		t.Errorf("P_BLOCK is %+v", e)
	}
}

func TestCellsHaveTheSameDigitsOnAnyWorkers(t *testing.T) {
	job := cellJob(5000, func(*cells.Model) {})
	first := cellPoint(t, job)
	job.Workers = 1
	if second := cellPoint(t, job); !reflect.DeepEqual(first.Counts, second.Counts) {
		t.Errorf("%v, then %v", first.Counts, second.Counts)
	}
}

func TestCellsSayWhatIsWrong(t *testing.T) {
	cold := cellJob(300, func(m *cells.Model) { m.Grid.Columns = 40 })
	cold.Warmup = 0
	for want, job := range map[string]study.Job{
		"they start empty":                cold,
		"holds about 93 calls":            cellJob(1300, func(*cells.Model) {}),
		"nothing was counted for P_BLOCK": cellJob(5000, func(m *cells.Model) { m.Channels, m.Speed = 1000, 0 }),
		"too short to measure P_FAIL":     cellJob(5000, func(m *cells.Model) { m.Speed = 0.5 }),
		"3.5 a minute is 3.5/min":         cellJob(2000, func(m *cells.Model) { m.Lambda = 3.5 }),
	} {
		if p := cellPoint(t, job); len(p.Warnings) != 1 || !strings.Contains(p.Warnings[0].Text, want) {
			t.Errorf("got %v, want %q", p.Warnings, want)
		}
	}
}
