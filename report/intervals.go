package report

import (
	"io"
	"slices"

	"queuelab/configs/request"
	"queuelab/queues/study"
	"queuelab/report/internal/data"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// overTime prints the metrics of each interval, and draws them if a plot was asked for. It leaves
// out the verdict on the steady state, which such runs are not meant to reach.
func overTime(w io.Writer, asked request.Simulation, r study.Results) error {
	title, facts := "Scenario", show.RunFacts(r)
	label := show.PartName
	if r.Points[0].Kind == study.Queue {
		title, facts = show.Family(r.Points), append(show.QueueFacts(r.Points, asked.Per), facts...)
		label = show.Sweep{Points: r.Points, Axes: asked.Swept}.Label
	}
	document := func() doc.Document {
		d := doc.Document{heading(title, r), facts}
		for i := range r.Points {
			t := show.Intervals(&r.Points[i])
			if len(t.Header) == 1 {
				d.Add(doc.Note(`There are exact values over time only for one queue with Poisson arrivals and ` +
					`exponential service, if it is not too large. "queuelab run" simulates any.`))
				break
			}
			if len(r.Points) > 1 {
				t.Caption = label(&r.Points[i])
			}
			d.Add(t)
		}
		return d
	}
	err := show.Output[data.Results]{
		Document: document,
		Object:   func() data.Results { return data.Of(r.Points, r.Generator) },
		Rows:     data.Results.IntervalRows,
	}.Write(w, asked.Format)
	if err != nil || asked.Plot == "" {
		return err
	}
	const mostStations = 8 // that one graph can tell apart; a larger network is drawn as a whole
	drawn := slices.DeleteFunc(slices.Clone(r.Points), func(p study.Point) bool { return p.Kind > study.Station })
	if len(drawn) > mostStations && drawn[0].Kind == study.Station {
		drawn = r.Points[len(r.Points)-1:]
	}
	return plot(asked.Plot, show.IntervalFigure(title+" over time", drawn, label, asked.Graphs), asked.Warn)
}
