package event

import "queuelab/queues/random"

// lazyStream is a stream that takes memory only as it is used.
//
// Each class has its own stream at each station, and a sampler with its generator takes 4.6 kB.
// That is 920 MB for 100 classes at 2000 stations, where most streams may give only a draw or two.
// So a large network keeps a stream's first few draws, and not its sampler. If more are needed,
// it starts the stream again and passes over those that were used. The numbers are the same.
type lazyStream struct {
	net          *network
	distribution random.Distribution
	purpose      random.Purpose
	index        int
	used         int             // draws handed out before there was a sampler
	sampler      *random.Sampler // nil until it is kept
}

const (
	// fewSamplers take 23 MB. A network that needs no more keeps each from its first draw.
	fewSamplers = 5000
	// A large network keeps the draws up to the 8th, then up to the 64th, and then the sampler.
	firstDraws, secondDraws = 8, 64
)

// nextBlock returns the next draws, at least two the first time. They are valid until the next call.
func (s *lazyStream) nextBlock() []float64 {
	if s.sampler != nil {
		return s.sampler.NextBlock()
	}
	d, seeds, from := s.distribution, s.net.seeds, s.used
	if s.purpose != random.Routing {
		d = d.Scaled(s.net.clock.perSecond)
	}
	switch {
	case !s.net.isLarge || from == secondDraws:
		s.sampler = random.NewSampler(d, seeds.Stream(s.purpose, s.index))
		return s.sampler.NextBlock()[from:]
	case from == 0:
		s.used = firstDraws
	default:
		s.used = secondDraws
	}
	return seeds.Excerpt(d, s.purpose, s.index, from, s.used)
}
