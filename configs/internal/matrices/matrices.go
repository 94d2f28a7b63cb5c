// Package matrices reads the matrices of Markov chains, as people type and save them.
//
// A [Reader] makes a [Matrix] from typed text (typed.go) or from a file, which
// holds either tables (table.go) or lists of from,to,value (list.go).
// [Reader.Chains] then checks the rows, and faults.go says what is wrong with one.
package matrices

import (
	"fmt"
	"slices"
	"strconv"

	"queuelab/configs/internal/sheet"
	"queuelab/queues/chain"
)

// Reader says how to take the entries.
type Reader struct {
	Time      chain.Time
	Transpose bool // each column holds the moves out of a state
	Normalise bool // make each row meet its sum

	// LeftOut names the lines of files that were taken for titles or remarks.
	LeftOut []string
	// Notes say what else in a file was not read, such as a hidden sheet.
	Notes []string

	decimal sheet.Decimal // of the text being read
}

// Matrix is a matrix as it was written, with no check of its rows.
type Matrix struct {
	source string // the file or flag, for messages
	states int
	names  []string     // nil if the states have none
	moves  []chain.Move // the entries that are not 0, and any diagonal entry that was written
	open   []int        // the states whose diagonal entry is left to be worked out
	lines  []string     // where each row of a file's table stands
	isList bool
}

func (m Matrix) name(state int) string {
	if m.names == nil {
		return strconv.Itoa(state)
	}
	return m.names[state]
}

// Chains checks matrices on the same states. Those that name their states are put
// in the order of the first that does, and names is that order, or nil.
func (r *Reader) Chains(matrices []Matrix) (chains []*chain.Chain, names []string, err error) {
	if named := slices.IndexFunc(matrices, func(m Matrix) bool { return m.names != nil }); named >= 0 {
		names = matrices[named].names
	}
	for i, m := range matrices {
		if len(matrices) > 1 {
			m.source += fmt.Sprintf(", matrix %d", i+1)
		}
		if m.states != matrices[0].states {
			return nil, nil, fmt.Errorf("%s has %d states, and the first has %d: give matrices on the same states",
				m.source, m.states, matrices[0].states)
		}
		c, err := r.chain(m, names)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", m.source, err)
		}
		chains = append(chains, c)
	}
	return chains, names, nil
}

func (r *Reader) chain(m Matrix, order []string) (*chain.Chain, error) {
	if r.Transpose {
		for i, move := range m.moves {
			m.moves[i].From, m.moves[i].To = move.To, move.From
		}
	}
	m.dropRounding()
	r.complete(&m)
	c, err := chain.New(r.Time, m.states, m.moves)
	if err != nil {
		return nil, r.explain(m, err)
	}
	if m.names == nil || slices.Equal(m.names, order) {
		return c, nil
	}
	places := placesOf(order)
	for _, name := range m.names {
		if _, known := places[name]; !known {
			return nil, fmt.Errorf("state %q is not in the matrices before it: give them all the same states", name)
		}
	}
	for i, move := range m.moves {
		m.moves[i].From, m.moves[i].To = places[m.names[move.From]], places[m.names[move.To]]
	}
	return chain.New(r.Time, m.states, m.moves)
}

// complete works out the open diagonal entries, and normalises the rows if asked to.
func (r *Reader) complete(m *Matrix) {
	if r.Time == chain.Continuous { // chain.New works out a diagonal that is not there
		if r.Normalise {
			m.moves = slices.DeleteFunc(m.moves, func(move chain.Move) bool { return move.From == move.To })
		}
		return
	}
	sums, _ := m.sums()
	for _, state := range m.open {
		rest := chain.Remainder(sums[state])
		m.moves, sums[state] = append(m.moves, chain.Move{From: state, To: state, Value: rest}), sums[state]+rest
	}
	if r.Normalise && !slices.ContainsFunc(m.moves, func(move chain.Move) bool { return move.Value < 0 }) {
		for i, move := range m.moves {
			if move.Value > 0 {
				m.moves[i].Value /= sums[move.From]
			}
		}
	}
}

func (m Matrix) sums() (rows, columns []float64) {
	rows, columns = make([]float64, m.states), make([]float64, m.states)
	for _, move := range m.moves {
		rows[move.From] += move.Value
		columns[move.To] += move.Value
	}
	return rows, columns
}

// put reads a cell into the matrix.
func (r *Reader) put(m *Matrix, from, to int, cell string) error {
	if isOpen := cell == openMark || cell == "" && r.Time == chain.Continuous; isOpen && from == to {
		m.open = append(m.open, from)
		return nil
	}
	if cell == "" {
		return nil
	}
	value, err := r.entry(cell)
	if err != nil {
		return fmt.Errorf("%.40q %w", cell, err)
	}
	if value != 0 || from == to {
		m.moves = append(m.moves, chain.Move{From: from, To: to, Value: value})
	}
	return nil
}

func placesOf(names []string) map[string]int {
	places := make(map[string]int, len(names))
	for i, name := range names {
		places[name] = i
	}
	return places
}

// CheckNames refuses names that do not tell the states apart.
func CheckNames(names []string) error {
	places := placesOf(names)
	for i, name := range names {
		if name == "" {
			return fmt.Errorf("has no name for state %d of %d: name every state", i+1, len(names))
		}
		if places[name] != i {
			return fmt.Errorf("has two states named %.40q: give each its own name", name)
		}
	}
	return nil
}
