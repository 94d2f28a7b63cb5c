package submissions

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/queues"
)

// guessFor is the end of a message: the flags that fit a table, and what they leave in doubt.
func (a adviser) guessFor(t *table) string {
	l := a.guessLayout(t)
	var unfit []string
	for _, column := range l.unfit {
		if label := t.columns[column].label(); l.meanings[column] == unknown {
			unfit = append(unfit, label+" (left out)")
		} else {
			unfit = append(unfit, fmt.Sprintf("%s (taken for a wrong %v)", label, l.meanings[column]))
		}
	}
	guess := guessed(a.flagsFor(t, l))
	if guess == "" || unfit == nil {
		return guess
	}
	return ". No result is right for " + listOf(unfit, 0) + guess
}

// flagsFor writes a layout as flags. It is "" if the layout bears nothing out, since
// a TA who tried such flags would see right work fail.
func (a adviser) flagsFor(t *table, l layout) string {
	isNameless := !t.has(quantity.isResult) && !t.isLog
	if isNameless && l.score < goodScore && l.loads == nil || !slices.ContainsFunc(l.meanings, quantity.isRead) {
		return ""
	}
	if isNameless && a.namelessTablesDiffer(t, l) {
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
	scratch := a.ledger.scratch()
	for header := range trial.Columns.byName {
		scratch.usedNames[header] = true
	}
	if d, err := trial.newDraft(a.found, scratch); err == nil && !a.Flags.Has(param.K) {
		flags = append(flags, adviser{guesser{d, a.exact}, a.found}.placesFlag())
	}
	return strings.TrimSpace(strings.Join(flags, " "))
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

// columnsFlag writes a layout in order, or by name where the header has named a result.
func (a adviser) columnsFlag(t *table, l layout) string {
	var items []string
	if t.isLog || t.has(quantity.isResult) && a.Columns.inOrder == nil {
		for _, header := range slices.Sorted(maps.Keys(a.Columns.byName)) {
			items = append(items, header+"="+about[a.Columns.byName[header].quantity].key)
		}
		for i, q := range l.meanings {
			c := t.columns[i]
			key := cmp.Or(simplify(c.header), strconv.Itoa(i+1)) + "="
			isListed := slices.ContainsFunc(items, func(item string) bool { return strings.HasPrefix(item, key) })
			if c.quantity == unknown && (q.isRead() || t.looksMeasured(c)) && !isListed {
				items = append(items, key+about[q].key)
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

// placesFlag proposes -K, or is "" if no limit fits best.
func (a adviser) placesFlag() string {
	if list, _ := a.guessEachBlock(); list != nil && !slices.Equal(list, []string{"inf"}) {
		return "-K " + strings.Join(list, ",")
	}
	return ""
}
