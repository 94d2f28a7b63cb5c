package chain

import (
	"context"
	"errors"
	"slices"

	"queuelab/queues/internal/wide"
)

// maxLinks bounds the memory of a reduction, at 24 bytes a link. It is enough for
// a full matrix of 3000 states.
const maxLinks = 10_000_000

var errTooTangled = errors.New("solving this chain needs more than the limit of 10,000,000 entries: " +
	"use fewer states, or order them so that the moves are between near neighbours")

// reduction is the state reduction of Grassmann, Taksar and Heyman (Operations
// Research 33, 1985). It takes the states out one by one, last first. A move
// into a state that is gone is passed on to wherever that state would lead.
//
// This is Gaussian elimination, except that a pivot is the sum of the other
// entries of its row, and not 1 minus the diagonal. So nothing is subtracted.
// Only entries that are not zero are visited: n³/3 operations for a full matrix,
// and a few for each state of a birth-death chain.
type reduction struct {
	states []reduced

	row     []wide.Number // the row being reduced, spread out by state
	later   []int         // its entries at states that are gone, in rising order
	earlier []int         // its entries at states that remain
	links   []link        // a block of memory from which the states' lists are cut
	used    int           // links, in all blocks
}

// reduced is a state as it is when all later states are gone.
type reduced struct {
	leaving wide.Number // the rate, or probability, of going to an earlier state
	exits   []link      // the probability that each earlier state is the next one
	detours []link      // the rate into each later state k, once the states after k are gone
}

type link struct {
	to     int
	weight wide.Number
}

// reduce takes out all of so many states. arcsFrom gives the moves out of each,
// and place turns the state that an arc leads to into one of those states.
func reduce(ctx context.Context, states int, arcsFrom func(int) []arc, place []int) ([]reduced, error) {
	r := reduction{states: make([]reduced, states), row: make([]wide.Number, states)}
	for state := states - 1; state >= 0; state-- {
		for _, a := range arcsFrom(state) {
			r.add(state, place[a.to], wide.Of(a.value))
		}
		r.states[state].detours = r.passOn(state)
		r.states[state].exits, r.states[state].leaving = r.exits()
		r.row[state] = wide.Number{} // a way back to the state itself changes nothing
		if r.used > maxLinks {
			return nil, errTooTangled
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return r.states, nil
}

// add adds to an entry of a state's row.
func (r *reduction) add(state, to int, weight wide.Number) {
	isNew := r.row[to].Digits == 0
	r.row[to] = r.row[to].Plus(weight)
	switch {
	case isNew && to > state:
		at, _ := slices.BinarySearch(r.later, to)
		r.later = slices.Insert(r.later, at, to)
	case isNew && to < state:
		r.earlier = append(r.earlier, to)
	}
}

// passOn replaces each move to a later state by that state's exits.
func (r *reduction) passOn(state int) (detours []link) {
	for len(r.later) > 0 {
		gone := r.later[len(r.later)-1]
		r.later = r.later[:len(r.later)-1]
		flow := r.take(gone)
		r.keep(link{gone, flow})

		row := r.row
		for _, exit := range r.states[gone].exits {
			// Nearly all the time is spent here, so the common case of add is written out.
			if entry := &row[exit.to]; entry.Digits != 0 && entry.Blocks == flow.Blocks+exit.weight.Blocks {
				entry.Digits += flow.Digits * exit.weight.Digits
			} else {
				r.add(state, exit.to, flow.Times(exit.weight))
			}
		}
	}
	return r.kept()
}

// exits turns what is left of the row into probabilities.
func (r *reduction) exits() (exits []link, leaving wide.Number) {
	for _, to := range r.earlier {
		leaving = leaving.Plus(r.row[to])
	}
	for _, to := range r.earlier {
		r.keep(link{to, r.take(to).Over(leaving)})
	}
	r.earlier = r.earlier[:0]
	return r.kept(), leaving
}

// take returns an entry of the row, and clears it.
func (r *reduction) take(to int) wide.Number {
	weight := r.row[to].Normal()
	r.row[to] = wide.Number{}
	return weight
}

// keep adds a link to the list being made. Lists share blocks of memory, which
// spares a million states two million allocations.
func (r *reduction) keep(l link) {
	const block = 4096
	if len(r.links) == cap(r.links) {
		r.links = slices.Grow(r.links, min(len(r.states), block))
	}
	r.links = append(r.links, l)
	r.used++
}

// kept ends the list being made.
func (r *reduction) kept() []link {
	list := slices.Clip(r.links)
	r.links = r.links[len(r.links):]
	return list
}
