package marking

import (
	"math"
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

// fit marks the file under the convention that explains its values best. A pass in
// the manual's own reading of N and K always stands. A pass in another reading yields
// only to a mistake that matches more closely: at ρ = 1.5 and K = 5 an E[N] of 3.00
// is near E[Nq] = 2.93, but it is exactly that of capacity K−1.
// It returns the file as each convention marks it.
func (g grader) fit(f *File) (readings []File) {
	columns, means := bareColumns(f.Points)
	least, passing := math.Inf(1), ""
	for i, c := range g.countings(f.Points) {
		c.columns = columns
		c.units = g.settleUnits(c, means, f.Tick)
		var marks []Value
		for _, p := range f.Points {
			for _, m := range graded {
				marks = append(marks, g.markRepeats(p, m, c)...)
			}
		}
		readings = append(readings, File{Points: f.Points, Convention: c, Values: marks})
		misfit, passes := sumUp(marks)
		if passes && passing == "" {
			passing = c.String()
		}
		accuses := i > 0 && readings[i].Count(Fail) > 0 && readings[0].Count(Fail) == 0 && !readings[0].isTooNoisy()
		if misfit*leeway < least && !accuses || i == 0 {
			f.Convention, f.Values, least = c, marks, misfit
		}
		if passes && i == 0 && !c.ENExcludesService && !c.KExcludesService {
			break
		}
	}
	if passing != "" && f.Count(Fail) > 0 {
		f.note("The values would be within the tolerance if " + passing +
			", but the mistake fits them better. Pin the convention with its flag if the student states it")
	}
	return readings
}

// sumUp gives the mean misfit of some marks, and says whether they would pass.
func sumUp(marks []Value) (misfit float64, passes bool) {
	passes = true
	for i := range marks {
		misfit += (marks[i].misfit + marks[i].strain()) / float64(len(marks))
		passes = passes && marks[i].Verdict != Fail && marks[i].misfit < roughlyMistake
	}
	return misfit, passes
}

// strain grows from 0 to 1 as a value that passes uses up what is allowed. In the wide noise of a
// short run, nothing else tells two readings apart.
func (v Value) strain() float64 {
	if v.Verdict != Pass || v.Allowed == 0 {
		return 0
	}
	share := (v.Reported - v.Exact) / v.Allowed
	return share * share
}

// countings lists the readings of N and K that the pins leave open, the manual's first.
func (g grader) countings(points []*Point) (all []Convention) {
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
