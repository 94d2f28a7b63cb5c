package show

import (
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/chart"
	"queuelab/report/internal/doc"
)

// intervalMetrics lists what is worth showing of the points' intervals.
func intervalMetrics(points []study.Point) (shown []queues.Metric) {
	for _, m := range []queues.Metric{queues.EN, queues.NAtEnd, queues.ET, queues.PIdle, queues.PLoss} {
		isKnown := func(i study.Interval) bool { return !math.IsNaN(i.Of(m).Mean) || !math.IsNaN(i.Of(m).Exact) }
		hasIt := func(p study.Point) bool {
			return (m != queues.PLoss || p.CanLose) && slices.ContainsFunc(p.Intervals, isKnown)
		}
		if slices.ContainsFunc(points, hasIt) {
			shown = append(shown, m)
		}
	}
	return shown
}

func clockOf(p *study.Point) queues.Unit { return queues.UnitFor(p.Intervals[0].To) }

// Intervals has a row for each interval of a point. It is empty if nothing is known of them.
func Intervals(p *study.Point) doc.Table {
	clock := clockOf(p)
	t := doc.Table{Header: []string{"Up to\n(" + clock.Name + ")"}, Keys: 1}
	for _, interval := range p.Intervals {
		t.Rows = append(t.Rows, []string{Short(queues.Tidy(interval.To / clock.Seconds))})
	}
	hasExact := slices.ContainsFunc(p.Intervals, func(i study.Interval) bool { return !math.IsNaN(i.Of(queues.EN).Exact) })
	for _, m := range intervalMetrics([]study.Point{*p}) {
		c, before := In(m, TimeUnit([]study.Point{*p})).per(p.Per), len(t.Header)
		add := func(header string, cell func(study.Estimate) string) {
			t.Header = append(t.Header, header)
			for i, interval := range p.Intervals {
				t.Rows[i] = append(t.Rows[i], cell(interval.Of(m)))
			}
		}
		exactHeader := c.Header()
		if len(p.Counts) > 0 {
			add(c.Header(), func(e study.Estimate) string { return narrow(c, e.Mean) })
			exactHeader = "exact"
		}
		if len(p.Counts) > 1 {
			add("95% ±", func(e study.Estimate) string { return c.Cell(e.HalfWidth, 2) })
		}
		if hasExact && m != queues.ET {
			add(exactHeader, func(e study.Estimate) string { return narrow(c, e.Exact) })
		}
		t.Group = len(t.Header) - before
	}
	return t
}

// IntervalFigure draws each metric against time, with a curve for each point.
func IntervalFigure(
	title string, points []study.Point, label func(*study.Point) string, metrics []queues.Metric,
) chart.Figure {
	f := chart.Figure{Title: title, Key: "Markers: the mean of the runs in each interval, with 95% intervals."}
	if metrics == nil {
		metrics = slices.DeleteFunc(intervalMetrics(points), func(m queues.Metric) bool { return m == queues.NAtEnd })
	}
	if !math.IsNaN(points[0].Intervals[0].Of(queues.EN).Exact) {
		f.Key += " Lines: exact values."
	}
	if points[0].Counts == nil {
		f.Key = "Exact values."
	}
	clock := queues.UnitFor(points[0].Intervals[len(points[0].Intervals)-1].To)
	for _, m := range metrics {
		c := In(m, TimeUnit(points)).per(points[0].Per)
		panel := chart.Panel{X: chart.Axis{Label: "time (" + clock.Name + ")"}, Y: chart.Axis{Label: AxisLabel(c)}}
		for i := range points {
			series := chart.Series{Label: label(&points[i])}
			for _, interval := range points[i].Intervals {
				e, x := interval.Of(m), (interval.From+interval.To)/2/clock.Seconds
				if m == queues.NAtEnd {
					x = interval.To / clock.Seconds
				}
				y := c.Unit.Seconds
				series.Points = append(series.Points, chart.Point{X: x, Y: e.Mean / y, HalfWidth: e.HalfWidth / y})
				series.Line = append(series.Line, chart.Point{X: x, Y: e.Exact / y})
			}
			panel.Series = append(panel.Series, series)
		}
		f.Panels = append(f.Panels, panel)
	}
	return f
}
