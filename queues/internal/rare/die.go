package rare

import (
	"math"

	"queuelab/queues/random"
)

// A die cuts [0, 1) into equal slices. Nearly every slice lies within one face,
// so that a few random bits are enough for most rolls.
const (
	sliceBits  = 10
	sliceCount = 1 << sliceBits
)

// die draws A, the arrivals in a service, by inverting its distribution function.
type die struct {
	upTo []float64 // P(A ≤ n)
	// faces has the face of each slice. Where one straddles several, it has the
	// complement of the least, which is negative.
	faces [sliceCount]int16
}

func (a arrivals) die() *die {
	d := &die{upTo: make([]float64, len(a))}
	total := 0.0
	for n, logChance := range a {
		total += math.Exp(logChance)
		d.upTo[n] = total
	}
	d.upTo[len(a)-1] = math.Inf(1) // whatever the rounding
	face := int16(0)
	for slice := range d.faces {
		face = d.invert(float64(slice)/sliceCount, face)
		d.faces[slice] = face
		if straddles := d.upTo[face] <= float64(slice+1)/sliceCount; straddles {
			d.faces[slice] = ^face
		}
	}
	return d
}

// invert returns the least n for which P(A ≤ n) is above u, given an n that is no greater.
func (d *die) invert(u float64, n int16) int16 {
	for d.upTo[n] <= u {
		n++
	}
	return n
}

// rolls hands out the rolls of a die, which it makes a block at a time.
type rolls struct {
	die    *die
	stream random.Stream
	left   uint8 // rolls not yet used: those below this index of the block
	block  [256]int16
}

func (r *rolls) next() int64 {
	if r.left == 0 {
		r.refill()
	}
	r.left-- // from 0 it wraps round to the end
	return int64(r.block[r.left])
}

// coast takes at most so many services, for as long as the rolls at hand keep the
// number present within a span. Most services are such, and need no other thought.
func (r *rolls) coast(present int64, within span, most int64) (next, services int64) {
	height, top := present-within.low, uint64(within.places)
	left, stop := int64(r.left), max(0, int64(r.left)-most)
	for ; left > stop; left-- {
		after := height + int64(r.block[uint8(left-1)]-1)
		if uint64(after) >= top { // as unsigned, one below the span is far above it
			break
		}
		height = after
	}
	services, r.left = int64(r.left)-left, uint8(left)
	return within.low + height, services
}

// refill takes four rolls from the first 40 of the 53 bits of each uniform number.
func (r *rolls) refill() {
	const mask = sliceCount - 1
	faces := &r.die.faces
	for i := 0; i < len(r.block); i += 4 {
		bits := int64(r.stream.Uniform() * (1 << (4 * sliceBits)))
		a, b, c, d := faces[bits&mask], faces[bits>>sliceBits&mask], faces[bits>>(2*sliceBits)&mask],
			faces[bits>>(3*sliceBits)&mask]
		four := (*[4]int16)(r.block[i:])
		four[0], four[1], four[2], four[3] = a, b, c, d
		if anyStraddles := a|b|c|d < 0; anyStraddles {
			r.decide(four[:], bits)
		}
	}
}

// decide draws more bits for each roll whose slice holds more than one face.
func (r *rolls) decide(faces []int16, bits int64) {
	for i, face := range faces {
		if slice := bits >> (i * sliceBits) % sliceCount; face < 0 {
			faces[i] = r.die.invert((float64(slice)+r.stream.Uniform())/sliceCount, ^face)
		}
	}
}
