//go:build !linux

package program

// Only on Linux is memory measured.
func memoryLimit() int64 { return 0 }
func memoryOf(int) int64 { return 0 }
