package rare

import (
	"math"

	"queuelab/queues/random"
)

// A guide table cuts [0, 1) into equal slices (Chen and Asau, 1974). In nearly every slice
// all the numbers give the same value of A, so a few random bits are enough for most draws.
const (
	sliceBits  = 10
	sliceCount = 1 << sliceBits
)

// guideTable draws A, the arrivals in a service, by inverting its distribution function.
type guideTable struct {
	upTo []float64 // P(A ≤ n)
	// values has the value of A for each slice. Where a slice has several, it has
	// the bitwise complement of the least, which is negative.
	values [sliceCount]int16
}

func (a arrivals) guideTable() *guideTable {
	t := &guideTable{upTo: make([]float64, len(a))}
	total := 0.0
	for n, logChance := range a {
		total += math.Exp(logChance)
		t.upTo[n] = total
	}
	t.upTo[len(a)-1] = math.Inf(1) // whatever the rounding
	value := int16(0)
	for slice := range t.values {
		value = t.invert(float64(slice)/sliceCount, value)
		t.values[slice] = value
		if hasSeveral := t.upTo[value] <= float64(slice+1)/sliceCount; hasSeveral {
			t.values[slice] = ^value
		}
	}
	return t
}

// invert returns the least n for which P(A ≤ n) is above u, given an n that is no greater.
func (t *guideTable) invert(u float64, n int16) int16 {
	for t.upTo[n] <= u {
		n++
	}
	return n
}

// uniforms hands out a stream's uniform numbers, which it draws a block at a time.
type uniforms struct {
	blocks *random.Sampler
	unused []float64 // the end of the latest block
}

// atHand returns the numbers that come next, at least one.
func (u *uniforms) atHand() []float64 {
	if len(u.unused) == 0 {
		u.unused = u.blocks.NextBlock()
	}
	return u.unused
}

func (u *uniforms) next() float64 {
	x := u.atHand()[0]
	u.unused = u.unused[1:]
	return x
}

// sampler hands out the draws from a guide table, which it makes a block at a time.
type sampler struct {
	table  *guideTable
	stream *uniforms
	left   uint8 // draws not yet used: those below this index of the block
	block  [256]int16
}

func (s *sampler) next() int64 {
	if s.left == 0 {
		s.refill()
	}
	s.left-- // from 0 it wraps round to the end
	return int64(s.block[s.left])
}

// walkWithin takes at most so many services, for as long as the draws at hand keep the
// number present within a span. Most services are such, and need no other work.
func (s *sampler) walkWithin(present int64, within span, most int64) (next, services int64) {
	height, top := present-within.low, uint64(within.places)
	left, stop := int64(s.left), max(0, int64(s.left)-most)
	for ; left > stop; left-- {
		after := height + int64(s.block[uint8(left-1)]-1)
		if uint64(after) >= top { // as unsigned, one below the span is far above it
			break
		}
		height = after
	}
	services, s.left = int64(s.left)-left, uint8(left)
	return within.low + height, services
}

// refill takes four draws from the first 40 of the 53 bits of each uniform number.
func (s *sampler) refill() {
	for empty := s.block[:]; len(empty) > 0; {
		numbers := s.stream.atHand()
		used, bits := s.table.lookUp(empty, numbers[:min(len(numbers), len(empty)/4)])
		s.stream.unused = numbers[used:]
		s.refine(empty[4*(used-1):4*used], bits)
		empty = empty[4*used:]
	}
}

// lookUp fills in four draws for each number. It stops after a number that needs refine, so
// that its loop makes no call. It returns how many numbers it used, and the bits of the last.
func (t *guideTable) lookUp(draws []int16, numbers []float64) (used int, bits int64) {
	const mask = sliceCount - 1
	values := &t.values
	for i, u := range numbers {
		bits = int64(u * (1 << (4 * sliceBits)))
		a, b := values[bits&mask], values[bits>>sliceBits&mask]
		c, d := values[bits>>(2*sliceBits)&mask], values[bits>>(3*sliceBits)&mask]
		four := (*[4]int16)(draws)
		four[0], four[1], four[2], four[3], draws = a, b, c, d, draws[4:]
		if anyHasSeveral := a|b|c|d < 0; anyHasSeveral {
			return i + 1, bits
		}
	}
	return len(numbers), bits
}

// refine draws more bits for each draw whose slice holds more than one value.
func (s *sampler) refine(values []int16, bits int64) {
	for i, value := range values {
		if slice := bits >> (i * sliceBits) % sliceCount; value < 0 {
			values[i] = s.table.invert((float64(slice)+s.stream.next())/sliceCount, ^value)
		}
	}
}
