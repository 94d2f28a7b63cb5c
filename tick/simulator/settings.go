package main

// The settings of the report that came with this program.
var (
	model            = "M/D/1"
	seed             = uint64(4357)
	runs             = 5
	tick             = float64(1e-06) // in seconds
	kExcludesService = false
	defaults         = []string{"5000s", "100", "2000", "1000000", "inf"}
)
