package chain

import (
	"context"
	"math"
	"slices"
)

// passageTimes is the mean time from each state until the chain first comes to a goal. It is 0 from
// the goal itself, and +Inf from a state from which the chain may never come there.
//
// If the goal is made absorbing, this is the mean time to absorption (Kemeny and Snell, "Finite
// Markov Chains", chapter 4).
func (c *Chain) passageTimes(ctx context.Context, goal int) ([]float64, error) {
	from, to := c.first[goal], c.first[goal+1]
	stopped := &Chain{
		time: c.time, arcs: slices.Concat(c.arcs[:from], c.arcs[to:]),
		first: slices.Clone(c.first), leaving: slices.Clone(c.leaving), staying: c.staying,
	}
	for state := goal + 1; state <= c.States(); state++ {
		stopped.first[state] -= to - from
	}
	stopped.leaving[goal] = 0

	l := &LongRun{}
	l.Classes, l.ClassOf = stopped.classes()
	absorption, err := stopped.absorption(ctx, l, make([]int, c.States()))
	if err != nil {
		return nil, err
	}
	closed := l.Closed()
	for state, chances := range absorption.Probabilities {
		for i, chance := range chances {
			if chance > 0 && closed[i] != l.ClassOf[goal] {
				absorption.MeanTime[state] = math.Inf(1)
			}
		}
	}
	return absorption.MeanTime, nil
}
