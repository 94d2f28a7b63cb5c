//go:build !light

package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"

	"queuelab/queues"
)

// scale maps a value to its place on an axis, from 0 to 1.
type scale func(float64) float64

// configure gives an axis round limits that hold the values. gonum's axis always
// runs from 0 to 1, because it makes room for its label at the value 0.5.
func (a Axis) configure(axis *plot.Axis, values []float64, fromZero bool, steps float64) (place scale) {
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
		place = func(x float64) float64 { return (math.Log10(max(x, 1e-320)) - first) / (last - first) }
	} else {
		if fromZero || high-low <= 1e-9*high {
			low, high = min(low, 0), max(high, 0)
		}
		if low == high {
			high = 1
		}
		step := queues.RoundUp((high - low) / steps)
		if !slices.ContainsFunc(values, func(x float64) bool { return x != math.Trunc(x) }) && high > 1 {
			step = max(step, 1)
		}
		if fromZero { // along x the data fill the width
			low, high = math.Floor(low/step+1e-6)*step, math.Ceil(high/step-1e-6)*step
		}
		for i := math.Ceil(low/step - 1e-6); i*step <= high+step/1e6; i++ {
			ticks = append(ticks, tick(i*step))
		}
		place = func(x float64) float64 { return (x - low) / (high - low) }
	}
	for i := range ticks {
		ticks[i].Value = min(max(place(ticks[i].Value), 0), 1)
	}
	axis.Min, axis.Max, axis.Tick.Marker = 0, 1, ticks
	return place
}

func tick(x float64) plot.Tick {
	label := strconv.FormatFloat(x, 'g', 7, 64)
	if x == 0 {
		label = "0"
	}
	return plot.Tick{Value: x, Label: strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e").Replace(label)}
}
