package study

import (
	"math"
	"slices"
	"testing"
)

func TestAnIntervalTakesStudentsTFromTheTables(t *testing.T) {
	for _, c := range []struct {
		runs            []float64
		mean, halfWidth float64
	}{
		{[]float64{1, 3}, 2, 12.7062},                              // a standard error of 1
		{[]float64{1, math.NaN(), 3}, 2, 12.7062},                  // a run without a value is left out
		{[]float64{1, 2, 3, 4, 5}, 3, 2.7764 * math.Sqrt(2.5/5.0)}, // a variance of 2.5
	} {
		if e := estimate(c.runs, 0); e.Mean != c.mean || !(math.Abs(e.HalfWidth-c.halfWidth) < 1e-4) {
			t.Errorf("%+v, want %v ± %v", e, c.mean, c.halfWidth)
		}
	}
	if one := estimate([]float64{7}, 0); one.Mean != 7 || !math.IsNaN(one.HalfWidth) {
		t.Errorf("one run has no interval, but %+v", one)
	}
}

func TestADifferenceIsPairedRunByRun(t *testing.T) {
	d := estimate([]float64{11, 21, 31}, 0).Minus(estimate([]float64{10, 20, 30}, 0))
	if !slices.Equal(d.Runs, []float64{1, 1, 1}) || d.Mean != 1 || d.HalfWidth != 0 {
		t.Errorf("%+v", d)
	}
}
