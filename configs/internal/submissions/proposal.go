package submissions

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/queues"
)

// proposal is flags that fit a file's numbers.
type proposal struct {
	columns, loads, places string
	unfit                  []string // the columns that are right for no result, and what becomes of them
}

func (p proposal) isEmpty() bool { return p.columns+p.loads+p.places == "" }

// String is the end of a message.
func (p proposal) String() string {
	if p.isEmpty() {
		return ""
	}
	text := ""
	if p.unfit != nil {
		text = ". No result is right for " + listOf(p.unfit, 0)
	}
	text += ". This is only a guess from the numbers, so check it:"
	if strings.ContainsAny(p.columns, " =") {
		p.columns = `"` + p.columns + `"` // which every shell takes
	}
	for _, flag := range [][2]string{{"--columns", p.columns}, {"--rho", p.loads}, {"-K", p.places}} {
		if flag[1] != "" {
			text += " " + flag[0] + " " + flag[1]
		}
	}
	return text
}

// propose keeps the first proposal. What is still open after it comes up when it is tried out.
func (a adviser) propose(p proposal) {
	if a.ledger.proposal.isEmpty() {
		a.ledger.proposal = p
	}
}

// proposeFor writes as flags the layout that fits a table, unless that bears nothing out.
func (a adviser) proposeFor(t *table) {
	if !a.ledger.proposal.isEmpty() {
		return
	}
	l := a.guessLayout(t)
	isNameless := !t.has(quantity.isResult) && !t.isLog
	mayBeChance := l.score < goodScore && l.loads == nil || len(l.unfit) > l.fits()
	if isNameless && mayBeChance || !slices.ContainsFunc(l.meanings, quantity.isRead) {
		return
	}
	p := proposal{columns: a.columnsFlag(t, l), unfit: t.describeUnfit(l)}
	// Loads that were worked back from one column need another to bear them out.
	if l.loads != nil && l.score >= 1-2*noFit {
		p.loads = rangeOf(l.loads)
	}
	if d, err := a.with(p).draftAgain(a.found, a.ledger); err == nil && !a.Flags.Has(param.K) {
		p.places = adviser{guesser{d, a.exact}, a.found}.guessedPlaces()
	}
	a.propose(p)
}

func (t *table) describeUnfit(l layout) (unfit []string) {
	for _, column := range l.unfit {
		if label := t.columns[column].label(); l.meanings[column] == unknown {
			unfit = append(unfit, label+" (left out)")
		} else {
			unfit = append(unfit, fmt.Sprintf("%s (taken for a wrong %v)", label, l.meanings[column]))
		}
	}
	return unfit
}

// namelessTablesDiffer reports whether another table would take the same --columns, and holds something else.
func (a adviser) namelessTablesDiffer(t *table, l layout) bool {
	return slices.ContainsFunc(a.tables[:min(len(a.tables), mostNamed)], func(other *table) bool {
		if other == t || other.isLog || other.has(quantity.isResult) || !other.mayHoldResults() {
			return false
		}
		own := a.guessLayout(other)
		return len(other.columns) >= len(t.columns) && own.unfit == nil && own.score > goodScore &&
			!slices.Equal(own.meanings[:len(l.meanings)], l.meanings)
	})
}

// columnsFlag writes a layout in order, or by name where that would upset a header or another
// table. It takes the place of any --columns that was given, and so repeats what still holds.
func (a adviser) columnsFlag(t *table, l layout) string {
	inOrder, byName := a.Columns.items()
	namesResult := t.has(quantity.isResult) && (a.Columns.inOrder == nil || t.header != nil)
	if t.isLog || namesResult || t.header != nil && a.namelessTablesDiffer(t, l) {
		for i, q := range l.meanings {
			c := t.columns[i]
			key := c.key() + "="
			isListed := slices.ContainsFunc(byName, func(item string) bool { return strings.HasPrefix(item, key) })
			if c.quantity == unknown && (q.isRead() || t.looksMeasured(c)) && !isListed {
				byName = append(byName, key+about[q].key)
			}
		}
	} else if !slices.EqualFunc(t.columns[:len(l.meanings)], l.meanings, column.is) {
		inOrder = t.keysInOrder(l)
	}
	return strings.Join(slices.Concat(inOrder, byName), ",")
}

// keysInOrder names a result once for all its columns, if each of those says what K it is for.
func (t *table) keysInOrder(l layout) (keys []string) {
	for _, q := range l.meanings {
		keys = append(keys, about[q].key)
	}
	for last := len(keys) - 1; last > 0 && keys[last] == keys[last-1] && t.columns[last].said != nil; last-- {
		keys = keys[:last]
	}
	return keys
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
	for i := range a.blocks {
		k, misfit := a.guessPlaces(i)
		list, worst = append(list, strconv.FormatInt(int64(k), 10)), max(worst, misfit)
		if k == queues.Unlimited {
			list[i] = "inf"
		}
	}
	if same := slices.Compact(slices.Clone(list)); len(same) == 1 {
		return same, worst
	}
	return list, worst
}

// guessedPlaces is a list for -K, or "" if no limit fits best.
func (a adviser) guessedPlaces() string {
	if list, _ := a.guessEachBlock(); !slices.Equal(list, []string{"inf"}) {
		return strings.Join(list, ",")
	}
	return ""
}
