package marking

import (
	"math"
	"slices"
	"strings"

	"queuelab/queues"
)

// columnMean is the mean of what one column says of one point, as it was written.
type columnMean struct {
	point       *Point
	value, step float64
	count       int
}

// bareColumns finds the columns whose numbers need a unit and state none.
func bareColumns(points []*Point) (columns []columnKey, means map[columnKey][]columnMean) {
	means = map[columnKey][]columnMean{}
	for _, m := range []queues.Metric{queues.ET, queues.PIdle, queues.PLoss} {
		for _, p := range points {
			for r := range p.reports(m) {
				if r.Unit > 0 {
					continue
				}
				key := columnKey{m, r.Column}
				list := means[key]
				if list == nil {
					columns = append(columns, key)
				}
				if list == nil || list[len(list)-1].point != p {
					list = append(list, columnMean{point: p, step: r.Step})
					means[key] = list
				}
				mean := &list[len(list)-1]
				mean.count++
				mean.value, mean.step = mean.value+(r.Value-mean.value)/float64(mean.count), min(mean.step, r.Step)
			}
		}
	}
	return columns, means
}

// unitsOf lists the units that the pins leave open for a metric, the manual's first.
func (g grader) unitsOf(m queues.Metric, tick float64) []float64 {
	switch pins := g.pins; {
	case m.IsTime() && pins.TimeUnit > 0:
		return []float64{pins.TimeUnit}
	case m.IsTime() && tick > 0:
		return []float64{tick, 1e-6, 1e-3, 1}
	case m.IsTime():
		return []float64{1e-6, 1e-3, 1}
	case !m.IsProbability() || pins.Percent != nil && !*pins.Percent:
		return []float64{1}
	case pins.Percent != nil:
		return []float64{percent}
	}
	return []float64{1, percent}
}

// settleUnits gives each column the unit in which it passes, or else fits best. Where
// that leaves a choice, as a column of zeros does, it is the unit of the column before.
func (g grader) settleUnits(c Convention, means map[columnKey][]columnMean, tick float64) map[columnKey]float64 {
	units := map[columnKey]float64{}
	for i, key := range c.columns {
		candidates := g.unitsOf(key.metric, tick)
		if i > 0 && c.columns[i-1].metric.IsTime() == key.metric.IsTime() {
			candidates = slices.Insert(candidates, 0, units[c.columns[i-1]])
		}
		least := math.Inf(1)
		for _, unit := range candidates {
			var marks []Value
			for _, mean := range means[key] {
				v := Value{Reported: mean.value * unit, Unit: unit, step: mean.step * unit, meant: key.metric}
				v.Point, v.truth = mean.point, g.oracle.of(c.model(mean.point.Model))
				marks = append(marks, g.judge(v, mean.point.Seconds))
			}
			if misfit := misfitOfUnit(marks); misfit*leeway < least {
				units[key], least = unit, misfit
			}
		}
	}
	return units
}

// misfitOfUnit puts a unit in which a column passes before any in which it does not. Among
// those, the large probabilities decide: a tiny one is near 0 in either unit.
func misfitOfUnit(marks []Value) float64 {
	misfit, passes := sumUp(marks)
	if passes {
		return misfit
	}
	sum, weights := 0.0, 0.0
	for _, v := range marks {
		if v.meant.IsProbability() && v.hasExact() {
			sum, weights = sum+v.Exact*v.misfit, weights+v.Exact
		}
	}
	if weights > 0 {
		misfit = sum / weights
	}
	return unexplained + misfit
}

// describeUnits says what the columns without a unit were taken to be in.
func (c Convention) describeUnits() (choices []string) {
	names := map[queues.Metric][]string{}
	for _, key := range c.columns {
		if name := unitName(key.metric, c.units[key]); !slices.Contains(names[key.metric], name) {
			names[key.metric] = append(names[key.metric], name)
		}
	}
	describe := func(m queues.Metric) {
		if names[m] != nil {
			choices = append(choices, m.String()+" is in "+strings.Join(names[m], ", then in "))
		}
	}
	describe(queues.ET)
	if both := slices.Compact(slices.Concat(names[queues.PIdle], names[queues.PLoss])); len(both) == 1 {
		return append(choices, "probabilities are "+both[0])
	}
	describe(queues.PIdle)
	describe(queues.PLoss)
	return choices
}

func unitName(m queues.Metric, unit float64) string {
	switch {
	case m.IsTime():
		return strings.TrimPrefix(queues.Duration(unit), "1 ")
	case unit == percent:
		return "percentages"
	}
	return "fractions"
}
