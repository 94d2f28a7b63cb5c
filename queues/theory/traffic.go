package theory

import (
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/mat"

	"queuelab/queues"
)

// traffic is one class's traffic equations: the flow into a node is what the sources
// offer it, plus a share of the flow into each node that feeds it (Jackson, 1957):
//
//	λⱼ = γⱼ + Σ λᵢ·pᵢⱼ.
type traffic struct {
	offered []float64 // by node
	feeds   [][]feed  // by node
}

func noTraffic(nodes int) traffic { return traffic{make([]float64, nodes), make([][]feed, nodes)} }

// feed is a route, seen from where it ends.
type feed struct {
	from  queues.Node
	share float64
}

// trafficOf follows a class from its sources, and lists the nodes that it reaches.
func trafficOf(s *queues.Scenario, class int) (t traffic, reached []queues.Node) {
	t = noTraffic(s.Nodes())
	for _, source := range s.Sources {
		if source.Class != class {
			continue
		}
		for _, r := range source.Routes.For(class) {
			if r.To != queues.Exit {
				t.offered[r.To] += r.Probability / source.Gaps.Mean()
			}
		}
	}
	for node, routes := range s.Journey(class) {
		reached = append(reached, node)
		for _, r := range routes {
			if r.To != queues.Exit {
				t.feeds[r.To] = append(t.feeds[r.To], feed{node, r.Probability})
			}
		}
	}
	return t, reached
}

// into is the flow into a node, given the flow out of each.
func (t traffic) into(node queues.Node, out []float64) float64 {
	flow := t.offered[node]
	for _, f := range t.feeds[node] {
		flow += f.share * out[f.from]
	}
	return flow
}

// fewNodes is the most equations that are solved as a dense matrix.
const fewNodes = 64

// solve returns the flow into each node. A large network is taken a component at a
// time, each after those that feed it.
func (t traffic) solve(reached []queues.Node, components [][]queues.Node, large *largeLoops) []float64 {
	flow := make([]float64, len(t.offered))
	if len(reached) <= fewNodes {
		t.eliminate(reached, flow)
		return flow
	}
	isReached := make([]bool, len(flow))
	for _, node := range reached {
		isReached[node] = true
	}
	var nodes []queues.Node
	unreached := func(node queues.Node) bool { return !isReached[node] }
	for _, component := range components {
		nodes = slices.DeleteFunc(append(nodes[:0], component...), unreached)
		switch {
		case len(nodes) == 1:
			flow[nodes[0]] = t.into(nodes[0], flow) / (1 - t.feedback(nodes[0]))
		case len(nodes) <= fewNodes:
			t.eliminate(nodes, flow)
		default:
			large.solve(t, nodes, flow)
		}
	}
	return flow
}

// feedback is the share of a node's flow that comes straight back to it.
func (t traffic) feedback(node queues.Node) (share float64) {
	for _, f := range t.feeds[node] {
		if f.from == node {
			share += f.share
		}
	}
	return share
}

// eliminate solves for the given nodes together, from the flows into all others.
func (t traffic) eliminate(nodes []queues.Node, flow []float64) {
	if len(nodes) == 0 {
		return
	}
	row := make(map[queues.Node]int, len(nodes))
	for i, node := range nodes {
		row[node], flow[node] = i, 0
	}
	balance, outside := mat.NewDense(len(nodes), len(nodes), nil), mat.NewVecDense(len(nodes), nil)
	for i, node := range nodes {
		outside.SetVec(i, t.into(node, flow))
		balance.Set(i, i, 1)
		for _, f := range t.feeds[node] {
			if j, inside := row[f.from]; inside {
				balance.Set(i, j, balance.At(i, j)-f.share)
			}
		}
	}
	var solution mat.VecDense
	// The exits keep the matrix regular, so an error only says that it is ill-conditioned.
	_ = solution.SolveVec(balance, outside)
	for i, node := range nodes {
		flow[node] = solution.AtVec(i)
	}
}

// componentsOf groups the nodes that can reach each other, which is to say the loops,
// and gives any other node a group of its own. No group feeds an earlier one.
func componentsOf(next [][]queues.Node) (components [][]queues.Node) {
	graph := simple.NewDirectedGraph()
	for node := range next {
		graph.AddNode(simple.Node(node))
	}
	for from, targets := range next {
		for _, to := range targets {
			if int(to) != from {
				graph.SetEdge(simple.Edge{F: simple.Node(from), T: simple.Node(to)})
			}
		}
	}
	for _, members := range slices.Backward(topo.TarjanSCC(graph)) {
		nodes := make([]queues.Node, len(members))
		for i, member := range members {
			nodes[i] = queues.Node(member.ID())
		}
		slices.Sort(nodes) // the graph's own order changes from run to run
		components = append(components, nodes)
	}
	return components
}
