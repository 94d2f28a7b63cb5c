package random

import (
	"math"
	"math/rand/v2"
)

// Gaussian draws from the standard normal distribution, of mean 0 and variance 1.
func (s Stream) Gaussian() float64 {
	if s.source == nil {
		return math.NaN()
	}
	return rand.New(s.source).NormFloat64()
}
