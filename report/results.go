// Package report prints results: as tables, CSV, JSON or Markdown, and as plots.
// The results bring their own verdicts and warnings; it only lays them out.
// Start with [Run]. There is a function for each command, which puts together the
// tables of internal/show or the objects of internal/data.
package report

import (
	"bytes"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/chart"
	"queuelab/report/internal/data"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/files"
	"queuelab/report/internal/show"
)

// Run prints one queue run by run, or a scenario part by part.
func Run(w io.Writer, asked request.Simulation, r study.Results) error {
	if asked.Every > 0 {
		return overTime(w, asked, r)
	}
	if r.Points[0].Kind == study.Queue {
		return write(w, asked, r, func() doc.Document { return queueDocument(r, asked.Per) })
	}
	return write(w, asked, r, func() doc.Document { return scenarioDocument(r) })
}

// Sweep prints a row for each point, and draws the plot if one was asked for.
func Sweep(w io.Writer, asked request.Simulation, r study.Results) error {
	if asked.Variants != nil || asked.Difference {
		return compared(w, asked, r)
	}
	if asked.Every > 0 {
		return overTime(w, asked, r)
	}
	s := show.Sweep{Points: r.Points, Axes: asked.Swept}
	if asked.Plot == "" {
		return sweepRows(w, asked, s, r) // as the last step, so that the points are freed once they are in a table
	}
	if err := sweepRows(w, asked, s, r); err != nil {
		return err
	}
	if asked.Distribution {
		return plot(asked.Plot, show.OccupancyFigure(show.Family(r.Points), r.Points, s.Label), asked.Warn)
	}
	return plot(asked.Plot, s.Figure(s.Curves(), graphs(asked, s)), asked.Warn)
}

func sweepRows(w io.Writer, asked request.Simulation, s show.Sweep, r study.Results) error {
	if first := r.Points[0]; first.Kind != study.Queue || first.Counts == nil && len(r.Points) == 1 {
		return Run(w, asked, r) // a scenario, and the exact values of one queue, have tables of their own
	}
	return write(w, asked, r, func() doc.Document { return sweepDocument(s, r, asked.Per) })
}

func write(w io.Writer, asked request.Simulation, r study.Results, document func() doc.Document) error {
	if r.Points[0].Poisson != nil && asked.Every == 0 {
		document = func() doc.Document { return recordedDocument(asked, r) }
	}
	label := show.PartName
	if r.Points[0].Kind == study.Queue {
		label = show.Sweep{Points: r.Points, Axes: asked.Swept}.Label
	}
	return show.Output[data.Results]{
		Document: func() doc.Document { return append(document(), show.Workings(r.Points, label)...) },
		Object:   func() data.Results { return data.Of(r.Points, r.Generator) },
		Rows:     data.Results.Rows,
	}.Write(w, asked.Format)
}

func heading(name string, r study.Results) doc.Heading {
	if r.Points[0].Counts == nil {
		return doc.Heading{Level: 1, Text: name + ": exact values"}
	}
	return doc.Heading{Level: 1, Text: fmt.Sprintf("%s on the %v engine, seed %d", name, r.Plan.Engine, r.Plan.Seed)}
}

func queueDocument(r study.Results, per request.Period) doc.Document {
	p := &r.Points[0]
	d := doc.Document{heading(p.Name, r), append(show.QueueFacts(r.Points, per), show.RunFacts(r)...)}
	if p.Counts == nil {
		d.Add(show.Measures(p, p.Metrics))
	} else if d.Add(show.Runs(p)); r.Plan.Detail {
		d.Add(show.Measures(p, show.Details(p)))
	}
	if p.Occupancy != nil {
		d.Add(show.Occupancy(p))
	}
	return append(d, show.Verdict(p, r.Plan)...)
}

func sweepDocument(s show.Sweep, r study.Results, per request.Period) doc.Document {
	facts := append(show.QueueFacts(r.Points, per), show.RunFacts(r)...)
	d := doc.Document{heading(show.Family(r.Points), r), facts, s.Table(s.Metrics(), false)}
	if r.Plan.Detail {
		d.Add(s.Table(append([]queues.Metric{queues.ENq}, show.Details(&r.Points[0])...), false))
	}
	if show.SampledValues(r.Points...) > 0 {
		d.Add(s.SampledTable())
	}
	return append(d, show.Verdicts(r.Points, r.Plan, s.Label)...)
}

func scenarioDocument(r study.Results) doc.Document {
	s := r.Points[0].Scenario
	size := show.Many(len(s.Stations), "station")
	if len(s.Populations) > 0 {
		size = show.Many(len(s.Populations), "population") + ", " + size
	}
	if len(s.Sources) > 0 {
		size = show.Many(len(s.Sources), "source") + ", " + size
	}
	if len(s.Stations) == 1 {
		size += fmt.Sprintf(" (%v)", s.Stations[0].Discipline)
	}
	facts := append(doc.Facts{{"Network", size}}, show.PatienceFacts(s)...)
	if s.Title != "" {
		facts = append(doc.Facts{{"Title", s.Title}}, facts...)
	}
	d := append(doc.Document{heading("Scenario", r), append(facts, show.RunFacts(r)...)}, show.Scenario(r.Points)...)
	return append(d, show.Verdicts(r.Points, r.Plan, show.PartName)...)
}

func graphs(asked request.Simulation, s show.Sweep) []queues.Metric {
	if asked.Graphs != nil {
		return asked.Graphs
	}
	return s.Metrics()
}

func plot(path string, figure chart.Drawing, warn request.Warn) error {
	draw := figure.WriteSVG
	if strings.EqualFold(filepath.Ext(path), ".png") {
		draw = figure.WritePNG
		if warning := chart.PNGWarning(figure); warning != "" && warn != nil {
			warn(warning + " An SVG file has no such limit.")
		}
	}
	var content bytes.Buffer
	if err := draw(&content); err != nil {
		return err
	}
	return files.Replace(path, content.Bytes())
}
