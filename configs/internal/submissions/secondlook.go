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

// This file guards against failing right work. Where numbers fail as they were read, but are
// right in another reading that the file allows, the fault may be ours. The file is then refused
// with a question. It is never passed on that account.

func (a adviser) secondLook(s *marking.Submission) error {
	mayBeMisread := slices.ContainsFunc(a.tables, func(t *table) bool { return !t.isOwn })
	if !mayBeMisread || isSlowToMark(*s) {
		return nil
	}
	marks := a.mark(sampleOf(*s))
	if notPassed(marks) == 0 {
		return nil
	}
	namedInOrder := a.Columns.inOrder != nil && a.tables[0].header == nil
	lacksPlaces := a.blocks != nil && len(a.flaggedPlaces()) <= 1
	if namedInOrder && marks.Count(marking.Fail) >= marks.Count(marking.Pass) {
		if err := a.checkShift(); err != nil {
			return err
		}
	}
	if err := a.checkNames(marks); err != nil {
		return err
	}
	if err := a.checkRivals(); err != nil {
		return err
	}
	if err := a.checkUnreadColumns(marks); err != nil {
		return err
	}
	if lacksPlaces {
		if err := a.checkBlocks(marks); err != nil {
			return err
		}
	}
	return a.checkSpares(marks)
}

// sampleOf leaves out the later rows of a large file, which spares it a second marking.
func sampleOf(s marking.Submission) marking.Submission {
	s.Claims = slices.Clone(s.Claims)
	for i := range s.Claims {
		s.Claims[i].Repeats = nil
	}
	return s
}

// checkNames refuses a name whose numbers are those of something else that its table lacks. That is
// asked of a failing result whose name was only likely or an earlier table's, and of a load if
// most of the file fails.
func (a adviser) checkNames(marks *marking.File) error {
	mostlyFails := marks.Count(marking.Fail) > marks.Count(marking.Pass)
	for _, t := range a.tables[:min(len(a.tables), mostNamed)] {
		open := t.reopened(func(c column) bool {
			isInherited := t.titleIsOld && c.is(t.title.quantity) && !a.Columns.names(c)
			isUnsure := c.isResult() && (!c.sure || isInherited)
			return isUnsure && a.shareRight(t, c) < half || c.isLoad() && mostlyFails
		})
		if open == nil || len(t.rows) == 1 { // where a wrong value may fit another result by chance
			continue
		}
		l := a.guessLayout(open)
		for i, fitting := range l.meanings {
			c := t.columns[i]
			isOfItsKind := c.isResult() && fitting.isResult() || c.isLoad() && fitting.isLoad() && l.score > goodScore
			isPossible := fitting != pLoss || canLose(&marks.Submission)
			if isOfItsKind && isPossible && !t.has(fitting.is) && !slices.Contains(l.unfit, i) {
				a.proposeFor(open)
				return fmt.Errorf("%s sounds like %v, but its numbers from %s are those of %v: say which it is with "+
					"--columns", c.label(), c.quantity, t.rows[0].Where(), fitting)
			}
		}
	}
	return nil
}

// reopened is a copy of a table in which some columns have no name, or nil if it has none such.
func (t *table) reopened(isInDoubt func(column) bool) *table {
	if t.isOwn || !slices.ContainsFunc(t.columns, isInDoubt) {
		return nil
	}
	open := new(*t)
	open.columns = slices.Clone(t.columns)
	for i, c := range open.columns {
		if isInDoubt(c) {
			open.columns[i].name = name{said: c.said}
		}
	}
	return open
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
	guess := proposal{places: strings.Join(list, ",")}
	isUsual := func(k queues.Count) bool { return k.String() == guess.places }
	isStriking := worst < closeFit/3 && slices.ContainsFunc(usualPlaces, isUsual)
	// One point that disagrees is one wrong row, unless it is the only point.
	switch disagree := len(apart) > 1 || len(apart) == len(marks.Points); {
	case len(list) > 1 && disagree:
		a.propose(guess)
		return fmt.Errorf("has %s which disagree, and nothing says how they differ: give the K of each with -K",
			a.describeBlocks())
	case len(a.blocks) > 1 && disagree:
		a.ledger.note("The file has " + a.describeBlocks() + " which disagree. If their K differ, give each with -K")
	case slices.ContainsFunc(marks.Notes, isShortRunNote) && !isStriking: // some K is bound to fit noise
	case list == nil || a.Flags.Has(param.K) || slices.Equal(list, []string{"inf"}):
	case worst < goodFit && a.explains(guess, worst, marks):
		a.propose(guess)
		return errors.New("gives no K, and its numbers are those of a buffer with a limit: give -K, or -K inf if " +
			"none was asked, with -T if the runs were short")
	case worst < goodFit/2:
		a.ledger.note("The file gives no K, so there was taken to be no limit" + guess.String())
	}
	return nil
}

// explains reports whether a limit on the buffer makes every value right, or most of those at loads
// that have no steady state without one. Those would otherwise go unchecked.
func (a adviser) explains(limit proposal, misfit float64, before *marking.File) bool {
	after := a.marksWith(limit)
	if after == nil {
		return false
	}
	nowChecked := before.Count(marking.NotGradable) - after.Count(marking.NotGradable)
	nowWrong := max(0, after.Count(marking.Fail)-before.Count(marking.Fail))
	isUnstable := func(c marking.Claim) bool { return !c.Model.SteadyState() }
	needsMending := before.Count(marking.Fail) > 0 || slices.ContainsFunc(before.Claims, isUnstable)
	mendsAll := misfit < closeFit && after.Count(marking.Fail) == 0
	return needsMending && (mendsAll || nowChecked-nowWrong > nowWrong+1)
}

// marksWith marks the file with some more flags, or is nil if it cannot be read with them.
func (a adviser) marksWith(p proposal) *marking.File {
	var s marking.Submission
	if d, err := a.with(p).draftAgain(a.found, a.ledger); err != nil || d.claims(&s) != nil {
		return nil
	}
	return a.mark(s)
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
	a.proposeFor(unnamed)
	return fmt.Errorf("the columns from %s look shifted: their numbers do not fit the names in --columns",
		given.rows[0].Where())
}
