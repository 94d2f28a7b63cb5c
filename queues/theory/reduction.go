package theory

import (
	"math"
	"slices"
)

// reduction is a loop with its stations taken out one by one: Gaussian elimination.
type reduction struct {
	of    loop
	steps []removal
}

// wasCheap reports whether it took less work than an iteration that fails. The next class's
// loop is then likely to be cheap too.
func (r reduction) wasCheap() bool {
	const failedIteration = 3_000_000 // multiplications
	work := 0
	for _, step := range r.steps {
		work += len(step.in) * len(step.out)
	}
	return work < failedIteration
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
