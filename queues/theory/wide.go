package theory

import "math"

// wide is a number from 0 up, with a float64's digits and no limit to its range:
// digits × block^blocks. The weights of a closed network's states need that, since
// they hold factors such as 1/1000!.
type wide struct {
	digits float64
	blocks int
}

// block is a power of 2, so that scaling by it rounds nothing.
const block = 0x1p256

func (a wide) times(x float64) wide {
	a.digits *= x
	for a.digits > block && a.digits <= math.MaxFloat64 {
		a.digits, a.blocks = a.digits/block, a.blocks+1
	}
	for a.digits < 1/block && a.digits > 0 {
		a.digits, a.blocks = a.digits*block, a.blocks-1
	}
	return a
}

func (a wide) plus(b wide) wide {
	if a.digits == 0 || b.digits != 0 && b.blocks > a.blocks {
		a, b = b, a
	}
	switch a.blocks - b.blocks {
	case 0:
		a.digits += b.digits
	case 1:
		a.digits += b.digits / block
	case 2: // any smaller, and b is beyond a's last digit
		a.digits += b.digits / block / block
	}
	return a
}

// over is a ÷ b.
func (a wide) over(b wide) float64 {
	const bitsInABlock = 256
	return math.Ldexp(a.digits/b.digits, bitsInABlock*(a.blocks-b.blocks))
}
