//go:build !purego

package recursion

import "golang.org/x/sys/cpu"

// hasLanes reports whether this processor can run stepLanes.
var hasLanes = cpu.X86.HasAVX2

// stepLanes takes one packet into each queue for each draw. There must be a draw.
//
//go:noescape
func stepLanes(l *lanes, draws []float64)
