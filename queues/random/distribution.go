package random

import (
	"math"
	"strconv"
)

// Distribution is the law of a gap or a service time, in seconds.
type Distribution interface {
	Mean() float64
	// Variance is +Inf where the second moment does not exist.
	Variance() float64
	// Scaled is the law of factor × X.
	Scaled(factor float64) Distribution
	// Atoms is a discrete law that gives the same expectation of any smooth
	// function. Exact results integrate over it.
	Atoms() []Atom
	// String is the law as the --service flag spells it.
	String() string

	// drawer returns a function that fills a block with the next draws.
	drawer(Stream) func(block []float64)
}

// Atom is a value with its probability.
type Atom struct {
	Value, Weight float64
}

// WithMean returns d stretched to the given mean.
func WithMean(d Distribution, mean float64) Distribution {
	switch d.(type) {
	case Exponential:
		return Exponential(mean)
	case Deterministic:
		return Deterministic(mean)
	}
	return d.Scaled(mean / d.Mean())
}

// Variability is the squared coefficient of variation: 0 for a constant, 1 for
// the exponential.
func Variability(d Distribution) float64 {
	return d.Variance() / (d.Mean() * d.Mean())
}

// Sampler hands out the draws of one distribution, made a block at a time.
type Sampler struct {
	at     uint8 // wraps round at the end of the block
	block  [256]float64
	refill func()
}

// NewSampler draws d from the stream.
func NewSampler(d Distribution, s Stream) *Sampler {
	sampler, fill := &Sampler{at: math.MaxUint8}, d.drawer(s)
	sampler.refill = func() { fill(sampler.block[:]) }
	return sampler
}

// Next returns the next draw.
func (s *Sampler) Next() float64 {
	if s.at++; s.at == 0 {
		s.refill()
	}
	return s.block[s.at]
}

// NextBlock returns the next draws, at least one. They are valid until the next call.
func (s *Sampler) NextBlock() []float64 {
	s.Next()
	draws := s.block[s.at:]
	s.at = math.MaxUint8
	return draws
}

// oneByOne makes a drawer of a function that draws one value.
func oneByOne(draw func() float64) func([]float64) {
	return func(block []float64) {
		for i := range block {
			block[i] = draw()
		}
	}
}

// scale multiplies, and returns a whole number where only rounding stands in
// the way: 249 µs is 249 ticks, not 248.99999999999997.
func scale(x, factor float64) float64 {
	product := float64(x * factor)
	if whole := math.Round(product); math.Abs(product-whole) <= 1e-15*product {
		return whole
	}
	return product
}

// integrate is the trapezoid rule over a normal score z, which converges
// exponentially on smooth integrands. It reaches 37 standard deviations out,
// so that losses of 1e-55 keep their digits. The weights need not sum to 1.
func integrate(at func(z float64) Atom) []Atom {
	const reach, perUnit = 37, 128
	var atoms []Atom
	for i := -reach * perUnit; i <= reach*perUnit; i++ {
		if a := at(float64(i) / perUnit); a.Weight > 1e-300 && !math.IsInf(a.Value, 0) {
			atoms = append(atoms, a)
		}
	}
	return normalised(atoms)
}

// fromScore integrates a law that is a function of a standard normal Z.
func fromScore(value func(z float64) float64) []Atom {
	return integrate(func(z float64) Atom { return Atom{value(z), math.Exp(-z * z / 2)} })
}

// above is P(Z > z) for a standard normal Z.
func above(z float64) float64 { return math.Erfc(z/math.Sqrt2) / 2 }

// normalised returns a copy of atoms whose weights sum to 1.
func normalised(atoms []Atom) []Atom {
	total := 0.0
	for _, a := range atoms {
		total += a.Weight
	}
	shares := make([]Atom, len(atoms))
	for i, a := range atoms {
		shares[i] = Atom{a.Value, a.Weight / total}
	}
	return shares
}

func number(x float64) string { return strconv.FormatFloat(x, 'g', 12, 64) }

func seconds(x float64) string { return number(x) + "s" }
