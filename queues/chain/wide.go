package chain

import "math"

// wide is a number that is not negative, with the digits of a float64 and no
// limit on its size: fraction × 2^(wideBits × power). A long chain needs it. With
// births twice as fast as deaths, state 2000 is 1e602 times as likely as state 0.
type wide struct {
	fraction float64
	power    int
}

// A fraction is kept within 2^±128, so that nearly every number has power 0, and
// a product of a few fractions is far from the ends of a float64.
const (
	wideBits              = 256
	wideBase              = 0x1p256
	leastPart, utmostPart = 0x1p-128, 0x1p128
)

func widen(x float64) wide { return wide{fraction: x}.normal() }

func (w wide) normal() wide {
	if w.fraction == 0 {
		return wide{}
	}
	for w.fraction > utmostPart {
		w = wide{w.fraction / wideBase, w.power + 1}
	}
	for w.fraction < leastPart {
		w = wide{w.fraction * wideBase, w.power - 1}
	}
	return w
}

// float is 0 below the range in which a float64 has all its digits, and +Inf above it.
func (w wide) float() float64 {
	const leastNormal = 0x1p-1022
	if x := math.Ldexp(w.fraction, wideBits*w.power); x >= leastNormal {
		return x
	}
	return 0
}

func (w wide) times(v wide) wide { return wide{w.fraction * v.fraction, w.power + v.power}.normal() }

func (w wide) over(v wide) wide { return wide{w.fraction / v.fraction, w.power - v.power}.normal() }

func (w wide) plus(v wide) wide {
	w, v = w.normal(), v.normal()
	if w.fraction == 0 || v.fraction != 0 && v.power > w.power {
		w, v = v, w
	}
	switch v.power {
	case w.power:
		w.fraction += v.fraction
	case w.power - 1:
		w.fraction += v.fraction / wideBase
	} // anything smaller is below w's last digit
	return w
}
