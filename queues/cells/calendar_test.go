package cells

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestCalendarGivesCallsInOrderAtAnySize(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := newCalendar(rapid.Float64Range(0.01, 10).Draw(t, "rate"), rapid.Float64Range(0, 10_000).Draw(t, "calls"))
		k.add(&call{due: 1e300})
		now, waiting := 0.0, []float64{1e300}
		for _, gap := range rapid.SliceOf(rapid.Float64Range(0, 50)).Draw(t, "gaps") {
			k.add(&call{due: now + gap})
			waiting = append(waiting, now+gap)
			slices.Sort(waiting)
			for now += 5; waiting[0] <= now; waiting = waiting[1:] {
				if c := k.take(now); c == nil || c.due != waiting[0] {
					t.Fatalf("by %v got %v, and %v was due", now, c, waiting[0])
				}
			}
			if c := k.take(now); c != nil {
				t.Fatalf("by %v got a call that is due at %v", now, c.due)
			}
		}
	})
}
