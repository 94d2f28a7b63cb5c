package report

import (
	"queuelab/configs/request"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// recordedDocument sets the results of recorded arrivals beside those of Poisson arrivals.
func recordedDocument(asked request.Simulation, r study.Results) doc.Document {
	s, first := show.Sweep{Points: r.Points, Axes: asked.Swept}, &r.Points[0]
	if first.Scenario != nil {
		return append(scenarioDocument(r), s.BesidePoisson(s.Metrics()), show.PoissonNote(r.Points))
	}
	facts := append(show.QueueFacts(r.Points, asked.Per), show.PlayedFacts(r)...)
	d := doc.Document{heading(show.Family(r.Points), r), facts}
	if len(r.Points) == 1 {
		if d.Add(show.BesidePoisson(first)); first.Occupancy != nil && first.Counts != nil {
			d.Add(show.Occupancy(first))
		}
	} else if d.Add(s.BesidePoisson(s.Metrics())); r.Plan.Detail {
		d.Add(s.BesidePoisson(show.Details(first)))
	}
	d.Add(show.PoissonNote(r.Points))
	if len(r.Points) > 1 {
		return append(d, show.Verdicts(r.Points, r.Plan, s.Label)...)
	}
	for _, warning := range first.Warnings {
		d.Add(doc.Note("Warning: " + warning.Text))
	}
	return d
}
