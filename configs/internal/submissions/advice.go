package submissions

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/queues"
	"queuelab/queues/marking"
)

// adviser looks over a reading for what the file left open, and proposes flags.
type adviser struct {
	*draft
	found []*table // before --columns
}

const onlyAGuess = "This is only a guess from the numbers, so check it"

// review adds advice to the fault of a reading, or finds a fault in one that seemed whole.
func (a adviser) review(s *marking.Submission, fault error) error {
	switch {
	case errors.Is(fault, errNoPlaces):
		return fmt.Errorf("%w: give -K, or head its block with a line such as K = 5%s", fault, guessed(a.placesFlag()))
	case errors.Is(fault, errNoLoad):
		const remedy = "give the loads of the rows with --rho or --lambda, or name their column with --columns"
		return fmt.Errorf("%w: %s%s", fault, remedy, guessed(a.flagsFor(a.tableWithoutLoad())))
	case fault != nil:
		return fault
	case s.Claims == nil:
		return a.explainEmpty()
	}
	a.doubtUnknowns(s)
	a.doubtTalk()

	// The marks show whether what the flags or the blocks left open went wrong.
	namedInOrder := a.Columns.inOrder != nil && a.tables[0].header == nil
	if !namedInOrder && (a.blocks == nil || len(a.flaggedPlaces()) > 1) {
		return nil
	}
	marks := marking.Mark([]marking.Submission{*s}, a.Tolerance, a.Pins)[0]
	if namedInOrder && marks.Count(marking.Fail) >= marks.Count(marking.Pass) {
		if err := a.checkShift(); err != nil {
			return err
		}
	}
	if marks.Verdict == marking.Fail && a.blocks != nil && len(a.flaggedPlaces()) <= 1 {
		return a.checkBlocks(marks)
	}
	return nil
}

func guessed(flags string) string {
	if flags == "" {
		return ""
	}
	return ". " + onlyAGuess + ": " + flags
}

func (a adviser) guesser() guesser { return guesser{a.draft, map[guessKey]queues.Values{}} }

func (a adviser) tableWithoutLoad() *table {
	at := slices.IndexFunc(a.entries, func(e entry) bool { return !e.said.hasLoad() })
	return a.entries[at].series.table
}

var errNoResults = errors.New("holds no results: it needs a header such as rho,E[N],E[T],P_IDLE with numbers " +
	"under it, or lines such as E[N] = 0.75")

// explainEmpty says why a file gave no claim.
func (a adviser) explainEmpty() error {
	at := slices.IndexFunc(a.tables, func(t *table) bool { return !t.has(quantity.isResult) && t.mayHoldResults() })
	if at < 0 {
		at = slices.IndexFunc(a.tables, func(t *table) bool { return !t.has(quantity.isResult) })
	}
	switch {
	case at < 0 && a.ledger.doubts.texts != nil:
		return errors.New(a.ledger.doubts.texts[0])
	case at < 0:
		return errNoResults
	}
	t := a.tables[at]
	return fmt.Errorf("%s has numbers, but nothing says which result they are: name the columns with --columns%s",
		t.rows[0].Where(), guessed(a.flagsFor(t)))
}

// doubtUnknowns keeps a file from passing while a column or a table that may be a
// result went unchecked.
func (a adviser) doubtUnknowns(s *marking.Submission) {
	canLose := slices.ContainsFunc(s.Claims, func(c marking.Claim) bool { return c.Model.Finite() })
	hasET := a.hasColumnOf(et)
	for _, t := range a.tables {
		isNameless := !t.has(quantity.isResult) && !t.isLog
		switch doubtful := doubtfulColumns(t, canLose, hasET); {
		case len(a.ledger.doubts.texts) == mostNamed:
			return
		case isNameless && t.mayHoldResults():
			dashes := strings.Repeat(",-", len(t.columns))[1:]
			a.ledger.doubt("The table from %s names no result: name its columns with --columns, "+
				"or leave them out with --columns=%s%s", t.rows[0].Where(), dashes, guessed(a.flagsFor(t)))
		case !isNameless && doubtful != nil:
			a.ledger.doubt("%s may hold a result, but the name is not known: say what it is with --columns%s",
				listOf(doubtful, 0), guessed(a.flagsFor(t)))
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

// doubtfulColumns names the unknown columns of measured numbers. In a table that has every
// result, a further column is none.
func doubtfulColumns(t *table, canLose, fileHasET bool) (labels []string) {
	var has metrics
	for _, c := range t.columns {
		has[c.quantity] = true
	}
	if (has[en] || has[enq]) && has[et] && has[pIdle] && (has[pLoss] || !canLose) {
		return nil
	}
	for _, c := range t.columns {
		isWait := c.concepts.has(wait) && fileHasET // which stands beside the whole sojourn, and is not graded
		isCount := c.concepts.has(loss) && (has[pLoss] || !canLose) && profileOf(t.sample(c)).whole
		if c.quantity == unknown && !isWait && !isCount && t.looksMeasured(c) {
			labels = append(labels, c.label())
		}
	}
	return labels
}

// looksMeasured reports whether a column has fractions that vary, or a result's kind of name.
func (t *table) looksMeasured(c column) bool {
	p := profileOf(t.sample(c))
	return !p.whole && (p.distinct > 1 || p.count == 1) || c.hintsAtResult() && p.count > 0
}

// checkBlocks refuses blocks that were taken for repeats, but are of different queues.
func (a adviser) checkBlocks(marks marking.File) error {
	apart := map[*marking.Point]bool{}
	for _, v := range marks.Values {
		if v.Apart {
			apart[v.Point] = true
		}
	}
	list, worst := a.guessEachBlock()
	// One point that disagrees is one wrong row, unless it is the only point.
	switch disagree := len(apart) > 1 || len(apart) == len(marks.Points); {
	case len(list) > 1 && disagree:
		return fmt.Errorf("has %s which disagree, and nothing says how they differ: give the K of each with -K%s",
			a.describeBlocks(), guessed("-K "+strings.Join(list, ",")))
	case len(a.blocks) > 1 && disagree:
		a.ledger.note("The file has " + a.describeBlocks() + " which disagree. If their K differ, give each with -K")
	case slices.ContainsFunc(marks.Notes, isShortRunNote): // whose noise some K is bound to fit
	case list != nil && worst < goodFit/2 && !a.Flags.Has(param.K) && !slices.Equal(list, []string{"inf"}):
		a.ledger.note("The file gives no K, so there was taken to be no limit" + guessed("-K "+strings.Join(list, ",")))
	}
	return nil
}

func isShortRunNote(note string) bool { return strings.HasPrefix(note, "The values scatter") }

// checkShift refuses a --columns that the numbers contradict, if another fits them well.
func (a adviser) checkShift() error {
	namedByFlag := func(t *table) bool { return t.has(quantity.isResult) && t.header == nil && !t.isLog }
	at := slices.IndexFunc(a.tables, namedByFlag)
	if at < 0 {
		return nil
	}
	given, unnamed := a.tables[at], unstack(a.found)[at]
	l := a.guesser().guessLayout(unnamed)
	if l.score < a.guesser().guessLayout(given).score+1-noFit {
		return nil
	}
	return fmt.Errorf("the columns from %s look shifted: their numbers do not fit the names in --columns%s",
		given.rows[0].Where(), guessed(a.flagsFor(unnamed)))
}
