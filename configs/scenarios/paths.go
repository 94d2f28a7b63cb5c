package scenarios

import (
	"fmt"
	"slices"
	"strings"

	"queuelab/queues"
)

// checkPaths follows each class through the network.
func (n *network) checkPaths() {
	used := make([]bool, n.Nodes())
	var all queues.Routes // of one class
	for class := range n.Classes {
		routes := make([]queues.Routes, n.Nodes()) // nil where the class does not come
		all = all[:0]
		for node, ways := range n.Journey(class) {
			all = append(all, ways...)
			used[node], routes[node] = true, all[len(all)-len(ways):]
			if n.IsStation(node) && n.Stations[node].Service[class] == nil {
				n.nodeTables[node].Fail("service", `the station %q has no service for the class %q: `+
					`add one, such as service = "exp:1s"`,
					n.NameOf(node), n.Classes[class].Name)
				return
			}
		}
		if p := n.PopulationOf(class); p != nil {
			n.checkCircuit(p, routes)
		} else if loop := findLoop(routes, trapped(routes, queues.Exit)); loop != nil {
			n.nodeTables[loop[0]].Fail("", "the loop %s has no exit: "+
				"make the probabilities from one of its stations add up to less than 1", n.spell(loop))
		}
		takesNoTime := func(from queues.Node, r queues.Route) bool {
			return r.Delay == 0 && (!n.IsStation(from) || n.Stations[from].Service[class].Mean() == 0)
		}
		if loop := findLoop(routes, takesNoTime); loop != nil {
			n.nodeTables[loop[0]].Fail("", "the loop %s takes no time: give it a service or a delay above 0",
				n.spell(loop))
		}
	}
	if i := slices.Index(used, false); i >= 0 {
		n.nodeTables[i].Fail("", "no packet can reach %q: add a route to it, or take it out", n.NameOf(queues.Node(i)))
	}
}

// trapped accepts the routes from those nodes that have no path to the goal.
func trapped(routes []queues.Routes, goal queues.Node) func(queues.Node, queues.Route) bool {
	feeders := make([][]queues.Node, len(routes))
	var open []queues.Node
	for from, ways := range routes {
		for _, r := range ways {
			if r.To == goal {
				open = append(open, queues.Node(from))
			} else if r.To != queues.Exit {
				feeders[r.To] = append(feeders[r.To], queues.Node(from))
			}
		}
	}
	escapes := make([]bool, len(routes))
	for ; len(open) > 0; open = open[1:] {
		if node := open[0]; !escapes[node] {
			escapes[node] = true
			open = append(open, feeders[node]...)
		}
	}
	return func(from queues.Node, _ queues.Route) bool { return !escapes[from] }
}

// findLoop returns a loop made of accepted routes, or nil if there is none.
func findLoop(routes []queues.Routes, accept func(from queues.Node, r queues.Route) bool) []queues.Node {
	var path []queues.Node
	onPath, done := make([]bool, len(routes)), make([]bool, len(routes))
	var visit func(queues.Node) []queues.Node
	visit = func(node queues.Node) []queues.Node {
		if node == queues.Exit || done[node] {
			return nil
		}
		if onPath[node] {
			return append(path[slices.Index(path, node):], node)
		}
		path, onPath[node] = append(path, node), true
		for _, r := range routes[node] {
			if !accept(node, r) {
				continue
			}
			if loop := visit(r.To); loop != nil {
				return loop
			}
		}
		path, done[node] = path[:len(path)-1], true
		return nil
	}
	for node := range routes {
		if loop := visit(queues.Node(node)); loop != nil {
			return loop
		}
	}
	return nil
}

// spell names the nodes of a loop, and of a long one only the first few and the last.
func (n *network) spell(loop []queues.Node) string {
	names := make([]string, len(loop))
	for i, node := range loop {
		names[i] = fmt.Sprintf("%q", n.NameOf(node))
	}
	const mostNamed = 8 // which keeps the message to a few lines
	if len(names) > mostNamed {
		names = slices.Replace(names, mostNamed-2, len(names)-1, "…")
	}
	return strings.Join(names, " → ")
}
