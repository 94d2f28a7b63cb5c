package show

import (
	"fmt"
	"slices"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/chart"
	"queuelab/report/internal/doc"
)

// Comparison is the tick model against the event engine, over a sweep.
type Comparison struct {
	study.Comparison
	Axes []request.Axis
}

// Sweep is the event engine's side.
func (c Comparison) Sweep() Sweep { return Sweep{c.Event.Points, c.Axes} }

// Table has a row for each queue, metric and tick length.
func (c Comparison) Table(metrics []queues.Metric) doc.Table {
	s := c.Sweep()
	t := doc.Table{}
	for _, axis := range c.Axes {
		t.Header = append(t.Header, axis.String())
	}
	t.Text, t.Keys = []int{len(c.Axes)}, len(c.Axes)+2
	t.Header = append(t.Header, "Metric", "Tick", "Tick\nmodel", "Event", "Exact", "Tick −\nevent", "95% ±")
	for i := range s.Points {
		event := &s.Points[i]
		var keys []string
		for _, axis := range c.Axes {
			keys = append(keys, Short(axis.Of(event.Model)))
		}
		for _, m := range metrics {
			column, e := In(m, TimeUnit(s.Points)), event.Of(m)
			for _, results := range c.Ticks {
				p := &results.Points[i]
				difference := p.Of(m).Minus(e)
				names := []string{column.Name(), queues.Duration(p.Tick)}
				means := []string{column.Cell(p.Of(m).Mean, 5), column.Cell(e.Mean, 5), column.Cell(e.Exact, 5)}
				gap := []string{column.Cell(difference.Mean, 3), column.Cell(difference.HalfWidth, 2)}
				t.Rows = append(t.Rows, slices.Concat(keys, names, means, gap))
			}
		}
	}
	return t
}

// Figure shows the tick error against the tick's length. With one tick length
// it shows both engines over the exact curve.
func (c Comparison) Figure(metrics []queues.Metric) chart.Figure {
	s := c.Sweep()
	if len(c.Ticks) == 1 {
		var curves []Curve
		ticks := Sweep{c.Ticks[0].Points, c.Axes}.Curves()
		for i, curve := range s.Curves() {
			ticked := ticks[i]
			ticked.Label, curve.Label = "tick "+curve.Label, "event "+curve.Label
			curves = append(curves, ticked, curve)
		}
		return s.Figure(curves, metrics)
	}

	f := chart.Figure{
		Title: "Tick error of " + s.title(),
		Key:   "The tick model minus the event engine, run by run on the same random numbers, with 95% intervals.",
	}
	for _, m := range metrics {
		f.Panels = append(f.Panels, c.errorPanel(In(m, TimeUnit(s.Points))))
	}
	return f
}

// errorPanel has a series for each queue: the tick's error in one metric, by the tick's length.
func (c Comparison) errorPanel(column Column) chart.Panel {
	tickUnit := queues.UnitFor(c.Ticks[0].Points[0].Tick)
	panel := chart.Panel{
		X: chart.Axis{Label: fmt.Sprintf("Tick (%s, log scale)", tickUnit.Name), Log: true},
		Y: chart.Axis{Label: "Error in " + AxisLabel(column)},
	}
	m, unit := column.Metric, column.Unit.Seconds
	for i := range c.Event.Points {
		event := &c.Event.Points[i]
		series := chart.Series{Label: label(event.Model, c.Axes)}
		for _, results := range c.Ticks {
			p := &results.Points[i]
			d := p.Of(m).Minus(event.Of(m))
			point := chart.Point{X: p.Tick / tickUnit.Seconds, Y: d.Mean / unit, HalfWidth: d.HalfWidth / unit}
			series.Points = append(series.Points, point)
		}
		series.Line = series.Points
		panel.Series = append(panel.Series, series)
	}
	return panel
}
