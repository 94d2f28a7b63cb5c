package submissions

import (
	"slices"

	"queuelab/configs/internal/sheet"
)

// consoleLog gathers pairs, and makes tables of them. A parameter holds until it is
// given again, also for the tables below the log.
type consoleLog struct {
	pairs []pair
	now   [en]pair // the parameters in force
	// used marks those that results have been given for, and pending those that were said since.
	used, pending [en]bool
	loadIsFlagged bool
	ledger        *ledger
}

func (l *consoleLog) add(p pair) {
	if p.isParameter() {
		l.pending[p.quantity] = true
	} else {
		l.markUsed()
	}
	l.pairs = append(l.pairs, p)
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
	last := len(l.pairs) - 1
	return last >= 0 && l.pairs[last].isParameter() && len(l.pairs[last].values) > 0 && l.pairs[last].values[0].row == row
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
// second time, or where a parameter comes that is printed before its results.
func (l *consoleLog) flush() (tables []*table) {
	trailing, hasSure := l.survey()
	var results []pair
	endRecord := func() {
		if results != nil {
			tables, results = l.appendRecord(tables, results), nil
		}
	}
	var stale [en]bool // the parameters that were given for an earlier record
	for _, p := range l.pairs {
		q := p.quantity
		switch {
		case !p.isParameter():
			if slices.ContainsFunc(results, func(r pair) bool { return r.label == p.label }) || len(results) >= maxColumns {
				endRecord()
			}
			results, stale[rho], stale[lambda] = append(results, p), !trailing[rho], !trailing[lambda]
		case len(p.values) > 0 && l.isMeasured(p, trailing[q], hasSure):
			if p.concepts.has(saysT) && trailing[q] { // which may be E[T] in whole ticks
				results = append(results, pair{&name{concepts: saysET}, p.label, p.values})
			} else {
				l.ledger.skipName(p.label, p.values[0].row)
			}
		default:
			if !trailing[q] || p.values == nil {
				endRecord()
			}
			l.set(p, &stale)
		}
	}
	if l.pairs = nil; results != nil || tables != nil {
		endRecord()
		l.now[rho], l.now[lambda] = pair{}, pair{} // a table below has loads of its own
	}
	return tables
}

func (l *consoleLog) set(p pair, stale *[en]bool) {
	q := p.quantity
	if q == places && len(p.values) == 1 && !isPlaces(p.values[0].text) {
		p.values = nil // "K=5,10" is a list
	}
	for _, other := range []quantity{rho, lambda} {
		if q.isLoad() && stale[other] {
			l.now[other], stale[other] = pair{}, false
		}
	}
	if l.now[q] = p; len(p.values) == 1 {
		l.ledger.readSetting(p)
	} else if len(p.values) > 1 {
		l.ledger.readList(p)
	}
}

// survey finds the parameters that are printed after their results: those that follow
// the start of the last record, and do not come before the first.
func (l *consoleLog) survey() (trailing, hasSure [en]bool) {
	first := slices.IndexFunc(l.pairs, func(p pair) bool { return !p.isParameter() })
	lastRecord := first
	for i, p := range l.pairs {
		if first >= 0 && p.label == l.pairs[first].label {
			lastRecord = i
		}
		if p.isParameter() && p.sure && p.values != nil {
			hasSure[p.quantity] = true
		}
	}
	if first < 0 {
		return trailing, hasSure
	}
	var resultsRow *sheet.Row // of the nearest result further on
	for _, p := range slices.Backward(l.pairs[lastRecord:]) {
		if !p.isParameter() {
			resultsRow = p.values[0].row
		} else if p.values != nil && p.values[0].row != resultsRow {
			trailing[p.quantity] = true
		}
	}
	for _, p := range l.pairs[:first] {
		if p.values != nil && (p.sure || !hasSure[p.quantity]) {
			trailing[p.quantity] = false
		}
	}
	return trailing, hasSure
}

// isMeasured reports whether a pair that has a parameter's name is an outcome of the run,
// as the utilisation, the longest queue and the time on the clock are.
func (l *consoleLog) isMeasured(p pair, trailing bool, hasSure [en]bool) bool {
	switch {
	case p.quantity == runSeconds && trailing:
		return true
	case p.sure:
		return false
	case p.isLoad():
		return hasSure[rho] || hasSure[lambda] || l.loadIsFlagged
	}
	return hasSure[p.quantity] || trailing && p.quantity == places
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
