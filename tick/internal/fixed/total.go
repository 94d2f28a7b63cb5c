package fixed

import "math/bits"

// Total is an exact sum in 128 bits. A long overload outgrows 64.
type Total struct {
	high, low uint64
}

// Add adds a × b. Neither is negative.
func (t *Total) Add(a, b int64) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	t.AddTotal(Total{high, low})
}

// AddTotal adds another sum.
func (t *Total) AddTotal(u Total) {
	var carry uint64
	t.low, carry = bits.Add64(t.low, u.low, 0)
	t.high += u.high + carry
}

// Subtract takes off a number that is not negative. The sum may fall below zero,
// as long as it is back by the time that its Value is read.
func (t *Total) Subtract(a int64) {
	var borrow uint64
	t.low, borrow = bits.Sub64(t.low, uint64(a), 0)
	t.high -= borrow
}

// Value is the sum as a float.
func (t Total) Value() float64 { return float64(t.high)*0x1p64 + float64(t.low) }
