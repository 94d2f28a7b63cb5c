// Package random draws the gaps and service times of a simulation from
// Mersenne Twister streams, and checks that the draws are what they claim. Start with
// [Stream] and [Distribution]. Each distribution has a file of its own, and check.go has the check.
package random

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mathext/prng"
)

// twister is the one place that names the generator.
type twister = prng.MT19937_64

func newGenerator(keys ...uint64) rand.Source {
	generator := new(twister)
	generator.SeedFromKeys(keys)
	return fastest(generator)
}

// Purpose says what a stream is used for. Each purpose has streams of its own,
// so that drawing more for one never shifts the numbers of another.
type Purpose uint64

// The purposes of streams. Their values are part of every result's digits.
const (
	Arrivals Purpose = iota
	Services
	Routing
	checking
	Sampling // of rare probabilities
	Patience
)

// Seeds names the random numbers of one run. Nothing else has a say in them:
// not the engine, the model's parameters or the number of workers.
type Seeds struct {
	Seed uint64
	Run  int
}

// Stream opens the run's stream for a purpose. The index tells apart the
// sources or stations of a network, and is 0 for a single queue.
func (s Seeds) Stream(purpose Purpose, index int) Stream {
	return Stream{newGenerator(s.keys(purpose, index)...)}
}

func (s Seeds) keys(purpose Purpose, index int) []uint64 {
	return []uint64{s.Seed, uint64(s.Run), uint64(purpose), uint64(index)}
}

// Stream is a sequence of random numbers, from [Seeds.Stream]. The zero Stream has none, and draws NaN.
type Stream struct {
	source rand.Source
}

// notANumber saves Uniform a call, which keeps it small enough for the compiler to inline.
var notANumber = math.NaN()

// Uniform draws U from [0, 1), with the 53 bits that a float64 holds.
func (s Stream) Uniform() float64 {
	if s.source == nil {
		return notANumber
	}
	return float64(int64(s.source.Uint64()>>11)) * 0x1p-53
}

// fill draws from + width × U for each place in block.
func (s Stream) fill(block []float64, from, width float64) {
	for i := uniformsByFours(s, block, from, width); i < len(block); i++ {
		block[i] = from + float64(width*s.Uniform())
	}
}

// Exponentials fills block with exponential draws, by inverting the
// distribution function as the manual does: X = −ln(1−U) × mean.
func (s Stream) Exponentials(block []float64, mean float64) {
	s.fill(block, 0x1p53, -0x1p53) // (1−U)·2⁵³, which needs no rounding
	if s.source != nil {
		negateLogs(block, mean)
	}
}
