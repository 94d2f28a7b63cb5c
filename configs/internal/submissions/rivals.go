package submissions

import (
	"fmt"
	"slices"

	"queuelab/queues"
)

// Two columns of a table may both sound like one result, while one is a figure beside it, such as a
// percentile or the wait. They are rivals, and not repeats, if their names have different words.

const half = 0.5

// checkRivals refuses a column that is wrong throughout while its rival is right.
func (a adviser) checkRivals() error {
	for _, t := range a.tables[:min(len(a.tables), mostNamed)] {
		columns := t.columns[:min(len(t.columns), guessColumns)]
		for _, c := range columns {
			isRight := func(other column) bool { return c.rivals(other) && a.shareRight(t, other) > half }
			at := slices.IndexFunc(columns, isRight)
			if at < 0 || a.Columns.names(c) || a.shareRight(t, c) > 0 {
				continue
			}
			a.propose(proposal{columns: a.Columns.naming(c, aside)})
			return fmt.Errorf("%s and %s both sound like %v, but only the second has its numbers: say what the "+
				"first is with --columns", c.label(), columns[at].label(), c.quantity)
		}
	}
	return nil
}

// rivals reports whether a column may be a figure beside another.
func (c column) rivals(other column) bool {
	const ofRepeats = counter | filler | average
	differ := (c.concepts^other.concepts)&^ofRepeats != 0
	isTheAnswer := c.concepts.has(resultSymbols) && (c.concepts.has(counter) || !c.concepts.has(stranger))
	return c.isResult() && c.is(other.quantity) && slices.Equal(c.said, other.said) && differ && !isTheAnswer
}

// shareRight is the share of a column's first rows that are near the exact value.
func (a adviser) shareRight(t *table, c column) float64 {
	right, rows := 0.0, 0.0
	for _, e := range a.entries {
		isIt := func(own column) bool { return own.index == c.index }
		if rows == guessRows {
			break
		} else if e.series.table != t || !e.said.hasLoad() || !slices.ContainsFunc(e.series.results, isIt) {
			continue
		}
		if q, err := a.queueOf(e.said); err == nil {
			number := a.number(e.row().Cell(c.index))
			if rows++; a.misfit(about[c.quantity].metric, []queues.Model{q.model}, []float64{number}) < closeFit {
				right++
			}
		}
	}
	return right / max(rows, 1)
}
