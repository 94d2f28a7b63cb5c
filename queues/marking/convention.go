package marking

import (
	"math"
	"slices"
	"strings"

	"queuelab/queues"
)

// Convention is a set of innocent choices. One set must fit a whole file: chosen
// row by row, they would pass anything.
type Convention struct {
	ENExcludesService, KExcludesService bool
	Percent                             bool
	TimeUnit                            float64
}

// Unit is the worth of 1 in a reported value.
func (c Convention) Unit(m queues.Metric, r Reported) float64 {
	switch {
	case r.Unit > 0:
		return r.Unit
	case m.IsTime():
		return c.TimeUnit
	case m.IsProbability() && c.Percent:
		return 0.01
	}
	return 1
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

// conventions lists the sets that the pins and the points leave open, the
// manual's first.
func conventions(pins Pins, points []*Point) (all []Convention) {
	either := func(pin *bool, matters bool) []bool {
		if pin != nil {
			return []bool{*pin}
		}
		return []bool{false, true}[:map[bool]int{false: 1, true: 2}[matters]]
	}
	units := []float64{1e-6, 1e-3, 1}
	if pins.TimeUnit > 0 {
		units = []float64{pins.TimeUnit}
	} else if !hasBare(points, queues.ET) {
		units = units[:1]
	}
	for _, k := range either(pins.KExcludesService, hasFinite(points)) {
		for _, en := range either(pins.ENExcludesService, hasBare(points, queues.EN)) {
			for _, percent := range either(pins.Percent, hasBare(points, queues.PIdle, queues.PLoss)) {
				for _, unit := range units {
					all = append(all, Convention{en, k, percent, unit})
				}
			}
		}
	}
	return all
}

func hasFinite(points []*Point) bool {
	return slices.ContainsFunc(points, func(p *Point) bool { return p.Model.Finite() })
}

// hasBare reports whether any of the metrics is given without a unit.
func hasBare(points []*Point, metrics ...queues.Metric) bool {
	for _, p := range points {
		for _, row := range p.Rows {
			for _, m := range metrics {
				if r, ok := row[m]; ok && r.Unit == 0 {
					return true
				}
			}
		}
	}
	return false
}

// fit finds the convention that explains the values best. A pass in the
// manual's own reading of N and K always stands. A pass in another reading
// yields only to a mistake that matches more closely: at ρ = 1.5 and K = 5 an
// E[N] of 3.00 is near E[Nq] = 2.93, but it is exactly that of capacity K−1.
// That other reading is then returned too.
func (g grader) fit(points []*Point) (best Convention, marks []Value, passing *Convention) {
	least := math.Inf(1)
	for _, c := range conventions(g.Pins, points) {
		candidate, misfit, passes := g.markAll(points, c), 0.0, true
		for _, m := range candidate {
			misfit, passes = misfit+m.misfit, passes && (m.Verdict == Pass || m.Verdict == NotGradable && m.misfit < roughlyMistake)
		}
		if passes && !c.ENExcludesService && !c.KExcludesService {
			misfit -= unexplained * 2 * float64(len(candidate))
		}
		if passes && passing == nil {
			passing = &c
		}
		if misfit < least-1e-9 {
			best, marks, least = c, candidate, misfit
		}
	}
	if !slices.ContainsFunc(marks, func(m Value) bool { return m.Verdict == Fail }) {
		passing = nil
	}
	return best, marks, passing
}

// Describe names the choices that matter to the points.
func (c Convention) Describe(points []*Point) string {
	counts := map[bool]string{false: " includes the packet in service", true: " leaves out the packet in service"}
	var choices []string
	if hasBare(points, queues.EN) {
		choices = append(choices, "E[N]"+counts[c.ENExcludesService])
	}
	if hasFinite(points) {
		choices = append(choices, "K"+counts[c.KExcludesService])
	}
	if hasBare(points, queues.ET) {
		choices = append(choices, "E[T] is in "+strings.TrimPrefix(strings.Replace(" "+queues.Duration(c.TimeUnit), " 1 ", " ", 1), " "))
	}
	if hasBare(points, queues.PIdle, queues.PLoss) {
		choices = append(choices, "probabilities are "+map[bool]string{false: "fractions", true: "percentages"}[c.Percent])
	}
	if choices == nil {
		return "the units are as written"
	}
	return strings.Join(choices, "; ")
}
