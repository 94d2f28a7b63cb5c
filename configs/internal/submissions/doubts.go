package submissions

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"queuelab/configs/internal/typed"
	"queuelab/queues/marking"
)

// This file guards against passing wrong work: what was not read, and may be a result, is a doubt.

// doubtUnknowns keeps a file from passing while a column or a table that may be a
// result went unchecked.
func (a adviser) doubtUnknowns(s *marking.Submission) {
	hasET, isFinite := a.hasColumnOf(et), canLose(s)
	for _, t := range a.tables {
		isNameless := !t.has(quantity.isResult) && !t.isLog
		switch doubtful := a.doubtfulColumns(t, isFinite, hasET); {
		case len(a.ledger.doubts.texts) == mostNamed:
			return
		case isNameless && t.isOfSideMeasure(hasET):
		case isNameless && t.mayHoldResults() && doubtful != nil:
			dashes := strings.Repeat(",-", len(t.columns))[1:]
			a.ledger.doubt("The table from %s names no result: name its columns with --columns, "+
				"or leave them out with --columns=%s", t.rows[0].Where(), dashes)
			a.proposeFor(t)
		case !isNameless && doubtful != nil:
			a.ledger.doubt("%s may hold a result, but the name is not known: say what it is with --columns",
				listOf(doubtful, 0))
			a.proposeFor(t)
		}
	}
}

func canLose(s *marking.Submission) bool {
	return slices.ContainsFunc(s.Claims, func(c marking.Claim) bool { return c.Model.Finite() })
}

func (a adviser) hasColumnOf(wanted quantity) bool {
	return slices.ContainsFunc(a.tables, func(t *table) bool { return t.has(wanted.is) })
}

// doubtAsides tells of a column that was set aside for its name, but has the numbers of a result
// that its table lacks.
func (a adviser) doubtAsides(s *marking.Submission) {
	for _, t := range a.tables[:min(len(a.tables), mostNamed)] {
		open := t.reopened(func(c column) bool {
			isClear := c.concepts.has(reference|utilisation) || a.Columns.names(c) || t.holdsWholeSeconds(c)
			return c.is(aside) && !isClear && t.looksMeasured(c)
		})
		if open == nil || len(t.rows) == 1 || !t.has(quantity.isResult) {
			continue
		}
		l := a.guessLayout(open)
		for i, fitting := range l.meanings {
			isMissing := fitting.isResult() && (fitting != pLoss || canLose(s)) && !t.has(fitting.is)
			if c := t.columns[i]; c.quantity == aside && isMissing && !slices.Contains(l.unfit, i) {
				a.ledger.doubt("%s has the numbers of %v, but not its name: say what it is with --columns",
					c.label(), fitting)
				a.proposeFor(open)
			}
		}
	}
}

// doubtfulColumns names the unknown columns of measured numbers that are right for no side
// measure. In a table that has every result, a further column is none.
func (a adviser) doubtfulColumns(t *table, canLose, fileHasET bool) (labels []string) {
	var has metrics
	for _, c := range t.columns {
		has[c.quantity] = true
	}
	if has[en] && has[et] && has[pIdle] && (has[pLoss] || !canLose) {
		return nil
	}
	guess := sync.OnceValue(func() []quantity { return a.guessLayout(t).meanings })
	for i, c := range t.columns {
		isWait := c.concepts.has(wait) && fileHasET && t.isTimed(c) // beside the whole sojourn, and not graded
		isCount := c.concepts.has(loss) && (has[pLoss] || !canLose) && profileOf(t.sample(c)).whole
		switch {
		case c.quantity != unknown || isWait || isCount:
		case t.looksMeasured(c) && (i >= len(guess()) || guess()[i] != aside):
			labels = append(labels, c.label())
		case !has[et] && profileOf(t.sample(c)).mayBeInTicks() && i < len(guess()) && guess()[i] == et:
			labels = append(labels, c.label())
		}
	}
	return labels
}

// holdsWholeSeconds reports whether a column's unit makes it longer than any sojourn in the lab.
func (t *table) holdsWholeSeconds(c column) bool {
	unit := unitIn(c.header, et)
	seconds, _ := typed.Seconds(unit)
	return unit != "" && profileOf(t.sample(c)).least*seconds >= 1
}

// isTimed reports whether a column's name or its cells show it to be a time.
func (t *table) isTimed(c column) bool {
	unit := cmp.Or(unitIn(c.header, et), profileOf(t.sample(c)).unit)
	return c.concepts.has(time|delay|tick) || typed.Seconds.Marks("1"+unit)
}

// looksMeasured reports whether a column has fractions that vary, or a result's kind of name.
func (t *table) looksMeasured(c column) bool {
	cells := t.sample(c)
	p := profileOf(cells)
	hasNumbers := p.count > 0 || slices.ContainsFunc(cells, looksMeasured) // "1.45 / 0.0024"
	return !p.whole && (p.distinct > 1 || p.count == 1) || (c.hintsAtResult() || c.said != nil) && hasNumbers
}
