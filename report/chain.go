package report

import (
	"io"

	"queuelab/configs/request"
	"queuelab/queues/chain"
	"queuelab/report/internal/markov"
	"queuelab/report/internal/show"
)

// Chain prints what was found of a Markov chain, and draws its plot if one is asked for.
func Chain(w io.Writer, asked request.Chain, results chain.Results) error {
	solved := markov.Solved{Asked: asked, Results: results}
	output := show.Output[markov.Object]{Document: solved.Document, Object: solved.Object, Rows: markov.Object.Rows}
	if err := output.Write(w, asked.Format); err != nil || asked.Plot == "" {
		return err
	}
	return plot(asked.Plot, solved.Figure(), asked.Warn)
}
