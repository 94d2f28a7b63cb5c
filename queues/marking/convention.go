package marking

import (
	"slices"
	"strings"

	"queuelab/queues"
)

// Convention is a set of innocent choices. What N and K count holds for a whole file,
// and a unit for a whole column: chosen row by row, they would pass anything.
type Convention struct {
	ENExcludesService, KExcludesService bool

	columns []columnKey // those that state no unit, in the order of graded
	units   map[columnKey]float64
	// Whether the file has anything that the two choices apply to.
	hasEN, hasK bool
}

type columnKey struct {
	metric queues.Metric
	column *Column
}

const percent = 0.01

// unit is the worth of 1 in a reported value.
func (c Convention) unit(m queues.Metric, r Reported) float64 {
	switch {
	case r.Unit > 0:
		return r.Unit
	case m.IsTime() || m.IsProbability():
		return c.units[columnKey{m, r.Column}]
	}
	return 1
}

// Unit is the worth of 1, in seconds or as a fraction, in the first column of a metric
// that states no unit. It is 0 if there is no such column.
func (c Convention) Unit(m queues.Metric) float64 {
	if i := slices.IndexFunc(c.columns, func(k columnKey) bool { return k.metric == m }); i >= 0 {
		return c.units[c.columns[i]]
	}
	return 0
}

// model is the queue that the student meant.
func (c Convention) model(m queues.Model) queues.Model {
	if c.KExcludesService && m.Finite() {
		m.Capacity += m.Servers
	}
	return m
}

// metric is the metric that the student meant.
func (c Convention) metric(m queues.Metric) queues.Metric {
	if c.ENExcludesService && m == queues.EN {
		return queues.ENq
	}
	return m
}

// conventions lists the readings of N and K that the pins leave open, the manual's first.
func (g grader) conventions(points []*Point) (all []Convention) {
	var hasEN, hasK bool
	for _, p := range points {
		hasK = hasK || p.Model.Finite()
		for range p.reports(queues.EN) {
			hasEN = true
			break
		}
	}
	choices := func(pin *bool, matters bool) []bool {
		switch {
		case pin != nil:
			return []bool{*pin}
		case matters:
			return []bool{false, true}
		}
		return []bool{false}
	}
	for _, k := range choices(g.pins.KExcludesService, hasK) {
		for _, en := range choices(g.pins.ENExcludesService, hasEN) {
			all = append(all, Convention{ENExcludesService: en, KExcludesService: k, hasEN: hasEN, hasK: hasK})
		}
	}
	return all
}

// String names the choices that matter to the file.
func (c Convention) String() string {
	counts := func(excludes bool) string {
		if excludes {
			return " leaves out the packet in service"
		}
		return " includes the packet in service"
	}
	var choices []string
	if c.hasEN {
		choices = append(choices, "E[N]"+counts(c.ENExcludesService))
	}
	if c.hasK {
		choices = append(choices, "K"+counts(c.KExcludesService))
	}
	if choices = append(choices, c.describeUnits()...); choices == nil {
		return "the units are as written"
	}
	return strings.Join(choices, "; ")
}
