package theory

import (
	"fmt"
	"slices"

	"queuelab/queues"
)

// birthDeath solves M/M/c/K from p(n+1)/p(n) = a/min(n+1, c), a in erlangs.
// With K = c it is Erlang's loss system, and holds for any service distribution.
func birthDeath(m queues.Model, w *working) Result {
	o, ok := birthDeathOccupancy(m, w)
	if !ok {
		return Result{}
	}
	r := o.result(m)
	w.poissonMeans(o, m, r.Values)
	return r
}

// birthDeathOccupancy starts at the most likely state and works outwards, so nothing overflows
// and ρ = 1 is no special case. It holds at any load.
// See Kleinrock, Queueing Systems, volume 1, chapter 3.
func birthDeathOccupancy(m queues.Model, w *working) (occupancy, bool) {
	a, servers, capacity := m.Erlangs(), int64(m.Servers), int64(m.Capacity)
	mode := capacity
	if a < float64(servers) {
		mode = int64(a)
	}

	weights := []float64{1}
	first := mode
	for x := 1.0; first > 0 && x > negligible && len(weights) < maxStates; first-- {
		x *= float64(min(first, servers)) / a
		weights = append(weights, x)
	}
	slices.Reverse(weights)
	for n, x := mode, 1.0; n < capacity && x > negligible && len(weights) < maxStates; n++ {
		x *= a / float64(min(n+1, servers))
		weights = append(weights, x)
	}
	if len(weights) >= maxStates {
		return occupancy{}, false
	}
	o := occupancy{first, weights}
	if w != nil {
		w.offeredLoad(m)
		w.equation(balanceOfWeights, "w(n) = w(n−1)·a / min(n, c)")
		w.weights(o, func(n int64) string { return fmt.Sprintf("w(%d)·a / %d", n-1, min(n, servers)) })
	}
	return o, true
}
