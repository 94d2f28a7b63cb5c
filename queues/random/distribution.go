package random

import (
	"math"
	"strconv"
)

// Distribution describes a random gap or service time X, in seconds.
type Distribution interface {
	Mean() float64
	// Variance is +Inf where the second moment does not exist.
	Variance() float64
	// Scaled is the distribution of factor × X.
	Scaled(factor float64) Distribution
	// Atoms is a discrete distribution that gives the same expectation of any smooth
	// function. Exact results integrate over it.
	Atoms() []Atom
	// String is the distribution as the --service flag spells it.
	String() string

	// drawer returns a function that fills a block with the next draws.
	drawer(Stream) func(block []float64)
}

// Atom is a value with its probability.
type Atom struct {
	Value, Weight float64
}

// WithMean returns d stretched to the given mean. A missing d stays missing.
func WithMean(d Distribution, mean float64) Distribution {
	if isMissing(d) {
		return nil
	}
	switch d := d.(type) {
	case processGaps:
		return GapsOf(d.AtRate(1 / mean))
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
	if isMissing(d) {
		return math.NaN()
	}
	return d.Variance() / (d.Mean() * d.Mean())
}

// MeanOf is the mean of a distribution, or NaN if it is missing.
func MeanOf(d Distribution) float64 {
	if isMissing(d) {
		return math.NaN()
	}
	return d.Mean()
}

// VarianceOf is the variance of a distribution, or NaN if it is missing.
func VarianceOf(d Distribution) float64 {
	if isMissing(d) {
		return math.NaN()
	}
	return d.Variance()
}

// Sampler hands out the draws of one distribution, made a block at a time.
type Sampler struct {
	at    uint8 // wraps round at the end of the block
	block [256]float64
	fill  func(block []float64)
}

// NewSampler draws d from the stream. The draws are NaN if d is missing or cannot be drawn from.
func NewSampler(d Distribution, s Stream) *Sampler {
	sampler := new(Sampler)
	sampler.start(d, s)
	return sampler
}

func (s *Sampler) start(d Distribution, from Stream) {
	_, isTrace := d.(Trace) // which needs no random numbers
	if isMissing(d) || unmetNeed(d) != "" || from.source == nil && !isTrace && d.Variance() != 0 {
		d = Deterministic(math.NaN())
	}
	s.at, s.fill = math.MaxUint8, d.drawer(from)
}

// refill is kept out of Next, so that Next is small enough for the compiler to inline.
//
//go:noinline
func (s *Sampler) refill() {
	if s.fill != nil {
		s.fill(s.block[:])
	}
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

// lastScore is how many standard deviations out the atoms reach. It is so
// far that losses of 1e-55 keep their digits.
const lastScore = 37

// atomsPerUnit is the number of atoms in one standard deviation.
const atomsPerUnit = 128

// integrate is the trapezoid rule over a normal score z, which converges
// exponentially on smooth integrands. The weights need not sum to 1.
func integrate(at func(z float64) Atom) []Atom {
	var atoms []Atom
	for i := -lastScore * atomsPerUnit; i <= lastScore*atomsPerUnit; i++ {
		if a := at(float64(i) / atomsPerUnit); a.Weight > 1e-300 && !math.IsInf(a.Value, 0) {
			atoms = append(atoms, a)
		}
	}
	return normalised(atoms)
}

// fromScore integrates a distribution that is a function of a standard normal Z.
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
