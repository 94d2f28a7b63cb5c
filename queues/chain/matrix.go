package chain

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// negligible is a probability that counts as 0. A little below it a float64 starts
// to lose digits, and its arithmetic gets a hundred times slower.
const negligible = 1e-300

// normalise makes a distribution sum to 1. Without it, rounding would compound from step to step.
func normalise(dist []float64) {
	sum := floats.Sum(dist)
	for i := range dist {
		if dist[i] /= sum; dist[i] < negligible {
			dist[i] = 0
		}
	}
}

func newMatrix(rows, columns int) [][]float64 {
	return slices.Collect(slices.Chunk(make([]float64, rows*columns), columns))
}

func identity(n int) *mat.Dense {
	m := mat.NewDense(n, n, nil)
	for i := range n {
		m.Set(i, i, 1)
	}
	return m
}

func rowsOf(m *mat.Dense) [][]float64 {
	raw := m.RawMatrix()
	return slices.Collect(slices.Chunk(raw.Data, raw.Cols))
}

// product multiplies matrices whose rows are distributions.
func product(a, b *mat.Dense) *mat.Dense {
	var m mat.Dense
	m.Mul(a, b)
	for _, row := range rowsOf(&m) {
		normalise(row)
	}
	return &m
}

// after is the distribution that a transition matrix makes of a distribution.
func after(dist []float64, transition *mat.Dense) []float64 {
	return product(mat.NewDense(1, len(dist), dist), transition).RawRowView(0)
}

// power raises a transition matrix to a whole power, by repeated squaring.
func power(ctx context.Context, square *mat.Dense, n float64) (*mat.Dense, error) {
	result := identity(square.RawMatrix().Rows)
	for ; n > 0 && ctx.Err() == nil; n = math.Floor(n / 2) {
		if math.Mod(n, 2) == 1 {
			result = product(result, square)
		}
		if n > 1 {
			square = product(square, square)
		}
	}
	return result, ctx.Err()
}
