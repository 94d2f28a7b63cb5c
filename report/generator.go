package report

import (
	"fmt"
	"io"
	"math"
	"slices"

	"queuelab/configs/request"
	"queuelab/queues/random"
	"queuelab/report/internal/data"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

type generatorObject struct {
	Version int          `json:"version"`
	Seed    uint64       `json:"seed"`
	OK      bool         `json:"ok"`
	Checks  []data.Check `json:"checks"`
}

// Generator prints the generator's checks, and draws the samples if a plot was asked for.
func Generator(w io.Writer, asked request.Generator, checks random.Checks) error {
	verdict := "Passed: each moment is within its bound, " +
		"six standard errors for this many draws, and a little more for a skewed distribution."
	if slices.ContainsFunc(checks, func(c random.Check) bool { return math.IsInf(c.Variance.Bound, 1) }) {
		verdict += " A tail too heavy to give a moment a standard error leaves that moment unjudged."
	}
	if !checks.OK() {
		verdict = "FAILED: a moment is beyond its bound. Do not trust simulations that use this generator."
	}
	err := show.Output[generatorObject]{
		Document: func() doc.Document {
			title := fmt.Sprintf("Mersenne Twister MT19937-64, seed %d, %s of each distribution",
				asked.Seed, show.Many(asked.Samples, "draw"))
			return doc.Document{doc.Paragraph(title), show.Checks(checks), doc.Note(verdict)}
		},
		Object: func() generatorObject {
			return generatorObject{data.Version, asked.Seed, checks.OK(), data.Checks(checks)}
		},
		Rows: func(o generatorObject) [][]string { return data.CheckRows(o.Checks) },
	}.Write(w, asked.Format)
	if err != nil || asked.Plot == "" {
		return err
	}
	return plot(asked.Plot, show.HistogramFigure(random.Histograms(asked.Seed, asked.Samples, asked.Laws...)), nil)
}
