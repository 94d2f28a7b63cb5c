package marking

import (
	"cmp"
	"math"
	"slices"

	"queuelab/queues"
)

// column is what one column says of each point. All its numbers have the same unit.
type column struct {
	source *Column
	unit   float64 // 0 if the file does not say
	means  []mean
}

// mean is that of a column's rows for one point, as they were written.
type mean struct {
	point       *Point
	value, step float64
	rows        int
}

func columnsOf(points []*Point) map[queues.Metric][]column {
	type key struct {
		source *Column
		unit   float64
	}
	columns := map[queues.Metric][]column{}
	for _, m := range graded {
		places := map[key]int{}
		for _, p := range points {
			for r := range p.reports(m) {
				at, known := places[key{r.Column, r.Unit}]
				if !known {
					at = len(columns[m])
					places[key{r.Column, r.Unit}] = at
					columns[m] = append(columns[m], column{source: r.Column, unit: r.Unit})
				}
				columns[m][at].add(p, r)
			}
		}
	}
	return columns
}

func (c *column) add(p *Point, r Reported) {
	if len(c.means) == 0 || c.means[len(c.means)-1].point != p {
		c.means = append(c.means, mean{point: p, step: r.Step})
	}
	last := &c.means[len(c.means)-1]
	last.rows++
	last.value, last.step = last.value+(r.Value-last.value)/float64(last.rows), min(last.step, r.Step)
}

// fit is how well one metric's values agree with the truth, or with a mistake.
type fit struct {
	fault *mistake      // nil for the truth
	meant queues.Metric // what the values are values of
	// Each column's numbers fit when 1 is worth this much. The student meant them as writtenIn.
	worth, writtenIn []float64
	score
}

type score struct {
	cost           float64
	values, strays int // the strays are too far off
	rough          int // these are near, but not close
	calm           int // these are within one standard error
	silent         int // these are too small to show any noise
	// excess grows with each value that only its noise excuses, if it is over two standard errors off.
	excess float64
}

func (s score) plus(t score) score {
	return score{
		s.cost + t.cost, s.values + t.values, s.strays + t.strays, s.rough + t.rough,
		s.calm + t.calm, s.silent + t.silent, s.excess + t.excess,
	}
}

func (f fit) id() CauseID {
	if f.fault == nil {
		return ""
	}
	return f.fault.id
}

// explains lets one value in ten stray, since a student may have mistyped one.
func (s score) explains() bool { return 10*s.strays <= s.values }

// bearsOut is the stricter test for a mistake. Noise may excuse any one value that is far from
// what the mistake gives, but not one after the other.
func (s score) bearsOut() bool { return s.explains() && s.excess <= mostCost+float64(s.values)/2 }

// fitter fits metrics to one queue for each point.
type fitter struct {
	grader
	truths      map[*Point]*facts
	likelyShare float64 // the unit to try first for a probability, or 0
}

// fitsOf lists the truth and the mistakes that explain a metric, the best first.
func (f fitter) fitsOf(m, meant queues.Metric, tryMistakes bool) []fit {
	open := func(c column) []float64 {
		units := f.pins.unitsOf(m, f.tick)
		switch {
		case c.unit > 0:
			return []float64{c.unit}
		case m.IsProbability() && slices.Contains(units, f.likelyShare):
			return append([]float64{f.likelyShare}, units...)
		}
		return units
	}
	truth := f.fit(m, fit{meant: meant}, open)
	if truth.strays == 0 || !tryMistakes {
		return []fit{truth}
	}
	var mistaken []fit
	for _, fault := range distortions {
		if fault.metric == m {
			mistaken = append(mistaken, f.fit(m, fit{fault: fault, meant: meant}, open))
		}
	}
	fits := []fit{truth}
	for _, one := range append(mistaken, f.rescaled(m, truth)...) {
		if one.cost += costOfMistake; one.bearsOut() && one.strays < truth.strays {
			fits = append(fits, one)
		}
	}
	slices.SortStableFunc(fits, func(a, b fit) int { return cmp.Compare(a.cost, b.cost) })
	return fits
}

// fit gives each column the unit in which it fits best, from those that are open to it.
func (f fitter) fit(m queues.Metric, result fit, units func(column) []float64) fit {
	for _, c := range f.columns[m] {
		best, bestUnit := score{cost: math.Inf(1)}, 1.0
		for _, unit := range units(c) {
			var sum score
			for _, one := range c.means {
				sum = sum.plus(f.score(one, unit, result))
			}
			if sum.cost*leeway < best.cost {
				best, bestUnit = sum, unit
			}
		}
		result.score, result.worth = result.plus(best), append(result.worth, bestUnit)
	}
	result.writtenIn = result.worth
	return result
}

const (
	// roughly is the lab's own 5%. A mistake is still named so under a tighter tolerance.
	roughly = 0.05
	// closely is the share within which a mistake must give a value that is its only sign.
	closely = 0.025
	// Rounding to ticks moves a right value by about this share, however long the run is.
	leastError = 0.005

	// No one value may decide, so its cost has a limit. A stray costs twice that.
	mostCost    = standardErrors * standardErrors
	costOfStray = 2 * mostCost
)

// score compares one value with what a fit predicts for it.
func (f fitter) score(one mean, unit float64, as fit) score {
	v := Value{
		Point: one.point, Reported: one.value * unit, Unit: unit, step: one.step * unit,
		truth: f.truths[one.point], meant: as.meant, runs: f.runsOf(one.point, one.rows),
	}
	v = f.judge(v)
	predicted, isNear := v.Exact, v.Verdict != Fail
	if !v.hasExact() || math.IsNaN(v.Reported) {
		return score{}
	}
	if as.fault != nil && as.fault.gives != nil && v.truth.isSteady {
		predicted = slices.MinFunc(as.fault.gives(v.truth, v.meant), func(a, b float64) int {
			return cmp.Compare(math.Abs(v.Reported-a), math.Abs(v.Reported-b))
		})
		const widest = 5 // a larger value scatters more, but a tiny exact one says little of how much
		noise := max(v.slack(true), v.slack(false)) * min(max(1, predicted/(v.Exact+tiny)), widest)
		isNear = math.Abs(v.Reported-predicted) <= max(max(f.tolerance, roughly)*predicted, noise)
	}
	// The distance only chooses the nearest unit for values that nothing explains.
	const furthest = 100 // e¹⁰⁰ is beyond the ratio of any two units
	distance := math.Abs(math.Log((math.Abs(v.Reported)+tiny)/(predicted+tiny))) / furthest
	if !isNear || math.IsNaN(distance) {
		return score{cost: costOfStray + min(1, cmp.Or(zeroIfNaN(distance), 1)), values: 1, strays: 1}
	}
	off, noise := math.Abs(v.Reported-predicted), v.slack(true)
	z := off / max(noise/standardErrors, leastError*predicted, v.step/2, tiny)
	result := score{cost: min(z*z, mostCost), values: 1}
	if !v.truth.isSteady && v.meant.IsProbability() { // which is 0 in any unit
		result.cost = 0
	}
	if math.IsNaN(v.errorsOff()) {
		result.silent = 1
	} else if z <= 1 {
		result.calm = 1
	}
	if result.silent == 0 && off > max(f.tolerance, roughly)*predicted {
		result.excess = max(0, result.cost-2*2)
	}
	if z*z > mostCost {
		result.cost += min(1, distance)
	}
	if off > max(closely*predicted, noise, v.step/2) {
		result.rough = 1
	}
	return result
}

// tiny stands in for 0, which has no logarithm.
const tiny = 1e-12

func zeroIfNaN(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return x
}
