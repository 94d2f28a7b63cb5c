package theory

import (
	"math/rand/v2"
	"testing"

	"queuelab/queues"
)

func TestBothMethodsForLargeLoopsAgreeWithADenseMatrix(t *testing.T) {
	const size, ways = 150, 4
	r := rand.New(rand.NewPCG(358, 2))
	for _, c := range []struct {
		reach    int // of a route, in stations
		stay     float64
		iterates bool
	}{{size, 0.5, true}, {size, 0.9999, true}, {3, 0.99999, false}, {2, 0.99999, false}} {
		equations, nodes := noTraffic(size), make([]queues.Node, size)
		for i := range nodes {
			nodes[i] = queues.Node(i)
			for way := range ways {
				step := r.IntN(2*c.reach+1) - c.reach
				if way < 2 {
					step = 2*way - 1 // so that it is one loop
				}
				to := (i + step + size) % size
				equations.feeds[to] = append(equations.feeds[to], feed{nodes[i], c.stay / ways})
			}
		}
		var large largeLoops
		reduction := large.reduce(equations.feeds)
		for class := range 2 { // the second uses the first's reduction
			equations.offered[r.IntN(size)] = float64(1 + class)
			want, got := make([]float64, size), make([]float64, size)
			equations.eliminate(nodes, want)
			large.solve(equations, nodes, got)
			reduced := reduction.solve(equations.offered)
			for i := range want {
				near(t, "the flow", got[i], want[i], 1e-9)
				near(t, "the reduction's flow", reduced[i], want[i], 1e-9)
			}
		}
		_, solved := loop(equations.feeds).iterate(equations.offered)
		if solved != c.iterates || len(large.reduced) > 1 {
			t.Errorf("%+v: solved by iteration is %v, with %d reductions", c, solved, len(large.reduced))
		}
	}
}
