package submissions

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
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
		return fmt.Errorf("%w: give the loads of the rows, as in --rho FROM:TO:STEP, or name their column with --columns%s",
			fault, guessed(a.flagsFor(a.tableWithoutLoad())))
	case fault != nil:
		return fault
	case s.Claims == nil:
		return a.explainEmpty()
	}
	a.doubtUnknownColumns(s)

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
		return errors.New("holds no results: it needs a header such as rho,E[N],E[T],P_IDLE with numbers under it, " +
			"or lines such as E[N] = 0.75")
	}
	t := a.tables[at]
	return fmt.Errorf("%s has numbers, but nothing says which result they are: name the columns with --columns%s",
		t.rows[0].Where(), guessed(a.flagsFor(t)))
}

// doubtUnknownColumns keeps a file from passing while a column or a table that may be a
// result went unchecked. In a table that has every result, a further column is none.
func (a adviser) doubtUnknownColumns(s *marking.Submission) {
	canLose := slices.ContainsFunc(s.Claims, func(c marking.Claim) bool { return c.Model.Finite() })
	for _, t := range a.tables {
		if len(a.ledger.doubts.texts) == mostNamed {
			return
		}
		var has metrics
		for _, c := range t.columns {
			has[c.quantity] = true
		}
		if !t.has(quantity.isResult) && !t.isLog {
			if t.mayHoldResults() {
				a.ledger.doubt("The table from %s names no result: name its columns with --columns, or leave them out with "+
					"--columns %s%s", t.rows[0].Where(), strings.Repeat(",-", len(t.columns))[1:], guessed(a.flagsFor(t)))
			}
			continue
		}
		var doubtful []string
		for _, c := range t.columns {
			p := profileOf(t.sample(c))
			isMeasured := !p.whole && (p.distinct > 1 || p.count == 1)
			isComplete := (has[en] || has[enq]) && has[et] && has[pIdle] && (has[pLoss] || !canLose)
			isDelay := c.concepts.has(wait) && has[et] // the wait, beside the whole sojourn
			if c.quantity == unknown && !isComplete && !isDelay && (isMeasured || c.hintsAtResult() && p.count > 0) {
				doubtful = append(doubtful, c.label())
			}
		}
		if doubtful != nil {
			a.ledger.doubt("%s may hold a result, but the name is not known: say what it is with --columns%s",
				listOf(doubtful, 0), guessed(a.flagsFor(t)))
		}
	}
}

// flagsFor proposes the flags that fit a table, or is "".
func (a adviser) flagsFor(t *table) string {
	l := a.guesser().guessLayout(t)
	if !slices.ContainsFunc(l.meanings, quantity.isResult) {
		return ""
	}
	var flags []string
	trial := a.Reader
	trial.Flags = a.Flags.Clone()
	if text := a.columnsFlag(t, l); text != "" {
		trial.Columns, _ = ParseColumns(text)
		if strings.ContainsAny(text, " =") {
			text = `"` + text + `"` // which every shell takes
		}
		flags = append(flags, "--columns "+text)
	}
	if l.loads != nil {
		// Loads that were worked back from one column need another to bear them out.
		if l.score < 1-2*noFit {
			return strings.Join(flags, "")
		}
		trial.Flags.Put(param.Rho, rangeOf(l.loads))
		flags = append(flags, "--rho "+rangeOf(l.loads))
	}
	scratch := newLedger()
	scratch.usedNames = maps.Clone(a.ledger.usedNames)
	for header := range trial.Columns.byName {
		scratch.usedNames[header] = true
	}
	if d, err := trial.newDraft(a.found, scratch); err == nil && !a.Flags.Has(param.K) {
		flags = append(flags, adviser{d, a.found}.placesFlag())
	}
	return strings.TrimSpace(strings.Join(flags, " "))
}

// columnsFlag writes a layout in order, or by name where the header has named a result.
func (a adviser) columnsFlag(t *table, l layout) string {
	var items []string
	if t.isLog || t.has(quantity.isResult) && a.Columns.inOrder == nil {
		for _, header := range slices.Sorted(maps.Keys(a.Columns.byName)) {
			items = append(items, header+"="+about[a.Columns.byName[header].quantity].key)
		}
		for i, q := range l.meanings {
			if c := t.columns[i]; c.quantity == unknown && (q != unknown || !profileOf(t.sample(c)).whole || c.hintsAtResult()) {
				items = append(items, cmp.Or(simplify(c.header), strconv.Itoa(i+1))+"="+about[q].key)
			}
		}
		return strings.Join(items, ",")
	}
	changed := false
	for i, q := range l.meanings {
		items, changed = append(items, about[q].key), changed || q != t.columns[i].quantity
	}
	for last := len(items) - 1; last > 0 && items[last] == items[last-1] && t.columns[last].said != nil; last-- {
		items = items[:last]
	}
	if !changed {
		return ""
	}
	return strings.Join(items, ",")
}

// rangeOf writes loads as FROM:TO:STEP if they are evenly spaced, and otherwise as a list.
func rangeOf(loads []float64) string {
	write := func(x float64) string { return strconv.FormatFloat(x, 'g', 6, 64) }
	if len(slices.Compact(slices.Clone(loads))) == 1 {
		return write(loads[0])
	}
	step, isEven := loads[1]-loads[0], len(loads) > 2
	var list []string
	for i, x := range loads {
		list, isEven = append(list, write(x)), isEven && math.Abs(loads[0]+float64(i)*step-x) < 1e-9
	}
	if isEven && step > 0 {
		return list[0] + ":" + list[len(list)-1] + ":" + write(step)
	}
	return strings.Join(list, ",")
}

// guessEachBlock is the K that fits each block, and the worst of their misfits.
func (a adviser) guessEachBlock() (list []string, worst float64) {
	const mostBlocks = 24 // six K for each of four results
	if len(a.blocks) > mostBlocks {
		return nil, 1
	}
	g := a.guesser()
	for i := range a.blocks {
		k, misfit := g.guessPlaces(i)
		list, worst = append(list, strconv.FormatFloat(k.Float(), 'f', -1, 64)), max(worst, misfit)
		if k == queues.Unlimited {
			list[i] = "inf"
		}
	}
	if same := slices.Compact(slices.Clone(list)); len(same) == 1 {
		return same, worst
	}
	return list, worst
}

// placesFlag proposes -K, or is "" if no limit fits best.
func (a adviser) placesFlag() string {
	if list, _ := a.guessEachBlock(); list != nil && !slices.Equal(list, []string{"inf"}) {
		return "-K " + strings.Join(list, ",")
	}
	return ""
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
	case list != nil && worst < goodFit/2 && !a.Flags.Has(param.K) && !slices.Equal(list, []string{"inf"}):
		a.ledger.note("The file gives no K, so there was taken to be no limit" + guessed("-K "+strings.Join(list, ",")))
	}
	return nil
}

// checkShift refuses a --columns that the numbers contradict, if another fits them well.
func (a adviser) checkShift() error {
	at := slices.IndexFunc(a.tables, func(t *table) bool { return t.has(quantity.isResult) && t.header == nil && !t.isLog })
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
