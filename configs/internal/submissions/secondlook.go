package submissions

import (
	"fmt"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/queues/marking"
)

// This file guards against failing right work. Where numbers fail as they were read, but are
// right in another reading that the file allows, the fault may be ours. The file is then refused
// with a question. It is never passed on that account.

func (a adviser) secondLook(s *marking.Submission) error {
	namedInOrder := a.Columns.inOrder != nil && a.tables[0].header == nil
	lacksPlaces := a.blocks != nil && len(a.flaggedPlaces()) <= 1
	hasLikely := slices.ContainsFunc(a.tables, (*table).hasLikelyResult)
	if !namedInOrder && !lacksPlaces && !hasLikely && a.ledger.spares == nil {
		return nil // which spares a large, plain table a second marking
	}
	marks := a.mark(*s)
	if marks.Count(marking.Pass) == len(marks.Values) {
		return nil
	}
	if namedInOrder && marks.Count(marking.Fail) >= marks.Count(marking.Pass) {
		if err := a.checkShift(); err != nil {
			return err
		}
	}
	if err := a.checkLikelyNames(); err != nil {
		return err
	}
	if lacksPlaces {
		if err := a.checkBlocks(marks); err != nil {
			return err
		}
	}
	return a.checkSpares(marks)
}

func (t *table) hasLikelyResult() bool {
	return slices.ContainsFunc(t.columns, func(c column) bool { return c.isResult() && !c.sure })
}

// checkLikelyNames refuses a name that was only likely to be one result, if its numbers are
// those of another that the table lacks.
func (a adviser) checkLikelyNames() error {
	for _, t := range a.tables[:min(len(a.tables), mostNamed)] {
		if !t.hasLikelyResult() || len(t.rows) == 1 { // where a wrong value may fit another result by chance
			continue
		}
		open := new(*t)
		open.columns = slices.Clone(t.columns)
		for i, c := range open.columns {
			if c.isResult() && !c.sure {
				open.columns[i].name = name{said: c.said}
			}
		}
		l := a.guessLayout(open)
		for i, fitting := range l.meanings {
			isFitting := func(q quantity) bool { return q == fitting }
			if c := t.columns[i]; c.isResult() && fitting.isResult() && !t.has(isFitting) && !slices.Contains(l.unfit, i) {
				return fmt.Errorf("%s sounds like %v, but its numbers from %s are those of %v: say which it is with "+
					"--columns%s", c.label(), c.quantity, t.rows[0].Where(), fitting, a.guessFor(open))
			}
		}
	}
	return nil
}

// checkBlocks refuses blocks that were taken for repeats, but are of different queues.
func (a adviser) checkBlocks(marks *marking.File) error {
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
	case list == nil || a.Flags.Has(param.K) || slices.Equal(list, []string{"inf"}):
	case worst < closeFit && a.passesWithPlaces(list):
		return fmt.Errorf("gives no K, and its numbers are those of a buffer with a limit: give -K, or -K inf if "+
			"none was asked%s", guessed("-K "+strings.Join(list, ",")))
	case worst < goodFit/2:
		a.ledger.note("The file gives no K, so there was taken to be no limit" + guessed("-K "+strings.Join(list, ",")))
	}
	return nil
}

// passesWithPlaces reports whether no value would be wrong, if the blocks had these K.
func (a adviser) passesWithPlaces(list []string) bool {
	trial, scratch := a.Reader, a.ledger.scratch()
	trial.Flags = a.Flags.Clone()
	trial.Flags.Put(param.K, strings.Join(list, ","))
	var s marking.Submission
	d, err := trial.newDraft(a.found, scratch)
	return err == nil && d.claims(&s) == nil && a.mark(s).Count(marking.Fail) == 0
}

func (r Reader) mark(s marking.Submission) *marking.File {
	return &marking.Mark([]marking.Submission{s}, r.Tolerance, r.Pins)[0]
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
	l := a.guessLayout(unnamed)
	if l.score < a.guessLayout(given).score+1-noFit {
		return nil
	}
	return fmt.Errorf("the columns from %s look shifted: their numbers do not fit the names in --columns%s",
		given.rows[0].Where(), a.guessFor(unnamed))
}
