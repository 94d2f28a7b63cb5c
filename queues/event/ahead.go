package event

import "queuelab/queues/random"

// ahead keeps a sampler's next draw at hand, and its place among the others. In a
// large network the sampler's own memory has left the cache by its next turn, and
// this way no event has to wait for it.
type ahead struct {
	next    float64
	later   []float64
	sampler *random.Sampler
}

func (c *clock) drawAhead(d random.Distribution, s random.Stream) ahead {
	a := ahead{sampler: c.sampler(d, s)}
	a.Next()
	return a
}

func (a *ahead) Next() (x float64) {
	if len(a.later) == 0 {
		a.later = a.sampler.NextBlock()
	}
	x, a.next, a.later = a.next, a.later[0], a.later[1:]
	return x
}
