// Package show lays results out for people: as facts, tables, notes and figures.
// Start with point.go for one queue and sweep.go for many. This file writes the numbers.
package show

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"queuelab/queues"
)

// None stands for a value that does not exist.
const None = "-"

var shortExponent = strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e")

// Digits writes x to so many significant digits. A very small value gets two
// fewer, to pay for its exponent, and whole digits are never dropped.
func Digits(x float64, digits int) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return None
	case math.IsInf(x, 0):
		return "∞"
	case x == 0:
		return "0"
	case size < 1e-3 || size >= 1e9: // the eye cannot count more zeros, or more digits
		return shortExponent.Replace(strconv.FormatFloat(x, 'e', max(digits-3, 1), 64))
	}
	// Rounding may add a whole digit, as from 9.9996 to 10.00. The 1e-12 is for a power
	// of ten whose logarithm comes out just below a whole number.
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(math.Abs(x), 'e', digits-1, 64), 64)
	return strconv.FormatFloat(x, 'f', max(0, digits-1-int(math.Floor(math.Log10(rounded)+1e-12))), 64)
}

// Given writes a parameter as it could be typed, with commas in large numbers.
// Four digits read well without, and from 1e16 on a float64 does not hold every digit.
// Ten digits keep what people type, and hide the rounding of a change of unit.
func Given(x float64) string {
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return Digits(x, 1)
	case x >= 1e4 && x < 1e16 && x == math.Trunc(x):
		return Count(int64(x))
	}
	return shortExponent.Replace(strconv.FormatFloat(x, 'g', 10, 64))
}

// Short is Given to six digits, for a value that was worked out.
func Short(x float64) string {
	switch rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 6, 64), 64); {
	case x >= 1e5: // the whole digits are six or more, and none is dropped
		return Given(math.Round(x))
	case rounded == 1:
		return Given(x) // a load just below 1 is not 1
	default:
		return Given(rounded)
	}
}

var english = message.NewPrinter(language.English)

// Count writes a whole number with commas.
func Count(n int64) string { return english.Sprint(n) }

// Many writes a count with its noun.
func Many[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(int64(n)) + " " + noun
}

// Amount is Many for a number that need not be whole.
func Amount(x float64, noun string) string {
	if Short(x) != "1" {
		noun += "s"
	}
	return Short(x) + " " + noun
}

// Percent writes a share, with two digits or more.
func Percent(share float64) string {
	if math.IsNaN(share) || math.IsInf(share, 0) {
		return None
	}
	if math.Abs(share) < 1e-3 { // three decimals from here down, so that a percentage has no exponent
		return fmt.Sprintf("%.3f%%", 100*share)
	}
	return Digits(100*share, 2) + "%"
}

// Signed is Percent with its sign.
func Signed(share float64) string {
	if math.Abs(share) < 1e-12 { // only rounding tells the two values apart, so the sign means nothing
		return "0%"
	}
	if text := Percent(share); share < 0 || text == None {
		return text
	}
	return "+" + Percent(share)
}

// List joins words with commas and a final "and".
func List(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

// Column is a metric in a unit.
type Column struct {
	Metric queues.Metric
	Unit   queues.Unit // of a time; otherwise nameless and 1
	period queues.Unit // of a throughput
}

// In returns the column of a metric, with the unit if it is a time.
func In(m queues.Metric, unit queues.Unit) Column {
	if !m.IsTime() {
		unit = queues.Unit{Seconds: 1}
	}
	return Column{Metric: m, Unit: unit}
}

// per gives a throughput for a period other than the second.
func (c Column) per(period queues.Unit) Column {
	if c.Metric == queues.Throughput && period.Seconds != 0 {
		c.Unit.Seconds, c.period = 1/period.Seconds, period
	}
	return c
}

// rateOf is the unit of a rate of some things, such as packets/min.
func rateOf(things string, period queues.Unit) string { return things + "/" + period.OrSecond().Name }

// Ticks is the unit in which the manual asks for times.
func Ticks(l queues.Length) queues.Unit { return queues.Unit{Name: "ticks", Seconds: l.Tick} }

// Name is the metric with its unit, such as "E[T] (ms)".
func (c Column) Name() string {
	if c.period.Name != "" {
		return fmt.Sprintf("%v (/%s)", c.Metric, c.period.Name)
	}
	if c.Unit.Name == "" {
		return c.Metric.String()
	}
	return fmt.Sprintf("%v (%s)", c.Metric, c.Unit.Name)
}

// Header is Name in two lines.
func (c Column) Header() string { return strings.Replace(c.Name(), " (", "\n(", 1) }

// Cell writes a value of the metric.
func (c Column) Cell(x float64, digits int) string { return Digits(x/c.Unit.Seconds, digits) }

// precisely has five digits, which shows how runs differ even when they agree to 0.1%.
func (c Column) precisely(x float64) string { return c.Cell(x, 5) }

// Words writes a value with its unit, for a sentence. Three digits are plenty beside a criterion of 5%.
func (c Column) Words(x float64) string { return strings.TrimSpace(c.Cell(x, 3) + " " + c.Unit.Name) }
