package random

import "math/rand/v2"

// Gaussian draws from the standard normal law, of mean 0 and variance 1.
func (s Stream) Gaussian() float64 { return rand.New(s.source).NormFloat64() }
