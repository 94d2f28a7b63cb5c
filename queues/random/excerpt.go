package random

import (
	"slices"
	"sync"
)

// scratch is the memory that one call of Excerpt works in.
type scratch struct {
	twister twister
	sampler Sampler
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// Excerpt returns draws[from:to] of the first block that a [Sampler] of d would draw from a
// stream. A block has 256 draws. It keeps no sampler and no generator, which take 4.6 kB.
func (s Seeds) Excerpt(d Distribution, purpose Purpose, index, from, to int) []float64 {
	memory, _ := scratches.Get().(*scratch)
	defer scratches.Put(memory)
	memory.twister.SeedFromKeys(s.keys(purpose, index))
	memory.sampler.start(d, Stream{&memory.twister})
	return slices.Clone(memory.sampler.NextBlock()[from:to])
}
