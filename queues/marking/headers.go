package marking

import (
	"fmt"
	"math"
	"slices"

	"queuelab/queues"
)

// Right numbers may stand under a header that names another metric, or another unit.

// nameWrongHeader finds a column that holds another metric, in any of its units.
func (g grader) nameWrongHeader(f *File, values []*Value) {
	// Most of such a column fails. One value may match another metric by chance, so it must
	// match closely, and its neighbour must fail too.
	if 2*count(values, (*Value).isUnexplained) <= len(values) || len(values) == 1 && f.Count(Fail) == 1 {
		return
	}
	for _, other := range graded {
		isN := func(m queues.Metric) bool { return m == queues.EN || m == queues.ENq }
		if m := values[0].Metric; other == m || isN(other) && isN(m) {
			continue
		}
		if _, fits := g.unitThatFits(values, other, f.Tick); fits != nil {
			blame(values, fits, fmt.Sprintf("under the wrong header: these are values of %v", other))
			return
		}
	}
}

// nameWrongUnit finds fractions that are said to be percentages, or the reverse.
func (g grader) nameWrongUnit(f *File, values []*Value) {
	if count(values, (*Value).isUnexplained) == 0 || !values[0].Metric.IsProbability() {
		return
	}
	if unit, fits := g.unitThatFits(values, values[0].Metric, f.Tick); fits != nil {
		blame(values, fits, "right as "+unitName(values[0].Metric, unit)+", which is not the unit that was given")
	}
}

// unitThatFits finds a unit in which the values are right for a metric as a whole, with a test
// of whether one is. The test is nil if there is no such unit.
func (g grader) unitThatFits(values []*Value, m queues.Metric, tick float64) (float64, func(*Value) bool) {
	for _, unit := range (grader{}).unitsOf(m, tick) {
		moved := func(v *Value) Value {
			other, scale := *v, unit/v.Unit
			other.meant, other.Unit, other.Reported, other.step = m, unit, v.Reported*scale, v.step*scale
			return g.judge(other, v.Point.Seconds)
		}
		fits := func(v *Value) bool {
			other := moved(v)
			return other.Verdict == Pass && (len(values) > 1 || other.misfit == nearTruth)
		}
		// Wide noise lets anything pass, so some value must come far nearer than it was. 0 is no sign of a loss.
		telling := func(v *Value) bool {
			const farOff, farNearer = 0.3, 4
			return v.Reported != 0 && fits(v) && v.distance() > max(farOff, farNearer*moved(v).distance())
		}
		if slices.ContainsFunc(values, telling) && explainsAll(values, fits) {
			return unit, fits
		}
	}
	return 0, nil
}

// distance is the logarithm of the factor by which a value is off.
func (v Value) distance() float64 {
	const tiny = 1e-12 // stands in for 0, which has no logarithm
	return math.Abs(math.Log((math.Abs(v.Reported) + tiny) / (v.Exact + tiny)))
}
