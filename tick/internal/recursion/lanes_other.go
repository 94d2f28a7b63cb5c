//go:build !amd64 || purego

package recursion

// hasLanes reports whether this processor can run stepLanes.
const hasLanes = false

func stepLanes(*lanes, []float64) { panic("this processor has no vector path") }
