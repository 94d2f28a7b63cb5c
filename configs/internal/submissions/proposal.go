package submissions

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/queues"
)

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
			if c := t.columns[i]; c.quantity == unknown && (q != unknown || t.looksMeasured(c)) {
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
