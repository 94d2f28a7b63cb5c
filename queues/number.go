package queues

import (
	"fmt"
	"math"
	"strconv"
)

// Tidy returns the short decimal that x misses by rounding alone, and x itself
// if there is none. So a load of 1 is 1, and not just below it.
func Tidy(x float64) float64 {
	const digits = 12      // more than anybody types
	const rounding = 1e-15 // a few units in the last place of a float64
	short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	if math.Abs(short-x) <= rounding*math.Abs(x) {
		return short
	}
	return x
}

// RoundUp returns the next of …, 0.5, 1, 2, 5, 10, … at or above x.
func RoundUp(x float64) float64 {
	decade := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, step := range []float64{1, 2, 5} {
		if step*decade >= x {
			return step * decade
		}
	}
	return 10 * decade
}

// Unit is a unit of time.
type Unit struct {
	Name    string
	Seconds float64
}

// OrSecond is the unit, or the second if it is zero.
func (u Unit) OrSecond() Unit {
	if u.Seconds == 0 {
		return Unit{"s", 1}
	}
	return u
}

// Each is the words after a rate in this unit, such as "a second", "a minute" or "per 30min".
func (u Unit) Each() string {
	words := map[float64]string{0: "a second", 1: "a second", 60: "a minute", 3600: "an hour", 86400: "a day"}
	if each, found := words[u.Seconds]; found {
		return each
	}
	return "per " + u.Name
}

// UnitFor returns the unit in which a time reads best: up to seconds, the
// largest that it fills.
func UnitFor(seconds float64) Unit {
	for _, u := range []Unit{{"s", 1}, {"ms", 1e-3}, {"µs", 1e-6}} {
		if seconds == 0 || Tidy(seconds) >= u.Seconds {
			return u
		}
	}
	return Unit{"ns", 1e-9}
}

// Duration writes a time with its unit, such as "2.5 ms".
func Duration(seconds float64) string {
	u := UnitFor(seconds)
	if seconds >= 1e6 && seconds < 1e9 { // where %g would switch to an exponent
		return fmt.Sprintf("%.0f s", seconds)
	}
	return fmt.Sprintf("%.6g %s", seconds/u.Seconds, u.Name)
}
