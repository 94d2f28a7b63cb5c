package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
)

// configure sets an axis to round limits that hold the values.
func (a Axis) configure(axis *plot.Axis, values []float64, fromZero bool) {
	axis.Label.Text, axis.Label.TextStyle.Font, axis.Label.Padding = a.Label, lettering(9.5).Font, 3
	axis.Tick.Label.Font, axis.Tick.Length, axis.Padding = lettering(8.5).Font, 4, 5

	values = slices.DeleteFunc(values, func(x float64) bool { return !a.shows(x) })
	if len(values) == 0 {
		values = []float64{1}
	}
	low, high := slices.Min(values), slices.Max(values)
	var ticks plot.ConstantTicks
	if a.Log {
		first, last := math.Floor(math.Log10(low)+1e-9), math.Ceil(math.Log10(high)-1e-9)
		last = max(last, first+1)
		for power, step := last, math.Ceil((last-first)/9); power >= first; power -= step {
			ticks = append(ticks, tick(math.Pow10(int(power))))
		}
		axis.Scale, axis.Min, axis.Max = plot.LogScale{}, math.Pow10(int(first)), math.Pow10(int(last))
	} else {
		if fromZero || high-low <= 1e-9*high {
			low, high = min(low, 0), max(high, 0)
		}
		if low == high {
			high = 1
		}
		step := roundStep((high - low) / 7)
		first, last := math.Floor(low/step+1e-6), math.Ceil(high/step-1e-6)
		axis.Min, axis.Max = first*step, last*step
		if !fromZero && low != 0 { // along x the data fill the width
			first, last, axis.Min, axis.Max = math.Ceil(low/step-1e-6), math.Floor(high/step+1e-6), low-step/1e3, high+step/1e3
		}
		for i := first; i <= last; i++ {
			ticks = append(ticks, tick(i*step))
		}
	}
	axis.Tick.Marker = ticks
}

func tick(x float64) plot.Tick {
	label := strconv.FormatFloat(x, 'g', 7, 64)
	if x == 0 {
		label = "0"
	}
	return plot.Tick{Value: x, Label: strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e").Replace(label)}
}

// roundStep returns the next of 1, 2, 5, 10, … at or above x.
func roundStep(x float64) float64 {
	decade := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, step := range []float64{1, 2, 5} {
		if step*decade >= x {
			return step * decade
		}
	}
	return 10 * decade
}
