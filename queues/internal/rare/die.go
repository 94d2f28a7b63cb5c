package rare

import (
	"math"
	"sort"

	"queuelab/queues/random"
)

// A die cuts [0, 1) into equal slices. Nearly every slice lies within one face,
// so that a few random bits are enough for most rolls.
const (
	sliceBits  = 10
	sliceCount = 1 << sliceBits
	straddles  = -1 // the face of a slice that holds more than one
)

// die draws A, the arrivals in a service, by inverting its distribution function.
type die struct {
	upTo  []float64 // P(A ≤ n)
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
	for slice := range d.faces {
		d.faces[slice] = d.invert(float64(slice) / sliceCount)
		if d.upTo[d.faces[slice]] <= float64(slice+1)/sliceCount {
			d.faces[slice] = straddles
		}
	}
	return d
}

// invert returns the least n for which P(A ≤ n) is above u.
func (d *die) invert(u float64) int16 {
	return int16(sort.Search(len(d.upTo), func(n int) bool { return d.upTo[n] > u }))
}

// rolls hands out the rolls of a die, which it makes a block at a time.
type rolls struct {
	die    *die
	stream random.Stream
	at     uint8 // wraps round at the end of the block
	block  [256]int16
}

func (r *rolls) next() int64 {
	if r.at == 0 {
		r.refill()
	}
	r.at++
	return int64(r.block[r.at])
}

func (r *rolls) refill() {
	const rollsInADraw = 4 // they use the first 40 of the 53 bits of a uniform number
	for i := 0; i < len(r.block); i += rollsInADraw {
		bits := int64(r.stream.Uniform() * (1 << (rollsInADraw * sliceBits)))
		for j := range rollsInADraw {
			slice := bits & (sliceCount - 1)
			face := r.die.faces[slice]
			if face == straddles {
				face = r.die.invert((float64(slice) + r.stream.Uniform()) / sliceCount)
			}
			r.block[i+j] = face
			bits >>= sliceBits
		}
	}
}
