package param

import (
	"errors"

	"queuelab/configs/internal/distribution"
	"queuelab/queues/random"
)

// ReadDistribution reads a parameter that is a distribution, with a mean above zero.
func ReadDistribution(p *Set, name *Param) distribution.Parsed {
	return Get(p, name, func(text string) (distribution.Parsed, error) {
		l, err := distribution.Parse(text, p.Dir)
		switch p.Warn(l.Warnings...); {
		case err != nil:
			return l, err
		case !(l.Mean() > 0):
			return l, errors.New("has a mean of zero: give it a value above 0")
		case random.IsProcess(l.Distribution) && name != Arrival:
			return l, errors.New("says when packets come, so it goes only with --arrival")
		case l.Bits && name == Patience:
			return l, errors.New("is in bits, but patience is a time: write it with a unit such as s")
		case l.Bits && name == Arrival:
			return l, errors.New("is in bits, but gaps are times: write them with a unit such as ms")
		}
		return l, nil
	})
}

// InBatches makes the packets come in the batches that --batch gives, if it gives any. The gaps are
// then those between batches.
func InBatches(p *Set, gaps random.Distribution) random.Distribution {
	sizes := Get(p, Batch, distribution.ParseBatch)
	if sizes == nil || gaps == nil || sizes.Mean() == 1 {
		return gaps
	}
	return random.GapsOf(random.Batches{Gaps: gaps, Sizes: sizes})
}
