package study

import (
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

// The runs lasted 1000 s. Advice is rounded up to 1, 2 or 5 times a power of ten.
func TestTheAdviceIsTheLeastChangeThatWillDo(t *testing.T) {
	for name, c := range map[string]struct {
		start, needed float64 // seconds
		takesWarmup   bool
		want          string
	}{
		"never less than double":       {1, 100, false, "Try a length of 2000s."},
		"as long as is needed":         {1, 30_000, false, "Try a length of 50000s."},
		"until the start is 1.5%":      {100, 100, false, "Try a length of 10000s."},
		"a warm-up of five starts":     {100, 400, true, "Try --warmup 500s."},
		"unless it leaves too little":  {100, 600, true, "Try a length of 10000s."},
		"both, where a length is slow": {1e6, 1e6, true, "Try a length of 10000000s with --warmup 5000000s."},
	} {
		j := job(0.5, random.Deterministic(1), 1, queues.Unlimited, 1000)
		j.Typed.TakesWarmup = c.takesWarmup
		sub := &subject{Setup: j.Setups[0], points: []Point{{Setup: j.Setups[0], SteadyState: true}}}
		got := j.adviser([]*subject{sub}).longerRuns(sub, pace{transit: c.start}, c.needed)
		if got.String() != c.want {
			t.Errorf("%s: %q, want %q", name, got, c.want)
		}
	}
}
