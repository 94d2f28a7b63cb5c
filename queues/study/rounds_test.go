package study

import (
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

func TestRunsNeedManyRoundsOfBurstsAndWholeRoundsOfASchedule(t *testing.T) {
	phases := []random.Phase{{Rate: 1, Stay: 100}, {Rate: 4, Stay: 100}}
	for _, c := range []struct {
		process           random.Process
		seconds           int64
		few, halvesDiffer bool
	}{
		{random.Schedule(phases), 300, true, true},
		{random.Schedule(phases), 200, false, true},
		{random.Schedule(phases), 400, false, false},
		{random.Schedule(phases), 100_100, false, false},
		{random.Modulated(phases), 400, true, false},
		{random.Modulated(phases), 100_000, false, false},
	} {
		p := Point{Counts: make([]queues.Counters, 5)}
		p.Length = queues.Length{Ticks: c.seconds, Tick: 1}
		p.Model = queues.Model{Gaps: random.GapsOf(c.process), Service: random.Deterministic(0.1)}
		if few := p.fewRounds().isOfRounds; few != c.few || p.halvesDiffer() != c.halvesDiffer {
			t.Errorf("%v for %d s: too few rounds is %v, and halvesDiffer is %v",
				c.process, c.seconds, few, p.halvesDiffer())
		}
	}
}
