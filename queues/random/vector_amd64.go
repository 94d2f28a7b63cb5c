//go:build !purego

package random

import (
	"encoding/binary"
	"math/rand/v2"

	"golang.org/x/sys/cpu"
)

// This file is tuning. Where the processor has AVX2, it draws four numbers at a time.
// vector_test.go checks that they are the same in every bit.

// negateLogsByFours does the work of negateLogs, and returns how many numbers it has replaced.
func negateLogsByFours(xs []float64, factor float64) int {
	if !cpu.X86.HasAVX2 || len(xs) < 4 {
		return 0
	}
	fours := xs[:len(xs)/4*4]
	negateLogsAVX2(fours, factor)
	return len(fours)
}

// stateWords is the size of the Mersenne Twister's state.
const stateWords = 312

// vectorTwister carries on the sequence of a twister. It follows Nishimura, Tables of
// 64-bit Mersenne Twisters, 2000, which is the source of the constants.
type vectorTwister struct {
	state [stateWords + 1]uint64 // the last is room for a copy of the first
	used  int                    // of the words of the state
}

// fastest returns a source of the numbers that a seeded generator would draw next.
func fastest(generator *twister) rand.Source {
	if !cpu.X86.HasAVX2 {
		return generator
	}
	saved, err := generator.MarshalBinary() // the words of the state, and then how many are used
	if err != nil {
		return generator
	}
	v := &vectorTwister{used: int(binary.BigEndian.Uint64(saved[8*stateWords:]))}
	for i := range stateWords {
		v.state[i] = binary.BigEndian.Uint64(saved[8*i:])
	}
	return v
}

// twist makes the next state. Each word needs the word after it, and one from the other half.
func (v *vectorTwister) twist() {
	const half = stateWords / 2
	twistAVX2(v.state[:half], v.state[half:])
	v.state[stateWords] = v.state[0]
	twistAVX2(v.state[half:stateWords], v.state[:])
	v.used = 0
}

// Uint64 mixes the bits of the next word, which is called tempering.
func (v *vectorTwister) Uint64() uint64 {
	if v.used == stateWords {
		v.twist()
	}
	x := v.state[v.used]
	v.used++
	x ^= x >> 29 & 0x5555555555555555
	x ^= x << 17 & 0x71D67FFFEDA60000
	x ^= x << 37 & 0xFFF7EEE000000000
	return x ^ x>>43
}

// uniformsByFours does the work of Stream.fill, and returns how many numbers it has drawn.
func uniformsByFours(s Stream, block []float64, from, width float64) (drawn int) {
	v, isVector := s.source.(*vectorTwister)
	for isVector && drawn < len(block) {
		if fours := min(len(block)-drawn, stateWords-v.used) / 4 * 4; fours > 0 {
			temperAVX2(block[drawn:drawn+fours], v.state[v.used:], from, width)
			drawn, v.used = drawn+fours, v.used+fours
		} else if v.used == stateWords {
			v.twist()
		} else {
			block[drawn] = from + float64(width*s.Uniform())
			drawn++
		}
	}
	return drawn
}

// In each of these, the length of the first slice is a multiple of 4, and not 0.

//go:noescape
func negateLogsAVX2(xs []float64, factor float64)

//go:noescape
func twistAVX2(words, others []uint64)

//go:noescape
func temperAVX2(block []float64, words []uint64, from, width float64)
