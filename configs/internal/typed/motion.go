package typed

import (
	"math"
	"strings"
)

// The dimensions of calls that move. A bare number is in metres, metres a second,
// radians, or calls a second.
var (
	Metres   Dimension = metres   // 500m, 1.5km
	Velocity Dimension = velocity // 15m/s, 54km/h
	Radians  Dimension = radians  // 0.5, 30deg
	CallRate Dimension = callRate // 3.5/min, 210 calls per hour
)

func metres(unit string) (float64, bool) {
	switch strings.ToLower(unit) {
	case "", "m", "metre", "metres", "meter", "meters":
		return 1, true
	case "km", "kilometre", "kilometres", "kilometer", "kilometers":
		return 1000, true
	}
	return 0, false
}

func velocity(unit string) (float64, bool) {
	const mile = 1609.344 // metres
	switch strings.ToLower(unit) {
	case "", "mps":
		return 1, true
	case "kph", "kmh", "kmph":
		return 1000.0 / 3600, true
	case "mph":
		return mile / 3600, true
	}
	if _, isLength := metres(unit); isLength { // 50km is no speed
		return 0, false
	}
	return per(unit, metres)
}

func radians(unit string) (float64, bool) {
	switch strings.ToLower(unit) {
	case "", "rad", "radian", "radians":
		return 1, true
	case "°", "deg", "degree", "degrees":
		return math.Pi / 180, true
	}
	return 0, false
}

func callRate(unit string) (float64, bool) {
	return rate(strings.NewReplacer("calls", "", "call", "").Replace(strings.ToLower(unit)))
}
