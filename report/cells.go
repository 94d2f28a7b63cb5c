package report

import (
	"fmt"
	"io"

	"queuelab/configs/request"
	"queuelab/queues/cells"
	"queuelab/queues/study"
	"queuelab/report/internal/data"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// Cells prints one grid of cells run by run, or a row for each of several. If a
// plot was asked for, it draws the curves of several, or the sketch of one.
func Cells(w io.Writer, asked request.Cells, r study.Results, sketch cells.Sketch) error {
	s := show.Cells{Points: r.Points, Axes: asked.Swept}
	err := show.Output[data.Cells]{
		Document: func() doc.Document { return cellsDocument(s, r) },
		Object:   func() data.Cells { return data.OfCells(r) },
		Rows:     data.Cells.Rows,
	}.Write(w, asked.Format)
	switch {
	case err != nil || asked.Plot == "":
		return err
	case asked.Swept == nil:
		return plot(asked.Plot, s.Map(sketch), nil)
	}
	return plot(asked.Plot, s.Figure(), nil)
}

func cellsDocument(s show.Cells, r study.Results) doc.Document {
	title := doc.Heading{Level: 1, Text: fmt.Sprintf("Calls in cells, seed %d", r.Plan.Seed)}
	d := doc.Document{title, append(s.Facts(), show.RunFacts(r)...)}
	var verdicts doc.Document
	if only := &r.Points[0]; s.Axes == nil {
		d.Add(show.Runs(only))
		verdicts = show.Verdict(only, r.Plan)
	} else {
		d.Add(s.Tables()...)
		verdicts = show.Verdicts(r.Points, r.Plan, s.Label)
	}
	for i := range r.Points {
		if p := &r.Points[i]; p.Occupancy != nil {
			d.Add(s.BusyChannels(p))
		}
	}
	return append(d, verdicts...)
}
