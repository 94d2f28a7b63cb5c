package report

import (
	"io"
	"slices"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues/study"
	"queuelab/report/internal/chart"
	"queuelab/report/internal/data"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// compared prints a sweep with --vary or --difference, and draws the plot if one was asked for.
func compared(w io.Writer, asked request.Simulation, r study.Results) error {
	if asked.Parts != nil {
		r.Points = onlyParts(r.Points, asked.Parts...)
	}
	s := show.Sweep{Points: r.Points, Axes: asked.Swept}
	var differences study.Differences
	if asked.Difference {
		differences = study.MinusFirst(r.Points)
	}
	output := show.Output[data.Results]{
		Document: func() doc.Document {
			d := variedDocument(s, r, asked)
			if asked.Difference {
				d.Add(s.Differences(differences)...)
			}
			return append(d, show.Workings(r.Points, s.PartLabel)...)
		},
		Object: func() data.Results { return data.OfDifferences(r, differences) },
		Rows:   data.Results.Rows,
	}
	if asked.Every > 0 {
		output.Rows = data.Results.VariedIntervalRows
	}
	if asked.Plot == "" {
		return output.Write(w, asked.Format) // as the last step, like that of Sweep
	}
	if err := output.Write(w, asked.Format); err != nil {
		return err
	}
	return plot(asked.Plot, variedFigure(s, asked), asked.Warn)
}

// onlyParts keeps the stations and classes that have one of the names.
func onlyParts(points []study.Point, names ...string) []study.Point {
	return slices.DeleteFunc(slices.Clone(points), func(p study.Point) bool { return !slices.Contains(names, p.Name) })
}

func variedDocument(s show.Sweep, r study.Results, asked request.Simulation) doc.Document {
	if asked.Variants == nil {
		return sweepDocument(s, r, asked.Per)
	}
	resultsOf := func(points []study.Point) study.Results {
		return study.Results{Points: points, Plan: points[0].Variant.Plan, Generator: r.Generator}
	}
	title := doc.Heading{Level: 1, Text: s.Name()}
	headings := func(points []study.Point) []doc.Heading {
		return []doc.Heading{heading(title.Text, resultsOf(points))}
	}
	if shared := show.Shared(s, headings); len(shared) > 0 {
		title = shared[0]
	}
	facts := doc.Facts(show.Shared(s, func(points []study.Point) [][2]string {
		return append(systemFacts(points, asked.Per), show.RunFacts(resultsOf(points))...)
	}))
	if fixed := s.Fixed(); fixed != nil {
		facts = append(facts, [2]string{"Changed", strings.Join(fixed, ", ")})
	}
	d := doc.Document{title}
	if len(facts) > 0 {
		d.Add(facts)
	}
	if asked.Every > 0 {
		return append(d, variedIntervals(s)...)
	}
	return slices.Concat(d, s.VariedTables(r.Plan.Detail), show.Verdicts(r.Points, r.Plan, s.PartLabel))
}

// systemFacts describes what was simulated in one variant.
func systemFacts(points []study.Point, per request.Period) doc.Facts {
	s := points[0].Scenario
	switch {
	case s == nil:
		return show.QueueFacts(points, per)
	case s.Title == "":
		return show.PatienceFacts(s)
	}
	return append(doc.Facts{{"Based on", s.Title}}, show.PatienceFacts(s)...)
}

func variedIntervals(s show.Sweep) (d doc.Document) {
	for i := range s.Points {
		t := show.Intervals(&s.Points[i])
		if t.Caption = s.PartLabel(&s.Points[i]); len(t.Header) > 1 {
			d.Add(t)
		} else {
			d.Add(doc.Note("There are no exact values over time for " + t.Caption + `. "queuelab sweep" simulates it.`))
		}
	}
	return d
}

func variedFigure(s show.Sweep, asked request.Simulation) chart.Figure {
	if s.Points[0].Scenario != nil && asked.Parts == nil {
		s.Points = onlyParts(s.Points, study.Whole.String())
	}
	if asked.Every > 0 {
		return show.IntervalFigure(s.Name()+" over time", s.Points, s.PartLabel, asked.Graphs)
	}
	if asked.Distribution {
		return show.OccupancyFigure(s.Name(), s.Points, s.PartLabel)
	}
	return s.Figure(s.Curves(), graphs(asked, s))
}
