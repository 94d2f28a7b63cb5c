package chain

import (
	"math/big"
	"slices"
)

// pattern marks the positive entries of a matrix, with one bit for each.
type pattern []big.Int

// leastPositivePower is the least n for which Pⁿ has no zero. The chain must be
// regular. Every later power has no zero either, so n can be found bit by bit.
func (c *Chain) leastPositivePower() int {
	p := make(pattern, c.States())
	for state := range p {
		if c.staying[state] > 0 {
			p[state].SetBit(&p[state], state, 1)
		}
		for _, a := range c.arcsFrom(state) {
			p[state].SetBit(&p[state], a.to, 1)
		}
	}
	var squares []pattern // P, P², P⁴, … as long as they have a zero
	for ; p.hasZero(); p = p.times(p) {
		squares = append(squares, p)
	}
	if len(squares) == 0 {
		return 1
	}

	last := len(squares) - 1
	p, withZero := squares[last], 1<<last
	for bit, square := range slices.Backward(squares[:last]) {
		if product := p.times(square); product.hasZero() {
			p, withZero = product, withZero+1<<bit
		}
	}
	return withZero + 1
}

func (p pattern) times(q pattern) pattern {
	product := make(pattern, len(p))
	for i := range p {
		for k := range q {
			if p[i].Bit(k) == 1 {
				product[i].Or(&product[i], &q[k])
			}
		}
	}
	return product
}

func (p pattern) hasZero() bool {
	full := new(big.Int).Lsh(big.NewInt(1), uint(len(p)))
	full.Sub(full, big.NewInt(1))
	for i := range p {
		if p[i].Cmp(full) != 0 {
			return true
		}
	}
	return false
}
