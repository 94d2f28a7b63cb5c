//go:build !amd64 || purego

package random

// negateLogsByFours replaces no numbers on this processor.
func negateLogsByFours([]float64, float64) int { return 0 }
