package theory

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
)

// The traffic equations of a loop of 2000 stations take seconds as a dense matrix, and there
// is one for each class. Two cheaper methods complete each other. Where routes lead all over
// the loop, packets mix fast and iteration is quick. Where they lead only to neighbours it is
// slow, but then taking out one station after another adds few new routes.

// loop holds the routes within a loop, by the station at which they end. Its stations are
// numbered from 0.
type loop [][]feed

// largeLoops solves one loop after another, and keeps what it can use again.
type largeLoops struct {
	reduced []reduction // classes that take the same routes share one
	shares  []float64   // room for a matrix
}

// solve sets the flow into the nodes of a loop, from the flows into all others.
func (l *largeLoops) solve(t traffic, nodes []queues.Node, flow []float64) {
	number := slices.Repeat([]queues.Node{queues.Exit}, len(flow))
	for i, node := range nodes {
		number[node] = queues.Node(i)
	}
	routes, offered := make(loop, len(nodes)), make([]float64, len(nodes))
	for i, node := range nodes {
		offered[i], routes[i] = t.into(node, flow), make([]feed, 0, len(t.feeds[node]))
		for _, f := range t.feeds[node] {
			if from := number[f.from]; from != queues.Exit {
				routes[i] = append(routes[i], feed{from, f.share})
			}
		}
	}
	for i, x := range l.flows(routes, offered) {
		flow[nodes[i]] = x
	}
}

func (l *largeLoops) flows(routes loop, offered []float64) []float64 {
	for _, r := range l.reduced {
		if slices.EqualFunc(r.of, routes, slices.Equal) {
			return r.solve(offered)
		}
	}
	if last := len(l.reduced) - 1; last < 0 || !l.reduced[last].wasCheap() {
		if flows, solved := routes.iterate(offered); solved {
			return flows
		}
	}
	const mostKept = 32 // more than the large loops that a scenario has room for
	if l.reduced = append(l.reduced, l.reduce(routes)); len(l.reduced) > mostKept {
		l.reduced = slices.Delete(l.reduced, 0, 1)
	}
	return l.reduced[len(l.reduced)-1].solve(offered)
}

// sweep is a step of the Gauss-Seidel method. It reports whether the flows stood still.
func (routes loop) sweep(offered, flows []float64) (still bool) {
	const lastDigits = 2e-15 // a few roundings
	still = true
	for i, feeds := range routes {
		flow := offered[i]
		for _, f := range feeds {
			flow += f.share * flows[f.from]
		}
		still = still && math.Abs(flow-flows[i]) <= lastDigits*flow
		flows[i] = flow
	}
	return still
}

// iterate gives up if the flows do not stand still within a few hundred sweeps.
func (routes loop) iterate(offered []float64) (flows []float64, solved bool) {
	const rounds, sweepsInARound = 4, 10
	flows = make([]float64, len(routes))
	for range rounds {
		for range sweepsInARound {
			if routes.sweep(offered, flows) {
				return flows, true
			}
		}
		if !routes.accelerate(offered, flows) {
			break
		}
	}
	return nil, false
}

// accelerate saves the many sweeps that would follow packets round and round. It is the generalised
// conjugate residual method (Eisenstat, Elman and Schultz, 1983): each step takes a new
// direction, and goes as far along it as leaves the least for a sweep to do. It reports
// whether that shrank to next to nothing.
func (routes loop) accelerate(offered, flows []float64) bool {
	const mostSteps, nextToNothing = 80, 1e-8
	left, none := slices.Clone(flows), make([]float64, len(flows))
	routes.sweep(offered, left)
	floats.Sub(left, flows)
	enough := nextToNothing * floats.Norm(left, 2)

	var directions, effects [][]float64 // the effects on what is left are orthonormal
	for floats.Norm(left, 2) > enough && len(directions) < mostSteps {
		direction, effect := slices.Clone(left), slices.Clone(left)
		routes.sweep(none, effect)
		floats.SubTo(effect, direction, effect)
		for i, earlier := range effects {
			overlap := floats.Dot(effect, earlier)
			floats.AddScaled(effect, -overlap, earlier)
			floats.AddScaled(direction, -overlap, directions[i])
		}
		scale := 1 / floats.Norm(effect, 2)
		floats.Scale(scale, effect)
		floats.Scale(scale, direction)
		distance := floats.Dot(left, effect)
		floats.AddScaled(flows, distance, direction)
		floats.AddScaled(left, -distance, effect)
		directions, effects = append(directions, direction), append(effects, effect)
	}
	return floats.Norm(left, 2) <= enough
}
