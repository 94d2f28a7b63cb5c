package submissions

import (
	"errors"
	"fmt"
	"slices"

	"queuelab/queues"
	"queuelab/queues/marking"
)

// adviser looks over a reading for what the file left open, and proposes flags.
type adviser struct {
	guesser
	found []*table // before --columns
}

func newAdviser(d *draft, found []*table) adviser {
	return adviser{guesser{d, map[guessKey]queues.Values{}}, found}
}

// review adds advice to the fault of a reading, or finds a fault in one that seemed whole.
func (a adviser) review(s *marking.Submission, fault error) error {
	switch {
	case errors.Is(fault, errNoPlaces):
		a.propose(proposal{places: a.guessedPlaces()})
		return fmt.Errorf("%w: give -K, or head its block with a line such as K = 5", fault)
	case errors.Is(fault, errNoLoad):
		a.proposeFor(a.tableWithoutLoad())
		return fmt.Errorf("%w: give the loads of the rows with --rho or --lambda, or name their column with --columns",
			fault)
	case fault != nil:
		return fault
	}
	if err := a.secondLook(s); err != nil {
		return err
	}
	if a.reviewTalk(s); s.Claims == nil {
		return a.explainEmpty()
	}
	a.doubtUnknowns(s)
	a.doubtAsides(s)
	return nil
}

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
	a.proposeFor(t)
	return fmt.Errorf("%s has numbers, but nothing says which result they are: name the columns with --columns",
		t.rows[0].Where())
}
