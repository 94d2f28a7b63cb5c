package theory

import (
	"math"
	"slices"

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
	if flows, solved := routes.iterate(offered); solved {
		return flows
	}
	const mostKept = 32 // more than the large loops that a scenario has room for
	if l.reduced = append(l.reduced, l.reduce(routes)); len(l.reduced) > mostKept {
		l.reduced = slices.Delete(l.reduced, 0, 1)
	}
	return l.reduced[len(l.reduced)-1].solve(offered)
}

// iterate is the Gauss-Seidel method. After each sweep it scales the flows so that as many
// packets leave the loop as enter it, which saves following them round many times.
func (routes loop) iterate(offered []float64) (flows []float64, solved bool) {
	const mostSteps, lastDigits = 2_000_000, 2e-15 // a few milliseconds, and a few roundings
	leaves, enter, steps := slices.Repeat([]float64{1}, len(routes)), 0.0, len(routes)
	for i, feeds := range routes {
		enter, steps = enter+offered[i], steps+len(feeds)
		for _, f := range feeds {
			leaves[f.from] -= f.share
		}
	}
	flows = make([]float64, len(routes))
	for range mostSteps / steps {
		leave, still := 0.0, true
		for i, feeds := range routes {
			flow := offered[i]
			for _, f := range feeds {
				flow += f.share * flows[f.from]
			}
			still = still && math.Abs(flow-flows[i]) <= lastDigits*flow
			flows[i], leave = flow, leave+flow*leaves[i]
		}
		if still {
			return flows, true
		}
		if scale := enter / leave; leave > 0 && scale < math.MaxFloat32 {
			for i := range flows {
				flows[i] *= scale
			}
		}
	}
	return nil, false
}

// reduction is a loop with its stations taken out one by one: Gaussian elimination.
type reduction struct {
	of    loop
	steps []removal
}

// removal is a station as it was taken out, with its routes from and to those that were left.
type removal struct {
	station int
	repeats float64 // its visits for each packet that comes from elsewhere
	in, out []neighbour
}

type neighbour struct {
	station int
	share   float64
}

// reduce takes out next the station that adds the fewest routes (Markowitz, 1957). Each route
// through it becomes a direct one.
func (l *largeLoops) reduce(routes loop) reduction {
	size := len(routes)
	if len(l.shares) < size*size {
		l.shares = make([]float64, size*size)
	}
	g := routeGraph{l.shares, make([][]int, size), make([][]int, size)}
	for to, feeds := range routes {
		for _, f := range feeds {
			g.add(int(f.from), to, f.share)
		}
	}
	r, left := reduction{of: routes}, make([]int, size)
	for i := range left {
		left[i] = i
	}
	for best, before := 0, 0; len(left) > 0; {
		// The search goes on from the last one, and stops at a station that is as good as that was.
		fewest := math.MaxInt
		for i, end := best, best+len(left); i < end && fewest > before; i++ {
			station := left[i%len(left)]
			if added := len(g.from[station]) * len(g.to[station]); added < fewest {
				best, fewest = i%len(left), added
			}
		}
		before = fewest
		r.steps = append(r.steps, g.remove(left[best]))
		left = slices.Delete(left, best, best+1)
	}
	return r
}

// routeGraph has a matrix of the shares that go from one station to another, and lists the
// neighbours of each. Removing all the stations leaves the matrix all zeros.
type routeGraph struct {
	shares   []float64
	from, to [][]int
}

func (g routeGraph) share(from, to int) *float64 { return &g.shares[from*len(g.to)+to] }

func (g routeGraph) add(from, to int, share float64) {
	sum := g.share(from, to)
	if *sum == 0 && share > 0 && from != to {
		g.to[from], g.from[to] = append(g.to[from], to), append(g.from[to], from)
	}
	*sum += share
}

func (g routeGraph) take(from, to int) (share float64) {
	share, *g.share(from, to) = *g.share(from, to), 0
	return share
}

func (g routeGraph) remove(station int) removal {
	r := removal{station: station, repeats: 1 / (1 - g.take(station, station))}
	isIt := func(other int) bool { return other == station }
	for _, from := range g.from[station] {
		r.in, g.to[from] = append(r.in, neighbour{from, g.take(from, station)}), slices.DeleteFunc(g.to[from], isIt)
	}
	for _, to := range g.to[station] {
		r.out, g.from[to] = append(r.out, neighbour{to, g.take(station, to)}), slices.DeleteFunc(g.from[to], isIt)
	}
	for _, in := range r.in {
		for _, out := range r.out {
			g.add(in.station, out.station, in.share*r.repeats*out.share)
		}
	}
	return r
}

// solve passes what is offered on to the stations that are left, and then puts the stations back.
func (r reduction) solve(offered []float64) []float64 {
	flows := slices.Clone(offered)
	for _, step := range r.steps {
		for _, out := range step.out {
			flows[out.station] += flows[step.station] * step.repeats * out.share
		}
	}
	for _, step := range slices.Backward(r.steps) {
		for _, in := range step.in {
			flows[step.station] += in.share * flows[in.station]
		}
		flows[step.station] *= step.repeats
	}
	return flows
}
