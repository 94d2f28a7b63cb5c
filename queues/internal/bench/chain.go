//go:build unix

package main

import (
	"math/rand/v2"
	"strconv"

	"gonum.org/v1/gonum/floats"
)

// denseChain writes a transition matrix with no zero, and with all its digits.
func denseChain(dir string, states int) string {
	var text []byte
	row, numbers := make([]float64, states), rand.New(rand.NewPCG(1, 2))
	for range states {
		for i := range row {
			row[i] = 1 - numbers.Float64()
		}
		sum := floats.Sum(row)
		for _, weight := range row {
			text = append(strconv.AppendFloat(text, weight/sum, 'g', -1, 64), ',')
		}
		text[len(text)-1] = '\n'
	}
	return write(dir, "dense.csv", string(text))
}
