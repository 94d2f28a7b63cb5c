package queues

import (
	"slices"
	"testing"
)

// ramp is a simulation whose N is t at time t, so a stretch's mean is its middle.
type ramp struct{ from, now int64 }

func (r *ramp) RunTo(tick int64) { r.now = tick }
func (r *ramp) Present() int64   { return r.now }
func (r *ramp) Forget()          { r.from = r.now }

func (r *ramp) Counters() []Counters {
	return []Counters{{Elapsed: float64(r.now - r.from), Present: float64(r.now*r.now-r.from*r.from) / 2}}
}

func driveRamp(t *testing.T, trial Trial) Outcome {
	t.Helper()
	const stride = 7 // which divides none of the stretches
	engine := Stepwise(Tick, stride, func(Trial) Simulation { return new(ramp) })
	outcomes, err := engine.Run(t.Context(), []Trial{trial})
	if err != nil {
		t.Fatal(err)
	}
	return outcomes[0]
}

func TestTheCourseHasEqualWindows(t *testing.T) {
	done := 0.0
	progress := func(share float64) { done += share }
	trial := Trial{Setup: Setup{Length: Length{Ticks: 64, Tick: 1}}, Windows: 4, Progress: progress}
	if course := driveRamp(t, trial).Course; !slices.Equal(course, []float64{8, 24, 40, 56}) || done != 1 {
		t.Errorf("the course is %v, and the progress %v", course, done)
	}
}

func TestTheTrendAndTheCountersStartAfterTheWarmup(t *testing.T) {
	out := driveRamp(t, Trial{Setup: Setup{Length: Length{Ticks: 420, Tick: 1}}, Warmup: 100, Trend: true})
	var middles []float64
	for middle := 105.0; middle < 420; middle += 10 {
		middles = append(middles, middle)
	}
	if en := out.Parts[0].Value(EN); en != 260 || !slices.Equal(out.Trends[0], middles) {
		t.Errorf("E[N] = %v, with the trend %v", en, out.Trends)
	}
}
