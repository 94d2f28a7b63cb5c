//go:build !amd64 || purego

package random

import "math/rand/v2"

// This processor has no vector path, so these leave all the work to the Go versions.

func negateLogsByFours([]float64, float64) int { return 0 }

func fastest(generator *twister) rand.Source { return generator }

func uniformsByFours(Stream, []float64, float64, float64) int { return 0 }
