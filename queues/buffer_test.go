package queues

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

// The line grows as it goes, so the ring is widened at many places of its head.
func TestABufferBehavesAsASlice(t *testing.T) {
	r := rand.New(rand.NewPCG(4357, 0))
	for range 50 {
		var b Buffer[int]
		var want []int
		for item := range 200 {
			switch step := r.IntN(6); {
			case step < 2 || len(want) == 0:
				b.Push(item)
				want = append(want, item)
			case step < 4:
				b.PushFront(item)
				want = slices.Insert(want, 0, item)
			case step == 4:
				b.PopBack()
				want = want[:len(want)-1]
			default:
				if got := b.Pop(); got != want[0] {
					t.Fatalf("popped %d from %v", got, want)
				}
				want = want[1:]
			}
			if b.Len() != len(want) || len(want) > 0 && (*b.Front() != want[0] || *b.Back() != want[len(want)-1]) {
				t.Fatalf("%+v, want %v", b, want)
			}
		}
	}
}

func TestRankedGivesTheLeastKeyAndThenTheOldest(t *testing.T) {
	type entry struct{ key, item int }
	r := rand.New(rand.NewPCG(4357, 0))
	var ranked Ranked[int, int]
	var want []entry
	for item := range 1000 {
		if r.IntN(5) < 3 || len(want) == 0 {
			key := r.IntN(6)
			ranked.Push(key, item)
			want = append(want, entry{key, item})
			slices.SortStableFunc(want, func(a, b entry) int { return cmp.Compare(a.key, b.key) })
			continue
		}
		if got := (entry{ranked.Least(), ranked.Pop()}); got != want[0] || ranked.Len() != len(want)-1 {
			t.Fatalf("popped %v from %v", got, want)
		}
		want = want[1:]
	}
}
