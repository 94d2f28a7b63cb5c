package event

import "queuelab/queues/random"

// prefetcher holds a stream's next draw. In a large network the sampler's memory has left
// the processor's cache by its next use. Reading one draw early hides that delay.
type prefetcher struct {
	next   float64
	later  []float64 // nil before the first draw
	stream *lazyStream
}

// prefetch draws from d. Draws for routing are shares, and all others are durations.
func (net *network) prefetch(d random.Distribution, purpose random.Purpose, index int) prefetcher {
	return prefetcher{stream: &lazyStream{net: net, distribution: d, purpose: purpose, index: index}}
}

func (p *prefetcher) Next() (x float64) {
	if len(p.later) == 0 {
		p.refill()
	}
	x, p.next, p.later = p.next, p.later[0], p.later[1:]
	return x
}

func (p *prefetcher) refill() {
	isFirst := p.later == nil
	if p.later = p.stream.nextBlock(); isFirst {
		p.next, p.later = p.later[0], p.later[1:]
	}
}
