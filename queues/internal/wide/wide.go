// Package wide has numbers with the digits of a float64 and no limit on their size.
// The weights of a long chain or a closed network need them: with births twice as
// fast as deaths, state 2000 is 1e602 times as likely as state 0.
package wide

import "math"

// Number is Digits × 2^(256 × Blocks), and is not negative. The zero value is 0.
type Number struct {
	Digits float64
	Blocks int
}

// Digits is kept within about 2^±128, so that nearly every number has 0 blocks, and
// a product of a few is far from the ends of a float64. Scaling by a block, a power
// of 2, rounds nothing.
const (
	blockBits     = 256
	block         = 0x1p256
	least, utmost = 0x1p-128, 0x1p128
)

// Of widens a float64.
func Of(x float64) Number { return Number{Digits: x}.Normal() }

// Normal is the same number with its Digits within 2^±128.
func (a Number) Normal() Number {
	if a.Digits == 0 {
		return Number{}
	}
	for a.Digits > utmost && a.Digits <= math.MaxFloat64 {
		a = Number{a.Digits / block, a.Blocks + 1}
	}
	for a.Digits < least && a.Digits > 0 {
		a = Number{a.Digits * block, a.Blocks - 1}
	}
	return a
}

// Float is 0 below the range in which a float64 has all its digits, and +Inf above it.
func (a Number) Float() float64 {
	const leastNormal = 0x1p-1022
	x := math.Ldexp(a.Digits, blockBits*a.Blocks)
	if math.Abs(x) < leastNormal {
		return 0
	}
	return x
}

// Times is a × b.
func (a Number) Times(b Number) Number {
	return Number{a.Digits * b.Digits, a.Blocks + b.Blocks}.Normal()
}

// Scaled is a × x.
func (a Number) Scaled(x float64) Number { return a.Times(Of(x)) }

// Over is a ÷ b.
func (a Number) Over(b Number) Number {
	return Number{a.Digits / b.Digits, a.Blocks - b.Blocks}.Normal()
}

// Ratio is a ÷ b, as a float64.
func (a Number) Ratio(b Number) float64 { return a.Over(b).Float() }

// Plus is a + b.
func (a Number) Plus(b Number) Number {
	a, b = a.Normal(), b.Normal()
	if a.Digits == 0 || b.Digits != 0 && b.Blocks > a.Blocks {
		a, b = b, a
	}
	switch a.Blocks - b.Blocks {
	case 0:
		a.Digits += b.Digits
	case 1: // any smaller, and b is beyond a's last digit
		a.Digits += b.Digits / block
	}
	return a
}

// PlusScaled is a + b × x, for inner loops. Its Digits may be a block further from 1 than usual.
func (a Number) PlusScaled(b Number, x float64) Number {
	product := b.Digits * x
	switch inRange := product > 1/block && product < block; {
	case b.Digits == 0 || x == 0:
		return a
	case inRange && a.Digits == 0:
		return Number{product, b.Blocks}
	case inRange && a.Blocks == b.Blocks:
		return Number{a.Digits + product, a.Blocks}
	}
	return a.Plus(b.Scaled(x))
}
