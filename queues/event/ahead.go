package event

import "queuelab/queues/random"

// ahead keeps a sampler's next draw at hand. In a large network the sampler's
// own memory has left the cache by its next turn, and this way no event has to
// wait for it.
type ahead struct {
	next    float64
	sampler *random.Sampler
}

func (c *clock) drawAhead(d random.Distribution, s random.Stream) ahead {
	sampler := c.sampler(d, s)
	return ahead{sampler.Next(), sampler}
}

func (a *ahead) Next() (x float64) {
	x, a.next = a.next, a.sampler.Next()
	return x
}
