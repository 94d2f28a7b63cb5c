package random

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// MaxBatch is the most packets that may arrive together.
const MaxBatch = 100_000

// Batches is a process in which packets arrive together. A batch that does not fit is admitted
// as far as there is room.
type Batches struct {
	// Gaps are those between the batches. They may come from another process.
	Gaps Distribution
	// Sizes has whole numbers from 1 to MaxBatch.
	Sizes Table
}

// Rate counts packets, not batches.
func (b Batches) Rate() float64 { return b.Sizes.Mean() / MeanOf(b.Gaps) }

// Dispersion follows from the variance of a random sum: E[N]·Var X + Var N·E[X]².
func (b Batches) Dispersion() float64 {
	return b.Sizes.Variance()/b.Sizes.Mean() + Variability(b.Gaps)*b.Sizes.Mean()
}

// Period is that of the batches' own process, if they have one.
func (b Batches) Period() float64 {
	if p := ProcessOf(b.Gaps); p != nil {
		return p.Period()
	}
	return 0
}

// Stretched implements Process.
func (b Batches) Stretched(factor float64) Process {
	if !isMissing(b.Gaps) {
		b.Gaps = b.Gaps.Scaled(factor)
	}
	return b
}

// AtRate implements Process.
func (b Batches) AtRate(rate float64) Process {
	return Batches{WithMean(b.Gaps, b.Sizes.Mean()/rate), b.Sizes}
}

// Validate implements Process.
func (b Batches) Validate() error {
	isWrong := func(a Atom) bool { return a.Value != math.Floor(a.Value) || a.Value < 1 || a.Value > MaxBatch }
	if Validate(b.Sizes) != nil || slices.ContainsFunc(b.Sizes, isWrong) {
		return fmt.Errorf("needs sizes that are whole numbers from 1 to %d, with weights above 0", MaxBatch)
	}
	if err := Validate(b.Gaps); err != nil {
		return fmt.Errorf("has gaps whose distribution %w", err)
	}
	if b.Gaps.Mean() == 0 {
		return errors.New("needs gaps with a mean above 0")
	}
	return nil
}

func (b Batches) String() string {
	sizes := make([]string, len(b.Sizes))
	for i, a := range b.Sizes {
		if sizes[i] = number(a.Value); len(b.Sizes) > 1 {
			sizes[i] += "=" + number(a.Weight)
		}
	}
	return fmt.Sprintf("%v in batches of %s", b.Gaps, strings.Join(sizes, ","))
}

func (b Batches) instants(s Stream) func() (float64, int) {
	gaps, sizes := NewSampler(b.Gaps, s), NewSampler(b.Sizes, s)
	return func() (float64, int) { return gaps.Next(), int(sizes.Next()) }
}
