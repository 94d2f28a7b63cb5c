package queues

import (
	"math"
	"testing"
)

func TestTidyMendsRoundingAndNothingElse(t *testing.T) {
	for x, want := range map[float64]float64{
		math.Nextafter(1, 0):   1,
		math.Nextafter(0.3, 1): 0.3,
		1 - 1e-13:              1 - 1e-13,
	} {
		if got := Tidy(x); got != want {
			t.Errorf("Tidy(%v) = %v", x, got)
		}
	}
}

func TestRoundUp(t *testing.T) {
	for x, want := range map[float64]float64{0.3: 0.5, 1: 1, 1.01: 2, 2: 2, 21: 50, 501: 1000} {
		if got := RoundUp(x); got != want {
			t.Errorf("RoundUp(%v) = %v", x, got)
		}
	}
}

func TestADurationTakesTheLargestUnitThatItFills(t *testing.T) {
	for seconds, want := range map[float64]string{
		0: "0 s", 5e-10: "0.5 ns", 1e-6: "1 µs", 999e-6: "999 µs", 0.0025: "2.5 ms", 1: "1 s", 31_536_000: "31536000 s",
	} {
		if got := Duration(seconds); got != want {
			t.Errorf("%v s is written %s", seconds, got)
		}
	}
}
