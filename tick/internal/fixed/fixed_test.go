package fixed

import (
	"testing"

	"queuelab/queues"
)

func TestATickHandlesTheInstantsUpToItsOwn(t *testing.T) {
	clock := NewClock(queues.Length{Ticks: 5e9})
	for ticks, want := range map[float64]int64{0: 1, 0.25: 1, 1: 1, 1.001: 2, 5e9: 5e9} {
		if got := clock.Tick(clock.First(ticks)); got != want {
			t.Errorf("%v is handled on tick %d, want %d", ticks, got, want)
		}
	}
	if clock.Span(1e300) != Longest || clock.Tick(Longest) <= 5e9 {
		t.Error("a span without end falls within the run")
	}
}

func TestATotalCarriesAndBorrows(t *testing.T) {
	var total Total
	total.Subtract(1 << 20)
	total.Add(1<<40, 1<<30)
	if got, want := total.Value(), 0x1p70-0x1p20; got != want {
		t.Errorf("%v, want %v", got, want)
	}
}
