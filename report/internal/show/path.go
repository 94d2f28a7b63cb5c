package show

import (
	"fmt"
	"math"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/chart"
)

// PathFigure draws N against time, and each running mean beside its exact value.
// The point is the queue, a scenario's whole, or the bottleneck of a closed network.
func PathFigure(p *study.Point, path study.Path) chart.Figure {
	var f chart.Figure
	where := "in the system"
	switch p.Kind {
	case study.Queue:
		f.Title = fmt.Sprintf("%s at ρ = %s", p.Name, Short(p.Rho))
		if p.Servers == queues.Unlimited {
			f.Title = p.Name
		}
	case study.Station:
		f.Title, where = "The bottleneck, station "+p.Name, "at the station"
	default:
		f.Title = "The whole scenario"
	}
	f.Title += fmt.Sprintf(": run 1 on the %v engine, seed %d", p.Engine, p.Seed)
	f.Key = "N is the number of packets " + where + ". Each metric is shown as counted up to that time."

	if path.Complete {
		f.Panels = append(f.Panels, levelPanel(p, "time", staircase(path.Steps)))
	} else {
		f.Panels = append(f.Panels,
			levelPanel(p, "the start of the run", staircase(path.Steps)),
			levelPanel(p, fmt.Sprintf("the whole run, at %d instants", len(path.Samples)), path.Samples))
	}
	drawn := []queues.Metric{queues.EN, queues.ET, queues.PIdle, queues.PLoss, queues.PAbandon, queues.ServiceLevel}
	for _, m := range drawn {
		if measured := !math.IsNaN(p.Of(m).Mean); measured && (m != queues.PLoss || p.CanLose) {
			f.Panels = append(f.Panels, runningPanel(p, In(m, TimeUnit([]study.Point{*p})), path.Readings))
		}
	}
	if p.Warmup > 0 {
		end := queues.Duration(float64(p.Warmup) * p.Tick)
		f.Note = "The metrics are counted from the end of the warm-up, at " + end + "."
	}
	return f
}

// staircase holds each level until the next.
func staircase(steps []study.Level) (corners []study.Level) {
	for i, step := range steps {
		if i > 0 {
			corners = append(corners, study.Level{Seconds: step.Seconds, Present: steps[i-1].Present})
		}
		corners = append(corners, step)
	}
	return corners
}

func levelPanel(p *study.Point, span string, levels []study.Level) chart.Panel {
	unit := queues.UnitFor(levels[len(levels)-1].Seconds)
	var line []chart.Point
	for _, l := range levels {
		line = append(line, chart.Point{X: l.Seconds / unit.Seconds, Y: float64(l.Present)})
	}
	return chart.Panel{
		X: chart.Axis{Label: span + " (" + unit.Name + ")"}, Y: chart.Axis{Label: "N (packets)"},
		Series: besideExact(line, p.Of(queues.EN).Exact),
	}
}

// runningPanel has a logarithmic time axis, on which the early wandering and the
// late calm both have room.
func runningPanel(p *study.Point, c Column, readings []queues.Counters) chart.Panel {
	var line []chart.Point
	for _, r := range readings {
		line = append(line, chart.Point{X: r.Elapsed / r.PerSecond, Y: r.Value(c.Metric) / c.Unit.Seconds})
	}
	return chart.Panel{
		X: chart.Axis{Label: "time counted (s, log scale)", Log: true}, Y: chart.Axis{Label: AxisLabel(c)},
		Series: besideExact(line, p.Of(c.Metric).Exact/c.Unit.Seconds),
	}
}

// besideExact adds a level line at the exact value, if there is a finite one.
func besideExact(line []chart.Point, exact float64) []chart.Series {
	series := []chart.Series{{Label: "run 1", Line: line}}
	if len(line) > 0 && !math.IsNaN(exact) && !math.IsInf(exact, 0) {
		level := []chart.Point{{X: line[0].X, Y: exact}, {X: line[len(line)-1].X, Y: exact}}
		series = append(series, chart.Series{Label: "exact mean", Line: level})
	}
	return series
}
