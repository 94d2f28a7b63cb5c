package report

import (
	"fmt"
	"io"
	"slices"
	"time"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/data"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// Compare prints the tick model, the event engine and theory side by side.
func Compare(w io.Writer, asked request.Simulation, results study.Comparison) error {
	c := show.Comparison{Comparison: results, Axes: asked.Swept}
	err := show.Output[data.Results]{
		Document: func() doc.Document { return comparisonDocument(c, asked.Per) },
		Object:   func() data.Results { return data.OfComparison(results) },
		Rows:     data.Results.Rows,
	}.Write(w, asked.Format)
	if err != nil || asked.Plot == "" {
		return err
	}
	return plot(asked.Plot, c.Figure(graphs(asked, c.Sweep())), asked.Warn)
}

func comparisonDocument(c show.Comparison, per request.Period) doc.Document {
	s, plan := c.Sweep(), c.Ticks[0].Plan
	metrics := s.Metrics()
	if plan.Detail {
		metrics = append(metrics, show.Details(&s.Points[0])...)
	}
	times := doc.Table{Header: []string{"Engine", "Tick", "Time taken (s)"}, Text: []int{0}}
	took := func(r study.Results, tick string) {
		seconds := fmt.Sprintf("%.3f", float64(r.Took)/float64(time.Second))
		times.Rows = append(times.Rows, []string{r.Plan.Engine.String(), tick, seconds})
	}
	all := slices.Clone(s.Points)
	for _, r := range c.Ticks {
		took(r, queues.Duration(r.Points[0].Tick))
		all = append(all, r.Points...)
	}
	took(c.Event, show.None)

	title := fmt.Sprintf("%s: the %v engine against the event engine, seed %d",
		show.Family(s.Points), plan.Engine, plan.Seed)
	const paired = "The difference is paired: both engines take the same random numbers. " +
		"One that is within its 95% ± may be noise."
	facts := append(show.QueueFacts(s.Points, per), show.RunFacts(c.Event)...)
	d := doc.Document{doc.Heading{Level: 1, Text: title}, facts, c.Table(metrics), times, doc.Note(paired)}
	return append(d, show.Verdicts(all, plan, func(p *study.Point) string {
		if p.Engine == queues.Event {
			return s.Label(p) + ", event"
		}
		return s.Label(p) + ", tick " + queues.Duration(p.Tick)
	})...)
}
