package theory

import (
	"slices"

	"queuelab/queues"
)

// birthDeath solves M/M/c/K from p(n+1)/p(n) = a/min(n+1, c), a in erlangs.
// With K = c it is Erlang's loss system, and holds for any service distribution.
//
// It starts at the most likely state and works outwards, so nothing overflows
// and ρ = 1 is no special case. It holds at any load. See Kleinrock, Queueing Systems, volume 1, chapter 3.
func birthDeath(m queues.Model) Result {
	a, servers, capacity := m.Erlangs(), int64(m.Servers), int64(m.Capacity)
	mode := capacity
	if a < float64(servers) {
		mode = int64(a)
	}

	weights := []float64{1}
	first := mode
	for w := 1.0; first > 0 && w > negligible && len(weights) < maxStates; first-- {
		w *= float64(min(first, servers)) / a
		weights = append(weights, w)
	}
	slices.Reverse(weights)
	for n, w := mode, 1.0; n < capacity && w > negligible && len(weights) < maxStates; n++ {
		w *= a / float64(min(n+1, servers))
		weights = append(weights, w)
	}
	if len(weights) >= maxStates {
		return Result{}
	}
	return occupancy{first, weights}.result(m)
}
