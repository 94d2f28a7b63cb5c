// Package chain solves finite Markov chains, in discrete or continuous time.
//
// Make a [Chain] from a matrix, a list of moves, or births and deaths. Put it in
// a [Job] with the questions to ask, and call [Job.Solve].
//
// To read the code, start with job.go. classes.go sorts the states into classes,
// longrun.go finds stationary distributions and absorption by the elimination in
// reduce.go, transition.go finds Pⁿ and P(t), and simulate.go follows paths. A
// distribution is a probability for each state; [Results] calls one a Law. The exact results come from sums and
// products of positive numbers, so a probability of 1e-18 has as many right
// digits as one of 0.5.
package chain

import (
	"fmt"
	"iter"
	"math"
	"slices"
)

// The limits of a chain.
const (
	// MaxStates is the most states of any chain.
	MaxStates = 2_000_000
	// MaxMatrix is the most states for which whole matrices are multiplied.
	MaxMatrix = 1000
	// Tolerance is the share by which a row may miss its sum. It lets in the nine
	// digits to which a spreadsheet rounds 1/3.
	Tolerance = 1e-8
)

// Time says whether a chain moves in steps or at any instant.
type Time int

// The kinds of time.
const (
	Discrete   Time = iota // entries are probabilities, and each row sums to 1
	Continuous             // entries are rates, and each row sums to 0
)

func (t Time) String() string { return [...]string{"discrete", "continuous"}[t] }

// Move is an entry of a chain's matrix: a probability, or a rate.
type Move struct {
	From, To int
	Value    float64
}

// Chain is a Markov chain on the states 0, 1, 2, … It keeps only the entries that
// are not zero, so its size is that of its diagram and not of its matrix.
type Chain struct {
	time    Time
	arcs    []arc     // the moves to other states, row after row
	first   []int     // where each row starts in arcs, and where the last one ends
	leaving []float64 // each row's sum off the diagonal
	staying []float64 // the diagonal, in discrete time
}

type arc struct {
	to    int
	value float64
}

// Time is the chain's kind of time.
func (c *Chain) Time() Time { return c.time }

// States is the number of states.
func (c *Chain) States() int { return len(c.leaving) }

func (c *Chain) arcsFrom(state int) []arc { return c.arcs[c.first[state]:c.first[state+1]] }

// EntryError is an entry that is negative or not finite.
type EntryError struct {
	Move
}

func (e EntryError) Error() string {
	return fmt.Sprintf("the entry from %d to %d is %g, and must be finite and 0 or more", e.From, e.To, e.Value)
}

// SumError is a row that misses its sum.
type SumError struct {
	Row       int
	Sum, Want float64
}

func (e SumError) Error() string {
	return fmt.Sprintf("the row of state %d sums to %.10g, and must sum to %g", e.Row, e.Sum, e.Want)
}

// New makes a chain from its moves, in any order. Moves between the same two
// states add up. In continuous time a row may leave out its diagonal. A bad row
// gives an [EntryError] or a [SumError].
func New(time Time, states int, moves []Move) (*Chain, error) {
	return build(time, states, slices.Values(moves))
}

// build goes through the moves twice: to check and count them, and to put them in rows.
func build(time Time, states int, moves iter.Seq[Move]) (*Chain, error) {
	if states < 1 || states > MaxStates {
		return nil, fmt.Errorf("a chain has 1 to %d states, not %d", MaxStates, states)
	}
	c := &Chain{
		time: time, first: make([]int, states+1), leaving: make([]float64, states), staying: make([]float64, states),
	}
	hasDiagonal := make([]bool, states)
	for m := range moves {
		mayBeNegative := time == Continuous && m.From == m.To
		switch {
		case min(m.From, m.To) < 0 || max(m.From, m.To) >= states:
			return nil, fmt.Errorf("the move from %d to %d leaves the states 0 to %d", m.From, m.To, states-1)
		case math.IsNaN(m.Value) || math.IsInf(m.Value, 0) || m.Value < 0 && !mayBeNegative:
			return nil, EntryError{m}
		case m.From == m.To:
			c.staying[m.From] += m.Value
			hasDiagonal[m.From] = true
		case m.Value > 0:
			c.leaving[m.From] += m.Value
			c.first[m.From]++
		}
	}
	c.sortIntoRows(moves)
	for state := range states {
		if time == Continuous && !hasDiagonal[state] {
			c.staying[state] = -c.leaving[state]
		}
		if err := c.balance(state); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// sortIntoRows is a counting sort, which finds the length of each row in c.first.
func (c *Chain) sortIntoRows(moves iter.Seq[Move]) {
	for state := range c.States() {
		c.first[state+1] += c.first[state]
	}
	c.arcs = make([]arc, c.first[c.States()])
	for m := range moves {
		if m.From != m.To && m.Value > 0 {
			c.first[m.From]--
			c.arcs[c.first[m.From]] = arc{m.To, m.Value}
		}
	}
}

// balance checks a row's sum, and takes out what rounding left in it.
func (c *Chain) balance(state int) error {
	sum := c.leaving[state] + c.staying[state]
	if c.time == Continuous {
		if !(math.Abs(sum) <= Tolerance*c.leaving[state]) {
			return SumError{state, sum, 0}
		}
		c.staying[state] = 0
		return nil
	}
	if math.Abs(sum-1) > Tolerance {
		return SumError{state, sum, 1}
	}
	c.leaving[state] /= sum
	c.staying[state] /= sum
	row := c.arcsFrom(state)
	for i := range row {
		row[i].value /= sum
	}
	return nil
}

// FromMatrix makes a chain from its transition matrix P, or in continuous time
// from its matrix of rates Q. Row i holds the moves out of state i.
func FromMatrix(time Time, matrix [][]float64) (*Chain, error) {
	var moves []Move
	for from, row := range matrix {
		if len(row) != len(matrix) {
			return nil, fmt.Errorf("the row of state %d has %d entries, and must have %d", from, len(row), len(matrix))
		}
		for to, value := range row {
			moves = append(moves, Move{from, to, value})
		}
	}
	return New(time, len(matrix), moves)
}

// BirthDeath makes a chain that goes from i to i+1 by births[i], and back by
// deaths[i]. In discrete time a state stays with what probability is left.
func BirthDeath(time Time, births, deaths []float64) (*Chain, error) {
	if len(births) != len(deaths) {
		return nil, fmt.Errorf("%d births need as many deaths, and not %d", len(births), len(deaths))
	}
	return build(time, len(births)+1, func(yield func(Move) bool) {
		down := 0.0
		for state, up := range births {
			if !yield(Move{state, state + 1, up}) || !yield(Move{state + 1, state, deaths[state]}) {
				return
			}
			if time == Discrete && !yield(Move{state, state, Remainder(up + down)}) {
				return
			}
			down = deaths[state]
		}
		if last := len(births); time == Discrete {
			yield(Move{last, last, Remainder(down)})
		}
	})
}

// Remainder is the probability of staying in a state that is left with the given
// probability. What only rounding leaves over is 0, for it would hide a period.
func Remainder(leaving float64) float64 {
	const rounding = 1e-14 // of a sum of a hundred terms
	if leaving > 1-rounding {
		return 0
	}
	return 1 - leaving
}
