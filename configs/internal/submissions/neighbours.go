package submissions

import "slices"

// What a column means may depend on the others of its table.

// dropRatios sets aside the columns that compare two questions' results. "Loss ratio" is
// a probability elsewhere, but not beside "E[N] ratio".
func (t *table) dropRatios() {
	isRatio := func(c column) bool { return c.isResult() && slices.Contains(wordsOf(c.header), "ratio") }
	compares := func(c column) bool { return c.concepts.has(resultSymbols) && isRatio(c) }
	if t.isLog || !slices.ContainsFunc(t.columns, compares) {
		return
	}
	for i, c := range t.columns {
		if isRatio(c) {
			t.columns[i].quantity = aside
		}
	}
}

// tellQueueFromSystem reads "in queue" as the textbooks do, where the whole stands beside it and is
// larger. Alone, it is what students call E[N] or E[T].
func (t *table) tellQueueFromSystem() {
	for i, part := range t.columns {
		mayBeWait := part.is(et) && slices.Contains(wordsOf(part.header), "w")
		if !mayBeWait && !part.isOfQueueAlone() {
			continue
		}
		isItsWhole := func(whole column) bool {
			return whole.is(part.quantity) && !whole.isOfQueueAlone() && slices.Equal(whole.said, part.said) &&
				profileOf(t.sample(part)).least < (1-closeFit)*profileOf(t.sample(whole)).least
		}
		switch {
		case !slices.ContainsFunc(t.columns, isItsWhole):
		case part.is(en):
			t.columns[i].quantity = enq
		default:
			t.columns[i].name = name{quantity: aside, concepts: reference} // the wait is not graded
		}
	}
}

func (n name) isOfQueueAlone() bool {
	return (n.is(en) || n.is(et)) && n.concepts.has(queue|buffer) && !n.concepts.has(system|service)
}

// findRunLengths takes whole numbers under a bare T for the lengths of runs, if E[T] has a column
// of its own or they stand first or before the load.
func (t *table) findRunLengths() {
	for i, c := range t.columns {
		if !c.is(et) || c.sure || !c.concepts.has(saysT) || t.isLog || !profileOf(t.sample(c)).whole {
			continue
		}
		hasET := slices.ContainsFunc(t.columns, func(other column) bool { return other.is(et) && other.sure })
		beforeLoad := slices.IndexFunc(t.columns, func(other column) bool { return other.isLoad() }) > i
		if hasET || beforeLoad || i == 0 && len(t.columns) > 1 {
			t.columns[i].quantity = runSeconds
		}
	}
}

// dropDoubtful sets aside a likely name where a sure one, or a flag, gives the same.
func (t *table) dropDoubtful(loadIsFlagged bool) {
	var isSure [quantities]bool
	for _, c := range t.columns {
		isSure[c.quantity] = isSure[c.quantity] || c.sure
	}
	hasSureLoad := isSure[rho] || isSure[lambda] || loadIsFlagged
	for i := range t.columns {
		if c := &t.columns[i]; c.isRead() && !c.sure && (isSure[c.quantity] || c.isLoad() && hasSureLoad) {
			c.quantity = aside
		}
	}
}
