package event

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// Timers are made, moved and stopped while others run, and many of their times tie.
func TestTimersRingByTimeThenPrecedenceThenAge(t *testing.T) {
	type due struct {
		at, number int
		precedence precedence
	}
	rapid.Check(t, func(t *rapid.T) {
		a := newEventList()
		var want, got []due
		for number := range rapid.IntRange(0, 20).Draw(t, "timers") {
			d := due{rapid.IntRange(0, 5).Draw(t, "at"), number, precedence(rapid.IntRange(0, 3).Draw(t, "precedence"))}
			var made timer
			made = a.newTimer(d.precedence, func() {
				got = append(got, due{int(a.now), number, d.precedence})
				a.stop(&made)
			})
			a.set(&made, float64(rapid.IntRange(0, 5).Draw(t, "at first")))
			if rapid.Bool().Draw(t, "stopped") {
				a.stop(&made)
				continue
			}
			a.set(&made, float64(d.at))
			want = append(want, d)
		}
		slices.SortStableFunc(want, func(d, e due) int {
			return cmp.Or(cmp.Compare(d.at, e.at), cmp.Compare(d.precedence, e.precedence))
		})
		if a.runUntil(5); !slices.Equal(got, want) {
			t.Fatalf("they rang as %v, want %v", got, want)
		}
	})
}
