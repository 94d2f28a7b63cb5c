package main

import "queuelab/tick"

// reportSettings are those of the report that came with this program.
func reportSettings() settings {
	return settings{
		engine:           tick.SkipEngine(),
		model:            "M/D/1",
		seed:             4357,
		runs:             5,
		tick:             1e-06,
		kExcludesService: false,
		defaults:         [5]string{"5000s", "100", "2000", "1000000", "inf"},
	}
}
