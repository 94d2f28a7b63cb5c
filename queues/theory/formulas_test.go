package theory

import (
	"math"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

func TestNoFormulaTakesTimesThatDependOnEachOther(t *testing.T) {
	trace := random.NewTrace("long, then short", []float64{0.9, 0.9, 0.9, 0.1, 0.1, 0.1})
	for _, capacity := range []queues.Count{1, 5, queues.Unlimited} {
		for name, m := range map[string]queues.Model{
			"service": {Gaps: random.Exponential(1), Service: trace},
			"gaps":    {Gaps: trace, Service: random.Exponential(0.25)},
		} {
			m.Capacity = capacity
			if en := Of(m, false).Values.Get(queues.EN); !math.IsNaN(en) {
				t.Errorf("with K = %v and a trace as %s, E[N] is said to be exactly %v", capacity, name, en)
			}
		}
	}
}
