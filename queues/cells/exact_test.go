package cells

import (
	"testing"

	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
)

func TestErlangB(t *testing.T) {
	for guard, want := range []float64{0.0787408830, 0.1221013433} {
		m := town()
		m.Speed, m.Guard = 0, queues.Count(guard)
		exact, approximate := m.Solve()
		near(t, "P_BLOCK", exact.Get(queues.PBlock), want, 1e-10)
		near(t, "busy", exact.Get(queues.BusyChannels), 7*(1-want), 1e-9)
		near(t, "P_DROP", exact.Get(queues.PDrop), 0, 0)
		near(t, "the last state", m.Occupancy()[10-guard], want, 1e-10)
		if approximate != nil {
			t.Errorf("an approximation beside exact values: %v", approximate)
		}
	}
}

func TestExactValuesOfUnlimitedChannels(t *testing.T) {
	for _, r := range table(t, "unlimited-channels.csv") {
		m := town()
		m.Grid.Shape, m.Grid.Side, m.Speed = r.shape(), r.number("side_m"), r.number("speed_mps")
		m.Channels, m.Guard = queues.Unlimited, 1
		exact, _ := m.Solve()
		for column, got := range map[string]float64{
			"crossings_per_s": m.crossingRate(), "dwell_s": 1 / m.crossingRate(),
			"handovers_per_call": exact.Get(queues.HandoversPerCall), "busy_mean": exact.Get(queues.BusyChannels),
			"p_empty": m.Occupancy()[0], "p_10_or_more": floats.Sum(m.Occupancy()[10:]),
		} {
			near(t, column, got/r.number(column), 1, 1e-10)
		}
		near(t, "P_BLOCK", exact.Get(queues.PBlock), 0, 0)
	}
}

func TestFixedPoint(t *testing.T) {
	for _, r := range table(t, "simulated.csv") {
		m := modelOf(r)
		if m.independent() {
			continue
		}
		exact, approximate := m.Solve()
		for _, metric := range []queues.Metric{queues.PBlock, queues.PHandoverFail, queues.PDrop} {
			const halfADigit = 0.5e-5
			near(t, metric.String(), approximate.Get(metric), r.number("approx_"+columns[metric]), halfADigit)
		}
		if exact != nil || m.Occupancy() != nil {
			t.Errorf("an approximation passes for exact: %v", exact)
		}
	}
}

// At the fixed point, and only there, calls end as fast as they get through.
func TestFixedPointBalancesAtTheExtremes(t *testing.T) {
	for _, channels := range []queues.Count{1, 10, MaxChannels} {
		for _, speed := range []float64{1e-6, 15, 1e4} {
			m := town()
			m.Channels, m.Speed, m.Lambda = channels, speed, 1.2*channels.Float()/120
			_, a := m.Solve()
			carried := m.Erlangs() * (1 - a[queues.PBlock]) * (1 - a[queues.PDrop])
			near(t, "busy ÷ the carried load", a[queues.BusyChannels]/carried, 1, 1e-6)
		}
	}
}
