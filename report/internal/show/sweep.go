package show

import (
	"math"
	"slices"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

// Sweep is points that differ along some axes, or in the keys of --vary.
type Sweep struct {
	Points []study.Point
	Axes   []request.Axis
}

// Label names a point by what tells it from the others.
func (s Sweep) Label(p *study.Point) string { return labelOf(p, s.columns()) }

func label(m queues.Model, axes []request.Axis) string {
	var parts []string
	for _, axis := range axes {
		parts = append(parts, axis.String()+" = "+Short(axis.Of(m)))
	}
	return strings.Join(parts, ", ")
}

// keys are the axes that tell the points apart: ρ, if there is only one point.
func (s Sweep) keys() []request.Axis {
	if len(s.Axes) == 0 {
		return []request.Axis{request.Rho}
	}
	return s.Axes
}

// Metrics are the manual's: E[N], E[T], P_IDLE, and P_LOSS if a buffer is finite.
// Any abandonment and service level follow them.
func (s Sweep) Metrics() []queues.Metric {
	metrics := []queues.Metric{queues.EN, queues.ET}
	canIdle := func(p study.Point) bool { return p.Servers != queues.Unlimited && p.Kind <= study.Station }
	if slices.ContainsFunc(s.Points, canIdle) {
		metrics = append(metrics, queues.PIdle)
	}
	if slices.ContainsFunc(s.Points, func(p study.Point) bool { return p.CanLose }) {
		metrics = append(metrics, queues.PLoss)
	}
	return append(metrics, waitingMetricsOf(s.Points...)...)
}

// Unit is ticks, as the manual asks, wherever they make readable numbers.
func (s Sweep) Unit() queues.Unit {
	unit, first := TimeUnit(s.Points), &s.Points[0]
	if first.Variant != nil { // whose ticks and services may differ
		return unit
	}
	ticks := first.Model.Service.Mean() / first.Tick
	readable := ticks >= 1 && ticks < 1e5 // a service of up to five whole digits
	if first.Counts != nil && first.Model.Plain() && readable {
		return Ticks(first.Length)
	}
	return unit
}

// Table has a row for each point, with each metric beside its exact value.
// The full form always gives the length of the runs, and the intervals if there
// is room for them.
func (s Sweep) Table(metrics []queues.Metric, full bool) doc.Table {
	keys, rho := s.columns(), s.axisKey(request.Rho)
	if first := &s.Points[0]; first.Kind == study.Queue {
		isRho := func(k key) bool { return k.name == rho.name || k.name == "rho" }
		if !slices.ContainsFunc(keys, isRho) && Values(s.Points, request.Rho) != Short(first.Rho) {
			keys = append(keys, rho)
		}
	}
	t := keyTable(s.Points, keys)
	addMetrics(&t, s.Points, metrics, s.Unit(), full && len(metrics) <= 3)
	addLengths(&t, s.Points, full)
	addStability(&t, s.Points)
	return t
}

func addColumn(t *doc.Table, points []study.Point, header string, cell func(*study.Point) string) {
	t.Header = append(t.Header, header)
	for i := range points {
		t.Rows[i] = append(t.Rows[i], cell(&points[i]))
	}
}

// addLengths gives the length of the runs, if it differs or always.
func addLengths(t *doc.Table, points []study.Point, always bool) {
	differs := func(p study.Point) bool { return p.Length != points[0].Length || p.Doublings > 0 }
	if always || slices.ContainsFunc(points, differs) {
		seconds := func(p *study.Point) string { return strings.ReplaceAll(Short(p.Seconds()), ",", "") }
		addColumn(t, points, "T\n(s)", seconds)
	}
}

func addStability(t *doc.Table, points []study.Point) {
	if points[0].Counts != nil {
		addColumn(t, points, "Stable", stableCell)
	}
}

func addMetrics(t *doc.Table, points []study.Point, metrics []queues.Metric, unit queues.Unit, intervals bool) {
	simulated, before := points[0].Counts != nil, len(t.Header)
	for _, m := range metrics {
		c := In(m, unit).per(points[0].Per)
		header, digits := c.Header(), 6
		if simulated {
			write := func(x float64) string { return narrow(c, x) }
			addColumn(t, points, header, func(p *study.Point) string { return Value(p, m, write) })
			header, digits = "exact", 0
		}
		if simulated && intervals {
			addColumn(t, points, "95% ±", func(p *study.Point) string { return interval(p, c) })
		}
		addColumn(t, points, header, func(p *study.Point) string {
			exact := p.Of(m).Exact
			if approximate := p.Approximation.Get(m); !math.IsNaN(approximate) {
				return "≈" + narrow(c, approximate)
			} else if digits > 0 {
				return c.Cell(exact, digits)
			}
			return narrow(c, exact)
		})
	}
	t.Group = (len(t.Header) - before) / len(metrics)
	someGiveUp := slices.ContainsFunc(points, func(p study.Point) bool { return p.ServedOnly(queues.PWait) })
	if someGiveUp && slices.Contains(metrics, queues.PWait) {
		t.Caption = strings.TrimPrefix(t.Caption+". "+waitsServedOnly, ". ")
	}
}

// narrow writes four digits, or for a small probability five decimals.
func narrow(c Column, x float64) string {
	if size := math.Abs(x / c.Unit.Seconds); size >= 1e-3 && size < 1e-2 {
		return c.Cell(x, 3)
	}
	return c.Cell(x, 4)
}
