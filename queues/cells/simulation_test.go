package cells

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
	"queuelab/queues/random"
)

// modelOf reads a row of simulated.csv.
func modelOf(r row) Model {
	m := town()
	m.Grid.Shape, m.Grid.Side, m.Speed = r.shape(), r.number("side_m"), r.number("speed_mps")
	m.Channels, m.Guard = queues.Unlimited, queues.Count(r.number("guard"))
	if r["channels"] != "inf" {
		m.Channels = queues.Count(r.number("channels"))
	}
	if strings.HasPrefix(r["motion"], "gauss-markov") {
		m.GaussMarkov = wandering(0.75)
	}
	return m
}

var columns = map[queues.Metric]string{
	queues.PBlock: "p_block", queues.PHandoverFail: "p_fail", queues.PDrop: "p_drop",
	queues.HandoversPerCall: "handovers_per_call", queues.BusyChannels: "busy",
}

func TestAgreesWithAnIndependentSimulation(t *testing.T) {
	for i, r := range table(t, "simulated.csv") {
		t.Run(fmt.Sprint("line ", i+2), func(t *testing.T) {
			t.Parallel()
			m := modelOf(r)
			runs := repeat(t, m, r.number("calls")/40, false)
			for metricOf, column := range columns {
				agrees(t, column, metric(runs, metricOf), r.number(column), r.number(column+"_se"))
			}
			checkIdentities(t, m, runs)
		})
	}
}

func checkIdentities(t *testing.T, m Model, runs []queues.Counters) {
	for _, c := range runs {
		near(t, "P_DROP", c.Value(queues.PDrop), c.Value(queues.PHandoverFail)*c.Value(queues.HandoversPerCall), 1e-15)
		if c.Arrived != c.Lost+c.Departed+c.Remaining {
			t.Errorf("the calls do not add up: %+v", c)
		}
	}
	// Exponential calls end at the rate busy ÷ length, and those are the calls that got through.
	excess := each(runs, func(c queues.Counters) float64 {
		return c.Value(queues.BusyChannels) - m.Erlangs()*(1-c.Value(queues.PBlock))*(1-c.Value(queues.PDrop))
	})
	agrees(t, "busy less the carried load", excess, 0, 0)
}

func TestAtRestIsErlangBForAnyLength(t *testing.T) {
	t.Parallel()
	for _, length := range []random.Distribution{random.Exponential(120), random.Deterministic(120)} {
		for guard, want := range []float64{0.0787408830, 0.1221013433} {
			m := town()
			m.Speed, m.Guard, m.Length = 0, queues.Count(guard), length
			runs := repeat(t, m, 8000, false)
			agrees(t, "P_BLOCK", metric(runs, queues.PBlock), want, 0)
			agrees(t, "busy", metric(runs, queues.BusyChannels), 7*(1-want), 0)
			agrees(t, "handovers", metric(runs, queues.HandoversPerCall), 0, 0)
		}
	}
}

func TestUnlimitedChannelsArePoisson(t *testing.T) {
	t.Parallel()
	for _, r := range table(t, "unlimited-channels.csv") {
		m := town()
		m.Grid.Shape, m.Grid.Side, m.Speed = r.shape(), r.number("side_m"), r.number("speed_mps")
		m.Channels = queues.Unlimited
		runs := repeat(t, m, 3000, true)
		check := func(column string, value func(queues.Counters) float64) {
			agrees(t, fmt.Sprint(column, " of ", m.Grid.Shape, " at ", m.Speed), each(runs, value), r.number(column), 0)
		}
		check("handovers_per_call", func(c queues.Counters) float64 { return c.Value(queues.HandoversPerCall) })
		check("handovers_per_cell_s", func(c queues.Counters) float64 { return float64(c.Handovers) / 16 / c.Elapsed })
		check("busy_mean", func(c queues.Counters) float64 { return c.Value(queues.BusyChannels) })
		check("p_empty", func(c queues.Counters) float64 { return c.Detail.Occupancy()[0] / c.Elapsed })
		check("p_10_or_more", func(c queues.Counters) float64 {
			return floats.Sum(c.Detail.Occupancy()[10:]) / c.Elapsed
		})
		check("busy_variance", func(c queues.Counters) (variance float64) {
			for n, seconds := range c.Detail.Occupancy() {
				variance += math.Pow(float64(n)-r.number("busy_mean"), 2) * seconds / c.Elapsed
			}
			return variance
		})
		near(t, "the time in all states", floats.Sum(runs[0].Detail.Occupancy())/runs[0].Elapsed, 1, 1e-9)
	}
}

// At a mean speed of 2 and a deviation of 3, a quarter of the speeds are negative.
func TestHandoversDoNotDependOnAlpha(t *testing.T) {
	t.Parallel()
	const meanSpeed = 2.906717882946 // E|v|
	for _, alpha := range []float64{0, 0.75, 1} {
		m := town()
		m.Channels, m.Speed, m.GaussMarkov, m.Grid.Side = queues.Unlimited, 2, wandering(alpha), 50
		want := 120 * meanSpeed * 6 * 50 / (math.Pi * 3 * sin60 * 50 * 50)
		exact, _ := m.Solve()
		near(t, "the exact value", exact[queues.HandoversPerCall], want, 1e-9)
		runs := repeat(t, m, 1500, false)
		agrees(t, fmt.Sprint("handovers at α = ", alpha), metric(runs, queues.HandoversPerCall), want, 0)
	}
}

func TestRunStopsWhenAsked(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := town().Run(ctx, 1e9, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// BenchmarkEvent gives the time of an arrival, a handover or an end.
func BenchmarkEvent(b *testing.B) {
	for _, side := range []int{4, 100} {
		b.Run(fmt.Sprint(side*side, " cells"), func(b *testing.B) {
			m := town()
			m.Grid.Columns, m.Grid.Rows = side, side
			s := start(queues.Trial{Setup: queues.Setup{Cells: m, Length: queues.Length{Tick: 1}}})
			now := int64(m.Warmup() / 4)
			s.RunTo(now)
			s.Forget()
			for b.Loop() {
				now += int64(100_000 / m.Grid.cells())
				s.RunTo(now)
			}
			c := s.counters
			events := c.Arrived - c.Carried + c.Handovers + c.Departed - c.Dropped
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(events), "ns/event")
		})
	}
}
