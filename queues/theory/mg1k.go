package theory

import (
	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
	"queuelab/queues/random"
)

// mg1k solves M/G/1/K, and so M/D/1/K, at any load. For each packet served, the arrivals
// that find n < K present are as many as the departures that leave n behind,
// and those that find K are the losses.
// See Gross and Harris, Fundamentals of Queueing Theory, on M/G/1 with a finite capacity.
func mg1k(m queues.Model, w *working) Result {
	chain, ok := solveEmbedded(m.Service, m.Lambda(), int64(m.Capacity))
	if !ok {
		return Result{}
	}
	weights := chain.left
	if int64(len(weights)) == int64(m.Capacity) {
		weights = append(weights, chain.lost)
	}
	o := occupancy{0, weights}
	r := o.result(m)
	w.embeddedChain(chain.arrivals, o, m)
	w.poissonMeans(o, m, r.Values)
	return r
}

// embedded is the Markov chain of M/G/1/K at its departures.
type embedded struct {
	left []float64 // π: the packets left behind, up to the last that matters
	lost float64   // packets lost during one service

	arrivals arrivals
}

// solveEmbedded uses the balance across the cut between j and j+1, with A the
// arrivals in one service:
//
//	π(j+1)·P(A=0) = π(0)·P(A>j) + Σ over i=1..j of π(i)·P(A>j−i+1)
//
// The textbook's recursion subtracts, and has lost every digit by K = 50.
func solveEmbedded(service random.Distribution, lambda float64, capacity int64) (embedded, bool) {
	a := countArrivals(service, lambda, int(min(capacity, maxStates)))
	// Below ρ = 1, π(j+1) ≥ P(A > j). So with a heavy tail no state is negligible, and all K²/2 steps are needed.
	k := float64(capacity - 3)
	if k*k/2 > maxSteps && lambda*service.Mean() < 1 && a.moreThan(int(min(capacity, maxStates))-2) > negligible {
		return embedded{}, false
	}
	pi := []float64{1}
	live, steps := 0, 0.0 // π is negligible before live
	for j := 0; int64(j)+1 < capacity && pi[j] > negligible; j++ {
		from := max(1, live, j+2-len(a.more))
		up := pi[0] * a.moreThan(j)
		for i := from; i <= j; i++ {
			up += pi[i] * a.more[j-i+1]
		}
		if steps += float64(j - from); steps > maxSteps || j >= maxStates {
			return embedded{}, false
		}
		const farFromOverflow = 1e100
		if up < farFromOverflow*a.none {
			pi = append(pi, up/a.none)
			continue
		}
		floats.Scale(a.none/up, pi[live:]) // in overload π grows without bound
		pi = append(pi, 1)
		for ; pi[live] < negligible; live++ {
			pi[live] = 0
		}
	}
	floats.Scale(1/floats.Sum(pi), pi)

	chain := embedded{left: pi, arrivals: a}
	for i, p := range pi {
		chain.lost += p * a.beyond(capacity-int64(max(i, 1)))
	}
	return chain, true
}
