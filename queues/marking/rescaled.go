package marking

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"queuelab/queues"
)

// These mistakes leave the numbers right, but not what is said of them.
var (
	wrongUnit   = &mistake{id: WrongUnit}
	offByFactor = &mistake{id: SojournOffByAFactor}
	wrongHeader = &mistake{id: WrongHeader}
)

// everyUnit lists all that a metric might be in. A tick may be any power of ten.
func everyUnit(m queues.Metric) []float64 {
	if m.IsTime() {
		return []float64{1e-6, 1e-3, 1, 1e-9, 1e-8, 1e-7, 1e-5, 1e-4, 1e-2, 0.1}
	}
	return Pins{}.unitsOf(m, 0)
}

// rescaled fits a metric in other units, by a factor of its own, and as each other metric.
func (f fitter) rescaled(m queues.Metric, truth fit) []fit {
	const fewest = 2 // any one value is off by some factor, and may match another metric by chance
	fits := []fit{f.fit(m, fit{fault: wrongUnit, meant: truth.meant}, func(column) []float64 { return everyUnit(m) })}
	if m.IsTime() {
		byFactor := f.fit(m, fit{fault: offByFactor, meant: m}, func(c column) []float64 {
			units := append(f.pins.unitsOf(m, f.tick), c.unit)
			if c.unit > 0 {
				units = []float64{c.unit}
			}
			if len(c.means) >= fewest {
				units = append(units, f.medianWorth(c))
			}
			return slices.DeleteFunc(units, func(unit float64) bool { return !(unit > 0) })
		})
		byFactor.cost += costOfMistake // since the factor is free to take any value
		fits = append(fits, byFactor)
	}
	isN := func(m queues.Metric) bool { return m == queues.EN || m == queues.ENq }
	for _, other := range graded {
		if other == m || isN(other) && isN(m) || truth.strays < fewest {
			continue
		}
		moved := f.fit(m, fit{fault: wrongHeader, meant: other}, func(column) []float64 {
			return Pins{}.unitsOf(other, f.tick)
		})
		if moved.cost += costOfMistake; moved.values == truth.values && f.isTelling(m, moved) {
			fits = append(fits, moved)
		}
	}
	for i := range fits {
		fits[i].writtenIn = truth.writtenIn
	}
	return fits
}

// isTelling reports whether some value is far from 0 as the other metric. Almost any small
// number is within the noise of a rare loss.
func (f fitter) isTelling(m queues.Metric, moved fit) bool {
	return slices.ContainsFunc(f.columns[m][0].means, func(one mean) bool {
		truth := f.truths[one.point]
		return widestNoise*truth.exact(moved.meant) > truth.noise(moved.meant, f.runsOf(one.point, 1), true)
	})
}

// medianWorth is the worth of 1 that makes a column of E[T] right, in the median.
func (f fitter) medianWorth(c column) float64 {
	var ratios []float64
	for _, one := range c.means {
		ratios = append(ratios, f.truths[one.point].exact(queues.ET)/one.value)
	}
	slices.Sort(ratios)
	if worth := (ratios[(len(ratios)-1)/2] + ratios[len(ratios)/2]) / 2; !math.IsInf(worth, 0) {
		return worth
	}
	return 0
}

// describeRescaled words such a mistake for a value in the given column. The remedy may be "".
func (f fit) describeRescaled(v *Value, column int) (cause, remedy string) {
	switch f.fault {
	case wrongHeader:
		return fmt.Sprintf("under the wrong header: these are values of %v", f.meant), ""
	case wrongUnit:
		return fmt.Sprintf("wrong unit: right as %s, not as %s",
			unitName(v.Metric, f.worth[column]), unitName(v.Metric, f.writtenIn[column])), ""
	}
	// At a given ρ, the service time L/C scales E[T] and nothing else.
	const furthest = 100 // beyond which nobody chose another packet length
	factor, link := roundish(f.writtenIn[column]/f.worth[column]), v.Point.Model.Link
	remedy = "One factor in every E[T] suggests another unit of time: give it with --et-unit, or --tick"
	if link.L > 0 && !v.Point.ByRate && max(factor, 1/factor) <= furthest {
		remedy = fmt.Sprintf("Those values of E[T] would fit -L %.0f, or -C %.0f: check which the student was given",
			link.L*factor, link.C/factor)
	}
	return fmt.Sprintf("E[T] is %.3g times the exact value throughout its column", factor), remedy
}

// roundish gives a measured factor the fewest digits that keep it within a long
// run's error. It looks at the inverse too, so that a sixth stays a sixth.
func roundish(x float64) float64 {
	const longRunsError = 0.02
	if 0 < x && x < 1 {
		return 1 / roundish(1/x)
	}
	for digits := range 2 {
		short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits, 64), 64)
		if math.Abs(short/x-1) < longRunsError {
			return short
		}
	}
	return x
}
