package submissions

import (
	"slices"
	"strings"
	"sync"

	"queuelab/queues/marking"
)

// This file guards against passing wrong work: what was not read, and may be a result, is a doubt.

// doubtUnknowns keeps a file from passing while a column or a table that may be a
// result went unchecked.
func (a adviser) doubtUnknowns(s *marking.Submission) {
	canLose := slices.ContainsFunc(s.Claims, func(c marking.Claim) bool { return c.Model.Finite() })
	hasET := a.hasColumnOf(et)
	for _, t := range a.tables {
		isNameless := !t.has(quantity.isResult) && !t.isLog
		switch doubtful := a.doubtfulColumns(t, canLose, hasET); {
		case len(a.ledger.doubts.texts) == mostNamed:
			return
		case isNameless && t.mayHoldResults() && doubtful != nil:
			dashes := strings.Repeat(",-", len(t.columns))[1:]
			a.ledger.doubt("The table from %s names no result: name its columns with --columns, "+
				"or leave them out with --columns=%s%s", t.rows[0].Where(), dashes, a.guessFor(t))
		case !isNameless && doubtful != nil:
			a.ledger.doubt("%s may hold a result, but the name is not known: say what it is with --columns%s",
				listOf(doubtful, 0), a.guessFor(t))
		}
	}
}

func (a adviser) hasColumnOf(wanted quantity) bool {
	isWanted := func(q quantity) bool { return q == wanted }
	return slices.ContainsFunc(a.tables, func(t *table) bool { return t.has(isWanted) })
}

// doubtTalk tells of a result that only a sentence gives. Where a table has that result too,
// the sentence is taken to be about the table.
func (a adviser) doubtTalk() {
	for q := en; q < quantities; q++ {
		if row := a.ledger.talk[q]; row != nil && !a.hasColumnOf(q) {
			a.ledger.doubt("%s gives %v only in a sentence: put it in a table, or write it as %[2]v = NUMBER "+
				"with all its digits", row.Where(), q)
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
		isWait := c.concepts.has(wait) && fileHasET // which stands beside the whole sojourn, and is not graded
		isCount := c.concepts.has(loss) && (has[pLoss] || !canLose) && profileOf(t.sample(c)).whole
		if c.quantity != unknown || isWait || isCount || !t.looksMeasured(c) {
			continue
		}
		if i >= len(guess()) || guess()[i] != aside {
			labels = append(labels, c.label())
		}
	}
	return labels
}

// looksMeasured reports whether a column has fractions that vary, or a result's kind of name.
func (t *table) looksMeasured(c column) bool {
	p := profileOf(t.sample(c))
	return !p.whole && (p.distinct > 1 || p.count == 1) || (c.hintsAtResult() || c.said != nil) && p.count > 0
}
