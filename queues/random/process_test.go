package random

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// counts is the packets in each of many windows.
func counts(p Process, window float64, windows int) []float64 {
	gaps, counts := NewSampler(GapsOf(p), Seeds{Seed: 358}.Stream(Arrivals, 0)), make([]float64, windows)
	for now := gaps.Next(); now < window*float64(windows); now += gaps.Next() {
		counts[int(now/window)]++
	}
	return counts
}

func TestAProcessHasItsRateAndItsDispersion(t *testing.T) {
	const window, windows = 300, 2000 // each of which holds many periods
	sizes := Table{{1, 1}, {4, 2}}
	bursts := Modulated{{5, 0.2}, {0, 0.5}, {1, 0.3}}
	for _, p := range []Process{
		bursts, Schedule(bursts), Batches{Exponential(2), sizes}, Batches{GapsOf(bursts), sizes}.AtRate(2),
	} {
		mean, variance := stat.MeanVariance(counts(p, window, windows), nil)
		want := p.Rate() * window
		if math.Abs(mean-want) > 5*math.Sqrt(p.Dispersion()*want/windows) {
			t.Errorf("%v has %v packets in a window, want %v", p, mean, want)
		}
		if math.Abs(variance/want/p.Dispersion()-1) > 5*math.Sqrt(2.0/windows) {
			t.Errorf("%v has the dispersion %v, want %v", p, variance/want, p.Dispersion())
		}
	}
}

func TestAScheduleIsExactAcrossItsBoundaries(t *testing.T) {
	const periods = 20_000
	schedule := Schedule{{0.05, 1}, {0, 1}, {3, 1}}
	var sums [3]float64
	for i, n := range counts(schedule, 1, 3*periods) {
		sums[i%3] += n
	}
	for i, phase := range schedule {
		if want := phase.Rate * periods; math.Abs(sums[i]-want) > 5*math.Sqrt(want) {
			t.Errorf("phase %d has %v packets, want %v", i, sums[i], want)
		}
	}
}

func TestImpossibleProcessesAreRefused(t *testing.T) {
	for _, p := range []Process{
		nil, Modulated{}, Schedule{{0, 1}}, Schedule{{1, 0}}, Modulated{{-1, 1}, {5, 1}}, Modulated{{1, 1e-9}, {0, 1e-9}},
		Batches{}, Batches{Exponential(1), Table{{1.5, 1}}}, Batches{nil, Table{{2, 1}}}, Schedule{{math.NaN(), 1}},
	} {
		if Validate(GapsOf(p)) == nil {
			t.Errorf("%#v is taken", p)
		}
	}
}
