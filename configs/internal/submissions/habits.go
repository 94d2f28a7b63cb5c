package submissions

import (
	"slices"

	"queuelab/configs/internal/sheet"
)

// habits is how a program prints.
type habits struct {
	trailing      [quantities]bool // the parameters that it prints after their results
	hasSure       [quantities]bool // what it gives a sure name somewhere
	sweeps        map[string]bool  // the unsure names of a load that it goes through by themselves
	loadIsFlagged bool
}

// survey takes a parameter for trailing if it follows the start of the last record, and
// does not come before the first. One that stands apart above a table is that table's heading.
func (l *consoleLog) survey(tableFollows bool) habits {
	h := habits{loadIsFlagged: l.loadIsFlagged, sweeps: l.sweeps()}
	first := slices.IndexFunc(l.pairs, pair.isResult)
	lastRecord := first
	var times [quantities]int
	var lastResultsRow *sheet.Row
	for i, p := range l.pairs {
		if first >= 0 && p.label == l.pairs[first].label {
			lastRecord = i
		}
		if times[p.quantity]++; p.isResult() {
			lastResultsRow = p.values[0].row
		}
		h.hasSure[p.quantity] = h.hasSure[p.quantity] || p.sure && p.values != nil
	}
	if first < 0 {
		return h
	}
	lastRecord = max(lastRecord, l.afterLastLoad(first)) // which may have other names than the first
	var resultsRow *sheet.Row                            // of the nearest result further on
	for _, p := range slices.Backward(l.pairs[lastRecord:]) {
		if p.isResult() {
			resultsRow = p.values[0].row
		} else if p.isParameter() && p.values != nil {
			row := p.values[0].row
			startsRecord := row == resultsRow && row != l.pairs[lastRecord].values[0].row
			isHeading := tableFollows && resultsRow == nil && row != lastResultsRow &&
				(row.AfterGap || lastRecord > first && times[p.quantity] == 1)
			isAside := row.AfterGap && 2*times[p.quantity] < slices.Max(times[en:]) // too rare to end each record
			h.trailing[p.quantity] = h.trailing[p.quantity] || !startsRecord && !isHeading && !isAside
		}
	}
	for _, p := range l.pairs[:first] {
		if p.values != nil && (p.sure || !h.hasSure[p.quantity]) {
			h.trailing[p.quantity] = false
		}
	}
	return h
}

// sweeps finds the labels whose round value changes with no sure load between. A measured
// utilisation would not.
func (l *consoleLog) sweeps() map[string]bool {
	found := map[string]bool{}
	var last pair
	for _, p := range l.pairs {
		if !p.isLoad() || p.values == nil {
			continue
		}
		if isChosen := !p.sure && !hasAllItsDigits(p.values[0].text); isChosen && p.label == last.label {
			found[p.label] = found[p.label] || !isClose(profileOf(p.texts()).most, profileOf(last.texts()).most)
		}
		last = p
	}
	return found
}

// afterLastLoad is the first result after the last load, if loads come before the first result. It is
// otherwise -1.
func (l *consoleLog) afterLastLoad(first int) int {
	isLoad := func(p pair) bool { return p.isLoad() && p.values != nil }
	if !slices.ContainsFunc(l.pairs[:first], isLoad) {
		return -1
	}
	result := -1
	for i, p := range slices.Backward(l.pairs) {
		if p.isResult() {
			result = i
		} else if isLoad(p) && result >= 0 {
			break
		}
	}
	return result
}

// isBeside reports whether a pair only resembles a parameter: the measured utilisation, the
// longest queue, the time on the clock.
func (h habits) isBeside(p pair) bool {
	switch q := p.quantity; {
	case q == runSeconds && h.trailing[q]:
		return true
	case p.sure || !p.isParameter():
		return false
	case p.isLoad():
		return (h.hasSure[rho] || h.hasSure[lambda]) && !h.sweeps[p.label] || h.loadIsFlagged
	default:
		return h.hasSure[q] || q == places && h.trailing[q]
	}
}

// hasSureTwin reports whether pair i only resembles a result, as a count of the lost does: the
// same run gives that result a sure name.
func (l *consoleLog) hasSureTwin(i int) bool {
	p := l.pairs[i]
	if p.sure || !p.isResult() {
		return false
	}
	const furthest = 100 // pairs, which keeps a long log's cost in proportion
	for _, step := range []int{-1, 1} {
		for j := i; j >= max(0, i-furthest) && j < min(len(l.pairs), i+furthest); j += step {
			if other := l.pairs[j]; other.sure && other.isLoad() {
				break
			} else if other.sure && other.is(p.quantity) && other.isOfQueueAlone() == p.isOfQueueAlone() {
				return true
			}
		}
	}
	return false
}

// restoreResults gives a pair the meaning that its place has in the other records. On its
// own, an E[T] that happens to be whole, as in "N=4.2 T=10109.0", looks like a run's length.
func (l *consoleLog) restoreResults() {
	type place struct{ after, label string }
	placeOf := func(i int) place { return place{l.pairs[i-1].label, l.pairs[i].label} }
	results := map[place]*name{}
	for i := 1; i < len(l.pairs); i++ {
		if p := l.pairs[i]; p.isResult() && !p.sure {
			results[placeOf(i)] = p.name
		}
	}
	for i := 1; i < len(l.pairs); i++ {
		p, before := &l.pairs[i], l.pairs[i-1]
		if !p.isParameter() || p.values == nil {
			continue
		}
		isAmongResults := before.isResult() && before.values[0].row == p.values[0].row
		if n := results[placeOf(i)]; n != nil {
			p.name = n
		} else if isAmongResults && p.quantity == runSeconds && p.concepts.only(saysT) {
			p.name = &name{concepts: saysET} // whole in every record, and so in doubt
		}
	}
}

// confirmSettings holds each doubtful parameter against all its values, as is done for a
// column. One line cannot show that "max queue length" differs in every run.
func (l *consoleLog) confirmSettings() {
	isDoubtful := func(p pair) bool {
		return !p.sure && len(p.values) == 1 && (p.is(places) || p.is(packetLength) || p.is(runTicks))
	}
	texts := map[string][]string{}
	for _, p := range l.pairs {
		if isDoubtful(p) && len(texts[p.label]) < profileSize {
			texts[p.label] = append(texts[p.label], p.values[0].text)
		}
	}
	confirmed, readings := map[string]*name{}, l.readings(isDoubtful)
	for i, p := range l.pairs {
		if !isDoubtful(p) {
			continue
		}
		if confirmed[p.label] == nil {
			confirmed[p.label] = new(confirm(*p.name, texts[p.label]))
		}
		l.pairs[i].name = confirmed[p.label]
		standsAmongResults := i > 0 && l.pairs[i-1].hintsAtResult()
		if standsAmongResults && p.concepts.has(most) || readings[p.label] {
			l.pairs[i].name = &sureNames[aside]
		}
	}
}

// readings finds the labels that change their value with no result between, as the "qsize" of a
// progress line does. A setting would have been used first.
func (l *consoleLog) readings(isDoubtful func(pair) bool) map[string]bool {
	changes, unused := map[string]bool{}, map[string]float64{}
	for _, p := range l.pairs {
		if p.isResult() {
			clear(unused)
		} else if isDoubtful(p) {
			last, isUnused := unused[p.label]
			unused[p.label] = profileOf(p.texts()).most
			changes[p.label] = changes[p.label] || isUnused && last != unused[p.label]
		}
	}
	return changes
}
