package study

import (
	"math"
	"strings"
	"testing"

	"queuelab/queues/random"
)

func TestWhichIdentityShortRunsBreak(t *testing.T) {
	erlang := random.Erlang{Phases: 2, Average: 1}
	rarelyLong := random.Hyperexponential{Means: random.Table{{Value: 1, Weight: 1e8}, {Value: 1e8, Weight: 1}}}
	for _, c := range []struct {
		job  Job
		want string
	}{
		{job(0.5, rarelyLong, 2, 10, 10_000), "but the mean service is 2 s"},
		{job(3, erlang, 2, 5000, 2000), "By Little's law"}, // a third of the packets still wait
		{job(1, erlang, 2, 10, 10_000), ""},
	} {
		got := run(t, c.job).brokenIdentity().evidence
		if !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%q, want %q", got, c.want)
		}
	}
}

// A value of 100 that comes once in 10,001 times is 1% of the mean, and half of the second moment.
func TestALongValueMattersOnlyIfABacklogCanGrow(t *testing.T) {
	d := random.Table{{Value: 1, Weight: 10_000}, {Value: 100, Weight: 1}}
	if got := tailOf(d, math.Inf(1)); got.from != 100 || math.Abs(got.chance*10_001-1) > 1e-9 {
		t.Errorf("with an infinite buffer: %+v", got)
	}
	if got := tailOf(d, 1); got.from != 1 {
		t.Errorf("with no waiting: %+v", got)
	}
}

func TestAFindingIsAWarningWithoutItsAdvice(t *testing.T) {
	var p Point
	p.advise(TooShort, Advice{Seconds: 20, Warmup: 5}, "Too short.")
	p.warn(TooShort, "Too short.")
	if p.Warnings[0].Text != "Too short. Try a length of 20s with --warmup 5s." {
		t.Error(p.Warnings[0].Text)
	}
	for _, w := range p.Warnings {
		if w.Finding() != "Too short." {
			t.Error(w.Finding())
		}
	}
}
