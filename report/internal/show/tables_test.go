package show

import (
	"math"
	"strings"
	"testing"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/testpoint"
)

// reads checks a table's header and rows, with a bar between their cells.
func reads(t *testing.T, table doc.Table, want ...string) {
	t.Helper()
	var got []string
	for _, row := range append([][]string{table.Header}, table.Rows...) {
		got = append(got, strings.ReplaceAll(strings.Join(row, "|"), "\n", " "))
	}
	if got, want := strings.Join(got, "\n"), strings.Join(want, "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestTheTableOfRuns(t *testing.T) {
	reads(t, Runs(new(testpoint.Queue(0.8))),
		"Run|E[N]|E[Nq]|E[T] (ticks)|E[T] (ms)|P_IDLE|P_LOSS",
		"1|1.0000|-|4000.0|4.0000|0.12500|0.062500",
		"2|3.0000|-|6000.0|6.0000|0.37500|0.18750",
		"mean|2.0000|-|5000.0|5.0000|0.25000|0.12500",
		"95% ±|13|-|12706|13|1.6|0.79",
		"exact|2.5000|-|4000.0|4.0000|0.25000|0.10000",
		"difference|-20%|-|+25%|+25%|0%|+25%")
}

func TestTheTableOfASweep(t *testing.T) {
	s := Sweep{[]study.Point{testpoint.Queue(0.8), testpoint.Queue(1.2)}, []request.Axis{request.Lambda}}
	s.Points[1].Ticks *= 2
	s.Points[1].Verdict.Misses = []study.Miss{{Metric: queues.EN, Run: 2, Change: 2}}
	reads(t, s.Table([]queues.Metric{queues.EN, queues.ET}, true),
		"λ|ρ|E[N]|95% ±|exact|E[T] (ticks)|95% ±|exact|T (s)|Stable",
		"400|0.8|2.000|13|2.500|5000|12706|4000|10|yes",
		"600|1.2|2.000|13|2.500|5000|12706|4000|20|NO")
}

func TestTheTableOfAComparison(t *testing.T) {
	reads(t, Comparison{Comparison: testpoint.Comparison(1, 2)}.Table([]queues.Metric{queues.EN}),
		"Metric|Tick|Tick model|Event|Exact|Tick − event|95% ±",
		"E[N]|1 ms|3.5000|2.0000|2.5000|1.50|6.4",
		"E[N]|2 ms|5.0000|2.0000|2.5000|3.00|13")
}

func TestAWideDistributionIsGatheredWithoutLosingAnyOfIt(t *testing.T) {
	p := testpoint.Queue(0.8)
	for range 50 {
		p.Occupancy = append(p.Occupancy, study.Estimate{Mean: 0.02, Exact: math.NaN()})
	}
	rows := Occupancy(&p).Rows
	first, last := strings.Join(rows[0], "|"), strings.Join(rows[len(rows)-1], "|")
	if len(rows) != 17 || first != "0 to 2|0.06000|-" || last != "48 to 49|0.04000|-" {
		t.Error(rows)
	}
}

// The service takes 2 ms.
func TestASweepIsInTicksWhileAServiceHasOneToFiveDigits(t *testing.T) {
	for tick, want := range map[float64]string{4e-3: "ms", 2e-3: "ticks", 2.5e-8: "ticks", 1e-8: "ms"} {
		p := testpoint.Queue(0.8)
		p.Tick = tick
		if got := (Sweep{Points: []study.Point{p}}).Unit().Name; got != want {
			t.Errorf("with a tick of %v s, times are in %s", tick, got)
		}
	}
}
