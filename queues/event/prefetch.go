package event

import "queuelab/queues/random"

// prefetcher holds a sampler's next draw. In a large network the sampler's memory has left
// the processor's cache by its next use. Reading one draw early hides that delay.
type prefetcher struct {
	next    float64
	later   []float64
	sampler *random.Sampler
}

func (c *clock) prefetch(d random.Distribution, s random.Stream) prefetcher {
	p := prefetcher{sampler: c.sampler(d, s)}
	p.Next()
	return p
}

func (p *prefetcher) Next() (x float64) {
	if len(p.later) == 0 {
		p.later = p.sampler.NextBlock()
	}
	x, p.next, p.later = p.next, p.later[0], p.later[1:]
	return x
}
