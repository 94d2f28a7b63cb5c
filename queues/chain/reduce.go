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
	// leaving is each state's rate, or probability, of going to an earlier one.
	leaving []wide.Number
	links   []link  // the detours and exits of all states, in the order they were found
	ends    []int32 // where each of those lists ends, from the last list back to 0

	row     []wide.Number // the row being reduced, spread out by state
	later   []int         // its entries at states that are gone, in rising order
	earlier []int         // its entries at states that remain
}

type link struct {
	to     int
	weight wide.Number
}

// exits is the probability that each earlier state is the first one reached from a state.
func (r *reduction) exits(state int) []link { return r.links[r.ends[2*state+1]:r.ends[2*state]] }

// detours is the rate from a state into each later state k, once the states after k are gone.
func (r *reduction) detours(state int) []link { return r.links[r.ends[2*state+2]:r.ends[2*state+1]] }

// reduce takes out all of so many states. arcsFrom gives the moves out of each,
// and place turns the state that an arc leads to into one of those states.
func reduce(ctx context.Context, states int, arcsFrom func(int) []arc, place []int) (*reduction, error) {
	arcs := 0
	for state := range states {
		arcs += len(arcsFrom(state))
	}
	r := &reduction{
		leaving: make([]wide.Number, states), links: make([]link, 0, arcs), ends: make([]int32, 2*states+1),
		row: make([]wide.Number, states),
	}
	for state := states - 1; state >= 0; state-- {
		for _, a := range arcsFrom(state) {
			r.add(state, place[a.to], wide.Of(a.value))
		}
		r.passOn(state)
		r.findExits(state)
		r.row[state] = wide.Number{} // a way back to the state itself changes nothing
		if len(r.links) > maxLinks {
			return nil, errTooTangled
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return r, nil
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
func (r *reduction) passOn(state int) {
	for len(r.later) > 0 {
		gone := r.later[len(r.later)-1]
		r.later = r.later[:len(r.later)-1]
		flow := r.take(gone)
		r.links = append(r.links, link{gone, flow})

		row := r.row
		for _, exit := range r.exits(gone) {
			// Nearly all the time is spent here, so the common case of add is written out.
			if entry := &row[exit.to]; entry.Digits != 0 && entry.Blocks == flow.Blocks+exit.weight.Blocks {
				entry.Digits += flow.Digits * exit.weight.Digits
			} else {
				r.add(state, exit.to, flow.Times(exit.weight))
			}
		}
	}
	r.ends[2*state+1] = int32(len(r.links))
}

// findExits turns what is left of the row into probabilities.
func (r *reduction) findExits(state int) {
	var leaving wide.Number
	for _, to := range r.earlier {
		leaving = leaving.Plus(r.row[to])
	}
	for _, to := range r.earlier {
		r.links = append(r.links, link{to, r.take(to).Over(leaving)})
	}
	r.leaving[state], r.ends[2*state], r.earlier = leaving, int32(len(r.links)), r.earlier[:0]
}

// take returns an entry of the row, and clears it.
func (r *reduction) take(to int) wide.Number {
	weight := r.row[to].Normal()
	r.row[to] = wide.Number{}
	return weight
}
