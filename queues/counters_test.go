package queues

import (
	"math"
	"slices"
	"testing"
)

func TestEachMetricOfARun(t *testing.T) {
	// Two servers for 4 s, in milliseconds. A warm-up left 10 of the 50 packets.
	c := Counters{
		Arrived: 50, Carried: 10, Departed: 32, Lost: 10, Evicted: 2, Abandoned: 4, Remaining: 4, Timed: 20, InTime: 15,
		PerSecond: 1000, Elapsed: 4000, Present: 14_000, Waiting: 8000, Busy: 6000, Idle: 2000,
		Sojourn: 9600, Cycles: 8,
	}
	for m, want := range (Values{
		EN: 3.5, ENq: 2, ET: 0.3, PIdle: 0.25, Utilisation: 0.75, Throughput: 8, Cycle: 0.5,
		PLoss: 0.25, PRefuse: 0.2, PEvict: 0.05, Lost: 10, PAbandon: 0.1, ServiceLevel: 0.75,
	}) {
		if got := c.Value(m); got != want {
			t.Errorf("%v = %v, want %v", m, got, want)
		}
	}
}

func TestAnAverageOfNothingIsNotZero(t *testing.T) {
	empty := Counters{PerSecond: 1, Elapsed: 1, Detail: new(Detail)}
	for _, m := range []Metric{ET, PLoss, PIdle, Wait, PWait, T50, ServiceLevel} {
		if got := empty.Value(m); !math.IsNaN(got) {
			t.Errorf("%v = %v", m, got)
		}
	}
}

func TestWaitsAndPercentiles(t *testing.T) {
	// Sojourns of 1 to 101 ms, each of which has a bin to itself. All but the first waited.
	c := Counters{Departed: 101, PerSecond: 1000, Detail: new(Detail)}
	for sojourn := 101.0; sojourn >= 1; sojourn-- {
		c.Detail.Depart(sojourn, sojourn-1, sojourn > 1)
	}
	for m, want := range (Values{Wait: 0.05, PWait: 100.0 / 101, T50: 0.051, T95: 0.096, T99: 0.1}) {
		if got := c.Value(m); got != want {
			t.Errorf("%v = %v, want %v", m, got, want)
		}
	}
}

func TestAPercentileIsInterpolatedWithinItsBin(t *testing.T) {
	c := Counters{Departed: 5, PerSecond: 1, Detail: new(Detail)}
	for _, sojourn := range []float64{1026, 1024, 1025, 1024.5, 1025.5} {
		c.Detail.Depart(sojourn, 0, false)
	}
	if median, top := c.Value(T50), c.Value(T99); median != 1025 || top != 1026 {
		t.Errorf("the median is %v, and the 99th percentile %v", median, top)
	}
}

func TestOccupancyAddsUpAndHasALastEntry(t *testing.T) {
	var d Detail
	d.Hold(2, 1.5)
	d.Hold(0, 4)
	d.Hold(2, 1)
	if !slices.Equal(d.Occupancy(), []float64{4, 0, 2.5}) {
		t.Error(d.Occupancy())
	}
	d.Hold(MaxOccupancy, 1)
	d.Hold(5*MaxOccupancy, 2)
	if rest := d.Occupancy()[MaxOccupancy:]; !slices.Equal(rest, []float64{3}) {
		t.Errorf("%d entries from the last on", len(rest))
	}
}
