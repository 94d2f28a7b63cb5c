package study

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestWhatADriftSays(t *testing.T) {
	for name, c := range map[string]struct {
		course         func(time float64) float64 // from 0 to 1
		noise          float64
		matters, grows bool
	}{
		"level":              {func(float64) float64 { return 100 }, 1, false, false},
		"halves 2% apart":    {func(time float64) float64 { return 100 + 4*time }, 0.1, false, false},
		"halves 9% apart":    {func(time float64) float64 { return 100 + 20*time }, 0.1, true, false},
		"the same, in noise": {func(time float64) float64 { return 100 + 20*time }, 20, false, false},
		"draining":           {func(time float64) float64 { return 100 - 100*time }, 1, true, false},
		"growing as T":       {func(time float64) float64 { return 100 * time }, 1, true, true},
		"growing as √T":      {func(time float64) float64 { return 100 * math.Sqrt(time) }, 1, true, true},
	} {
		windows := make([]float64, 32)
		for i := range windows {
			windows[i] = c.course((float64(i)+0.5)/32) + c.noise*math.Cos(math.Pi*float64(i))
		}
		if d := driftOf([][]float64{windows}); d.matters() != c.matters || d.grows() != c.grows {
			t.Errorf("%s: %v; it matters: %v, and grows: %v", name, d, d.matters(), d.grows())
		}
	}
}

// The mean of n independent values with a variance of 1 has a standard error of 1/√n.
func TestTheNoiseOfADriftIsTheStandardErrorOfItsMean(t *testing.T) {
	const runs, windows = 4, 2500
	r := rand.New(rand.NewPCG(1, 2))
	trends := make([][]float64, runs)
	for run := range trends {
		for range windows {
			trends[run] = append(trends[run], 100+r.NormFloat64())
		}
	}
	// A variance from s steps is itself uncertain by √(3/s), and its root by half of that.
	const want, steps = 0.01, runs * (windows/2 - 1)
	if got := driftOf(trends).noise; math.Abs(got/want-1) > 4*math.Sqrt(3.0/steps)/2 {
		t.Errorf("the noise is %v, want %v", got, want)
	}
}
