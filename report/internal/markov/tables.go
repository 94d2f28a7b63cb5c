package markov

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"queuelab/queues/chain"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// byRow starts a table whose first column names a state.
func byRow(caption string, header ...string) doc.Table {
	return doc.Table{Caption: caption, Header: header, Text: []int{0}, Keys: 1}
}

// withNote adds to a table that is cut short a note of where the rest is.
func withNote(t doc.Table, which string, all int) []doc.Block {
	if len(t.Rows) == all {
		return []doc.Block{t}
	}
	return []doc.Block{t, doc.Note(fmt.Sprintf("These are the %s %d of %s. --format csv or json gives them all.",
		which, len(t.Rows), show.Count(int64(all))))}
}

// without drops a column of a table, if it is not wanted.
func without(t doc.Table, column int, unwanted bool) doc.Table {
	if unwanted {
		t.Header = slices.Delete(t.Header, column, column+1)
		for i, row := range t.Rows {
			t.Rows[i] = slices.Delete(row, column, column+1)
		}
	}
	return t
}

func (s Solved) inUnit(header string) string { return header + s.either("\n(steps)", "\n(s)") }

func (s Solved) classTable() []doc.Block {
	classes := s.LongRun.Classes
	t := doc.Table{Header: []string{"Class", "Kind", "Period", "States"}, Text: []int{0, 1, 3}}
	for i, class := range classes[:min(len(classes), mostRows)] {
		kind, period := "transient", show.None
		if class.Closed && len(class.States) == 1 {
			kind = "closed, absorbing"
		} else if class.Closed {
			kind = "closed"
		}
		if class.Period > 0 {
			period = strconv.Itoa(class.Period)
		}
		t.Rows = append(t.Rows, []string{strconv.Itoa(i + 1), kind, period, s.names(class.States)})
	}
	if !s.inSteps() {
		t.Text = []int{0, 1, 2}
	}
	return withNote(without(t, 2, !s.inSteps()), "first", len(classes))
}

// byState spreads out a value that the states of closed classes have. It is NaN for the others.
func byState(l *chain.LongRun, of func(chain.Class) []float64) []float64 {
	if l.Irreducible() {
		return of(l.Classes[0])
	}
	values := slices.Repeat([]float64{math.NaN()}, len(l.ClassOf))
	for _, class := range l.Classes {
		for i, value := range of(class) {
			values[class.States[i]] = value
		}
	}
	return values
}

func stationary(c chain.Class) []float64 { return c.Stationary }

func meanReturn(c chain.Class) []float64 { return c.MeanReturn }

func (s Solved) stateTable() []doc.Block {
	l := s.LongRun
	shares, returns := byState(l, stationary), byState(l, meanReturn)
	t := byRow("", "State", "Class", "Stationary", s.inUnit("Mean stay"), s.inUnit("Mean return"))
	if len(l.Closed()) > 1 {
		t.Header[2] += "\nin its class"
	}
	for _, state := range chain.Likeliest(shares, mostRows) {
		t.Rows = append(t.Rows, []string{
			s.name(state), strconv.Itoa(l.ClassOf[state] + 1),
			positive(shares[state]), number(l.MeanStay[state]), positive(returns[state]),
		})
	}
	return withNote(without(t, 1, l.Irreducible()), "likeliest", s.states())
}

func (s Solved) absorptionTable() []doc.Block {
	l := s.LongRun
	if l.Absorption == nil {
		return nil
	}
	t := byRow("Absorption: the mean time to reach a closed class, and the chance of each",
		"From", s.inUnit("Mean time"))
	closed := l.Closed()
	if len(closed) > mostColumns {
		closed = closed[:mostColumns]
		t.Caption += fmt.Sprintf(" of the first %d. --format csv or json gives them all.", mostColumns)
	}
	for _, class := range closed {
		states := l.Classes[class].States
		members := s.name(states[0])
		if len(states) > 1 {
			members += ", …"
		}
		t.Header = append(t.Header, fmt.Sprintf("Class %d\n{%s}", class+1, members))
	}
	transient := 0
	for state, class := range l.ClassOf {
		if l.Classes[class].Closed {
			continue
		}
		if transient++; transient <= mostRows {
			row := []string{s.name(state), positive(l.Absorption.MeanTime[state])}
			t.Rows = append(t.Rows, appendNumbers(row, l.Absorption.Probabilities[state][:len(closed)]))
		}
	}
	return withNote(t, "first", transient)
}

func (s Solved) passageTable() []doc.Block {
	if s.Passage == nil {
		return nil
	}
	t := byRow("First passage: the mean time to reach state "+s.name(*s.Asked.To), "From", s.inUnit("Mean time"))
	for state, time := range s.Passage[:min(s.states(), mostRows)] {
		t.Rows = append(t.Rows, []string{s.name(state), number(time)})
	}
	blocks := withNote(t, "first", s.states())
	if slices.Contains(s.Passage, math.Inf(1)) {
		blocks = append(blocks, doc.Note("The mean time is infinite from a state from which the chain may never get there."))
	}
	return blocks
}

func appendNumbers(cells []string, values []float64) []string {
	for _, x := range values {
		cells = append(cells, number(x))
	}
	return cells
}

func (s Solved) transitionTable() []doc.Block {
	switch {
	case s.Transition == nil && s.Law != nil:
		const tooLarge = "%s is worked out for at most %d states. Here is its row for the start."
		return []doc.Block{doc.Paragraph(fmt.Sprintf(tooLarge, s.either("Pⁿ", "P(t)"), chain.MaxMatrix))}
	case s.Transition == nil:
		return nil
	}
	title := "P(" + s.span(s.Horizon) + ")"
	if s.LongRun == nil {
		title = "The product over " + s.span(s.Horizon)
	} else if s.inSteps() {
		title = fmt.Sprintf("P^%.0f", s.Horizon)
	}
	if s.states() > mostColumns {
		const tooWide = " is too wide to show. --format csv or json gives it, and --start one row."
		return []doc.Block{doc.Paragraph(title + tooWide)}
	}
	t := byRow(title+", from the state of a row to that of a column", "From")
	for state, row := range s.Transition {
		t.Header, t.Rows = append(t.Header, s.name(state)), append(t.Rows, appendNumbers([]string{s.name(state)}, row))
	}
	return []doc.Block{t}
}

// start says where the chain starts, to follow "from".
func (s Solved) start() string {
	if state := slices.Index(s.Start, 1); state >= 0 {
		return "state " + s.name(state)
	}
	return "the given distribution"
}

func (s Solved) distributionTable() []doc.Block {
	if s.Start == nil || s.Law == nil && s.Asked.Start == nil {
		return nil
	}
	t := byRow("The distribution from "+s.start(), "State", "At the start")
	columns := [][]float64{s.Start}
	if s.Law != nil {
		t.Header, columns = append(t.Header, "After "+s.span(s.Horizon)), append(columns, s.Law)
	}
	if s.Shares != nil {
		t.Header, columns = append(t.Header, "Long-run share"), append(columns, s.Shares)
	}
	for _, state := range chain.Likeliest(columns[1], mostRows) {
		row := []string{s.name(state)}
		for _, column := range columns {
			row = append(row, number(column[state]))
		}
		t.Rows = append(t.Rows, row)
	}
	return withNote(t, "likeliest", s.states())
}
