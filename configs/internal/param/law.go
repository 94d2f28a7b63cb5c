package param

import (
	"errors"

	"queuelab/configs/internal/law"
)

// ReadLaw reads a parameter that is a distribution, with a mean above zero.
func ReadLaw(p *Set, name *Param) law.Law {
	return Get(p, name, func(text string) (law.Law, error) {
		l, err := law.Parse(text, p.Dir)
		switch {
		case err != nil:
			return l, err
		case !(l.Mean() > 0):
			return l, errors.New("has a mean of zero: give it a value above 0")
		case l.Bits && name == Patience:
			return l, errors.New("is in bits, but patience is a time: write it with a unit such as s")
		case l.Bits && name == Arrival:
			return l, errors.New("is in bits, but gaps are times: write them with a unit such as ms")
		}
		return l, nil
	})
}
