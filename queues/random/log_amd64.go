//go:build !purego

package random

import "golang.org/x/sys/cpu"

// negateLogsByFours does the work of negateLogs four numbers at a time, if the processor has AVX2.
// It returns how many numbers it has replaced.
func negateLogsByFours(xs []float64, factor float64) int {
	if !cpu.X86.HasAVX2 || len(xs) < 4 {
		return 0
	}
	fours := xs[:len(xs)/4*4]
	negateLogsAVX2(fours, factor)
	return len(fours)
}

//go:noescape
func negateLogsAVX2(xs []float64, factor float64)
