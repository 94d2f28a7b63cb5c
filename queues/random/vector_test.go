package random

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestTheVectorLogarithmChangesNoBit(t *testing.T) {
	if negateLogsByFours([]float64{1, 1, 1, 1}, 1) == 0 {
		t.Skip("this processor has no vector path")
	}
	nearTheEdgeOfACell := rapid.Custom(func(t *rapid.T) float64 {
		edge := math.Ldexp(float64(rapid.IntRange(1, 2<<cellBits).Draw(t, "cell")), rapid.IntRange(0, 43).Draw(t, "e"))
		return min(max(1, edge+float64(rapid.IntRange(-1, 1).Draw(t, "beside"))), 1<<53)
	})
	rapid.Check(t, func(t *rapid.T) {
		xs := rapid.SliceOf(nearTheEdgeOfACell).Draw(t, "xs")
		source := newGenerator(rapid.Uint64().Draw(t, "seed"))
		for i := range 2000 {
			xs = append(xs, float64(source.Uint64()>>(11+i%54)+1))
			xs = append(xs, 1<<53-float64(source.Uint64()>>20)) // a tiny logarithm shows the smallest terms
		}
		factor := rapid.Float64Min(0).Draw(t, "factor")
		got, want := slices.Clone(xs), slices.Clone(xs)
		negateLogs(got, factor)
		negateLogsInGo(want, factor)
		for i, x := range xs {
			if math.Float64bits(got[i]) != math.Float64bits(want[i]) {
				t.Fatalf("%v gives %x, and in Go %x", x, got[i], want[i])
			}
		}
	})
}

func TestTheVectorTwisterDrawsGonumsNumbers(t *testing.T) {
	if _, isPlain := newGenerator(1).(*twister); isPlain {
		t.Skip("this processor has no vector path")
	}
	rapid.Check(t, func(t *rapid.T) {
		keys := rapid.SliceOfN(rapid.Uint64(), 1, 4).Draw(t, "keys")
		gonum := new(twister)
		gonum.SeedFromKeys(keys)
		fast, plain := Stream{newGenerator(keys...)}, Stream{gonum}
		for _, size := range rapid.SliceOfN(rapid.IntRange(0, 1000), 3, 10).Draw(t, "sizes") {
			got, want := make([]float64, 2*size), make([]float64, 2*size)
			fast.fill(got[:size], 0.1, 0.7)
			plain.fill(want[:size], 0.1, 0.7)
			fast.Exponentials(got[size:], 3)
			plain.Exponentials(want[size:], 3)
			if !slices.Equal(got, want) || fast.source.Uint64() != plain.source.Uint64() {
				t.Fatalf("the draws differ in a block of %d, or just after it", size)
			}
		}
	})
}
