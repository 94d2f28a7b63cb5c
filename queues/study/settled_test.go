package study

import (
	"math"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

func TestWhenAMeanIsFarFromItsExactValue(t *testing.T) {
	for name, c := range map[string]struct {
		mean, halfWidth, exact float64
		far                    bool
	}{
		"within 5%":                   {104, 0.1, 100, false},
		"6% above":                    {106, 0.1, 100, true},
		"6% below":                    {94, 0.1, 100, true},
		"within two half-widths":      {119, 10, 100, false},
		"beyond two half-widths":      {121, 10, 100, true},
		"one run, with no interval":   {106, math.NaN(), 100, true},
		"nearly double, and unsure":   {190, 500, 100, false},
		"over double, however unsure": {210, 500, 100, true},
		"no exact value":              {100, 1, math.NaN(), false},
		"no finite one":               {100, 1, math.Inf(1), false},
	} {
		if got := (Estimate{Mean: c.mean, HalfWidth: c.halfWidth, Exact: c.exact}).farOff(); got != c.far {
			t.Errorf("%s: far off is %v", name, got)
		}
	}
}

// Four runs of 7, 11, 11 and 11 have a mean of 10 and a standard deviation of 2, so a
// standard error of 10%. To bring it down to 1.5% takes (10/1.5)² times as long.
func TestScatterIsTheStandardErrorOfTheMean(t *testing.T) {
	const seconds = 9000
	p := Point{
		Setup:  job(1, random.Deterministic(0.5), 1, queues.Unlimited, seconds).Setups[0],
		Lambda: 1, SteadyState: true, Counts: make([]queues.Counters, 4),
		Metrics: []queues.Metric{queues.EN}, Estimates: []Estimate{estimate([]float64{7, 11, 11, 11}, 10)},
	}
	found := p.examine(pace{})
	if got := p.evidence(found); !found.needLongerRuns() || got != "The means have a standard error of 10%" {
		t.Errorf("%+v: %s", found, got)
	}
	if got := p.secondsNeeded(found, pace{}); math.Round(got) != 400_000 {
		t.Errorf("%v s are needed, want 400,000", got)
	}
}
