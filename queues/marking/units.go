package marking

import (
	"slices"
	"strings"

	"queuelab/queues"
)

// unitsOf lists the units that the pins leave open for a metric, the manual's first.
func (pins Pins) unitsOf(m queues.Metric, tick float64) []float64 {
	switch {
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
	case m.IsTime() && unit == queues.UnitFor(unit).Seconds:
		return queues.UnitFor(unit).Name
	case m.IsTime():
		return "ticks of " + queues.Duration(unit)
	case unit == percent:
		return "percentages"
	}
	return "fractions"
}
