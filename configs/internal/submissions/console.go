package submissions

import (
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

// consoleLog gathers pairs, and makes tables of them. A parameter holds until it is
// given again, also for the tables below the log.
type consoleLog struct {
	pairs []pair
	now   [en]pair // the parameters in force
	// used marks those that results have been given for, and pending those that were said since.
	used, pending [en]bool
	// generatorWasChecked is set from a variance that follows a λ, until the next load or result.
	generatorWasChecked bool
	loadIsFlagged       bool
	ledger              *ledger
}

func (l *consoleLog) add(p pair) {
	if p.isLoad() && l.generatorWasChecked {
		l.dropGeneratorsRate()
	}
	l.generatorWasChecked = l.generatorWasChecked && !p.isResult()
	if p.isParameter() {
		l.pending[p.quantity] = true
	} else if p.isResult() {
		l.markUsed()
	}
	l.pairs = append(l.pairs, p)
}

// skip lists a pair as not read, and notices question 1's check of the generator.
func (l *consoleLog) skip(p pair) {
	l.ledger.skipPair(p)
	if l.pending[lambda] && p.concepts.has(reference) && strings.Contains(strings.ToLower(p.label), "var") {
		l.generatorWasChecked = true
	}
}

// dropGeneratorsRate takes back the last λ, which was no queue's.
func (l *consoleLog) dropGeneratorsRate() {
	l.generatorWasChecked, l.pending[lambda] = false, false
	for i, p := range slices.Backward(l.pairs) {
		if p.quantity == lambda && p.values != nil {
			l.ledger.skipPair(p)
			l.pairs = slices.Delete(l.pairs, i, i+1)
			return
		}
	}
}

func (l *consoleLog) markUsed() {
	for q, pending := range l.pending {
		l.used[q], l.pending[q] = l.used[q] || pending, false
	}
}

func (l *consoleLog) forget(q quantity) {
	l.pairs, l.used[q], l.pending[q] = append(l.pairs, pair{name: &sureNames[q]}), false, false
}

// forgetUsed ends a parameter that belongs to earlier results.
func (l *consoleLog) forgetUsed(q quantity) {
	if l.used[q] && !l.pending[q] {
		l.forget(q)
	}
}

// startQuestion ends the load too, which for question 1 is only the generator's.
func (l *consoleLog) startQuestion() {
	l.forgetUsed(places)
	for _, q := range []quantity{rho, lambda} {
		if l.used[q] || l.pending[q] {
			l.forget(q)
		}
	}
}

// dropRivals forgets a parameter that one line gives two values, as "K = 5 and K = 10" does.
func (l *consoleLog) dropRivals(line []pair) {
	var first settings
	for _, p := range line {
		if !p.isParameter() {
			continue
		}
		if text := p.values[0].text; first[p.quantity] == "" {
			first[p.quantity] = text
		} else if first[p.quantity] != text {
			l.forget(p.quantity)
		}
	}
}

// endsOnRow reports whether the last pair came from the row.
func (l *consoleLog) endsOnRow(row *sheet.Row) bool {
	if len(l.pairs) == 0 {
		return false
	}
	last := l.pairs[len(l.pairs)-1]
	return last.isParameter() && last.values != nil && last.values[0].row == row
}

// settings is the parameters in force that have one value.
func (l *consoleLog) settings() (s settings) {
	for q, p := range l.now {
		if len(p.values) == 1 {
			s[q] = withUnit(p.values[0].text, p.unit)
		}
	}
	return s
}

// flush turns the pairs so far into tables. A record ends where a result comes a
// second time, or where a parameter comes that is printed before its results. tableFollows
// is set where the pairs end at a table's numbers.
func (l *consoleLog) flush(tableFollows bool) (tables []*table) {
	l.restoreResults()
	l.confirmSettings()
	l.liftOnlyLoad()
	habits := l.survey(tableFollows)
	var results []pair
	var stale [en]bool // the loads that were given for an earlier record
	endRecord := func() {
		if l.isRecord(results) {
			tables = l.appendRecord(tables, results)
			stale[rho], stale[lambda] = true, true
		} else {
			for _, p := range results {
				l.ledger.skipPair(p)
			}
		}
		results = results[:0]
	}
	for i, p := range l.pairs {
		switch trails := habits.trailing[p.quantity]; {
		case p.quantity == runSeconds && trails && p.concepts.only(saysT) && p.values != nil:
			results = append(results, newPair(&name{concepts: saysET}, p.label, p.values, true)) // E[T] in whole ticks?
		case p.isLoad() && p.values != nil && habits.isBeside(p) && hasAllItsDigits(p.values[0].text):
			results = append(results, newPair(&name{concepts: p.concepts}, p.label, p.values, true)) // see beside.go
		case p.values != nil && (habits.isBeside(p) || l.hasSureTwin(i)):
			l.ledger.skipPair(p)
		case p.isParameter():
			if !trails || p.values == nil {
				endRecord()
			}
			l.set(p, &stale)
		default:
			comesAgain := slices.ContainsFunc(results, func(r pair) bool { return r.label == p.label })
			if comesAgain || len(results) == maxColumns {
				endRecord()
			}
			results = append(results, p)
		}
	}
	endRecord()
	if l.pairs = nil; tables != nil {
		l.now[rho], l.now[lambda] = pair{}, pair{} // a table below has loads of its own
	}
	return tables
}

// liftOnlyLoad lets a load that is given just once, below all the results, hold for them all.
func (l *consoleLog) liftOnlyLoad() {
	at := slices.IndexFunc(l.pairs, func(p pair) bool { return p.isLoad() && p.values != nil })
	matters := func(p pair) bool { return p.isLoad() || p.isResult() }
	if at >= 0 && l.pairs[at].sure && !slices.ContainsFunc(l.pairs[at+1:], matters) {
		if first := slices.IndexFunc(l.pairs, pair.isResult); first >= 0 {
			l.pairs = slices.Insert(l.pairs, first, l.pairs[at])
		}
	}
}

// isRecord reports whether some pairs are results. With no telling name among them, they
// need a load, and to be too large for the generator's mean and variance.
func (l *consoleLog) isRecord(pairs []pair) bool {
	hasLoad := l.now[rho].values != nil || l.now[lambda].values != nil || l.loadIsFlagged
	return slices.ContainsFunc(pairs, func(p pair) bool {
		if p.isResult() {
			return true
		}
		isLarge := profileOf(p.texts()).most > longestMeanGap
		return p.hintsAtResult() && (hasLoad || isLarge) || hasLoad && isLarge
	})
}

func (l *consoleLog) set(p pair, stale *[en]bool) {
	q := p.quantity
	if q == places && len(p.values) == 1 && !isPlaces(p.values[0].text) {
		p.values = nil // "K=5,10" is a list
	}
	for _, other := range []quantity{rho, lambda} {
		if q.isLoad() && (stale[other] || l.now[other].isInOtherProse(p)) {
			l.now[other], stale[other] = pair{}, false
		}
	}
	if l.now[q] = p; len(p.values) == 1 {
		l.ledger.readSetting(p)
	} else if len(p.values) > 1 {
		l.ledger.readList(p)
	}
}

// appendRecord adds a record to the last table, or starts one if its names differ. Where
// the results are lists, it is a row for each place in them.
func (l *consoleLog) appendRecord(tables []*table, results []pair) []*table {
	height := 0
	for _, p := range results {
		height = max(height, len(p.values))
	}
	var pairs []pair
	for _, p := range l.now {
		if len(p.values) == 1 || len(p.values) == height {
			pairs = append(pairs, p)
		}
	}
	pairs = append(pairs, results...)

	sameName := func(c column, p pair) bool { return c.header == p.label && c.quantity == p.quantity }
	if len(tables) == 0 || !slices.EqualFunc(tables[len(tables)-1].columns, pairs, sameName) {
		t := &table{isLog: true}
		for i, p := range pairs {
			t.columns = append(t.columns, column{name: *p.name, index: i, header: p.label})
			t.columns[i].said = nil
		}
		tables = append(tables, t)
	}
	t := tables[len(tables)-1]
	for i := range height {
		row := *results[0].values[min(i, len(results[0].values)-1)].row
		row.Cells, row.AfterGap = make([]string, len(pairs)), height > 1 && i == 0
		for j, p := range pairs {
			v := value{row: &row}
			if i < len(p.values) || p.isParameter() {
				v = p.values[min(i, len(p.values)-1)]
			}
			row.Cells[j] = v.text
			t.columns[j].lines = append(t.columns[j].lines, int32(v.row.Line))
		}
		t.rows = append(t.rows, &row)
	}
	return tables
}

func (l *consoleLog) endsInList() bool {
	return len(l.pairs) > 0 && len(l.pairs[len(l.pairs)-1].values) > 1
}
