package scenarios

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
)

// connect reads the routes: each to = "NAME", and then each [[route]].
func (n *network) connect(sources, routes []tomlfile.Table) {
	n.shares = map[*queues.Routes]map[int]float64{}
	for i, t := range n.nodeTables {
		if n.IsStation(queues.Node(i)) {
			n.addShorthand(t, &n.Stations[i].Routes)
			continue
		}
		turns := t.Texts("to")
		if len(turns) == 0 {
			t.Fail("to", `to is empty: list where the packets go in turn, as in to = ["a", "b"]`)
		}
		for _, name := range turns {
			to, err := n.parseNode(name)
			if err != nil {
				t.Fail("to", "to: %q %w", name, err)
			}
			d := &n.Dispatchers[i-len(n.Stations)]
			d.Routes = append(d.Routes, queues.Route{To: to, Probability: 1 / float64(len(turns)), Class: queues.EveryClass})
		}
	}
	for i, t := range sources {
		n.addShorthand(t, &n.Sources[i].Routes)
	}

	for _, t := range routes {
		t.Allow("from", "to", "probability", "class", "processing", "propagation")
		t.Require("from", "to")
		delay := duration(typed.Seconds.NotNegative)
		if from := tomlfile.Get(t, "from", nil, n.parseOrigin); from != nil {
			n.addRoute(t, from, queues.Route{
				To:          tomlfile.Get(t, "to", queues.Exit, n.parseNode),
				Probability: tomlfile.Get(t, "probability", 1, param.Advised(typed.Share.NotNegative, "a probability from 0 to 1")),
				Class:       tomlfile.Get(t, "class", queues.EveryClass, n.parseClass),
				Delay:       queues.Tidy(tomlfile.Get(t, "processing", 0, delay) + tomlfile.Get(t, "propagation", 0, delay)),
			})
		}
	}
	for i, s := range n.Sources {
		if s.Routes.For(s.Class)[0].To == queues.Exit && len(s.Routes.For(s.Class)) == 1 {
			sources[i].Fail("to", "the source %q leads to no station: add to = %q, or a [[route]] from it", s.Name, n.Stations[0].Name)
		}
	}
}

func (n *network) addShorthand(t tomlfile.Table, from *queues.Routes) {
	if len(t.Texts("to")) > 1 {
		t.Fail("to", "to takes one name here: split at random with a [[route]] for each, or in turn with a [[dispatcher]]")
	} else if t.Has("to") {
		n.addRoute(t, from, queues.Route{To: tomlfile.Get(t, "to", queues.Exit, n.parseNode), Probability: 1, Class: queues.EveryClass})
	}
}

func (n *network) addRoute(t tomlfile.Table, from *queues.Routes, route queues.Route) {
	*from = append(*from, route)
	if n.shares[from] == nil {
		n.shares[from] = map[int]float64{}
	}
	sums := n.shares[from]
	sums[route.Class] += route.Probability
	for class, sum := range sums {
		if class != queues.EveryClass {
			sum += sums[queues.EveryClass]
		}
		if sum > 1+1e-9 {
			t.Fail("probability", "the probabilities of the routes from %q add up to more than 1: lower them (one that is left out counts as 1)", t.Text("from"))
		}
	}
}

func (n *network) parseNode(name string) (queues.Node, error) {
	if node, known := n.nodes[name]; known {
		return node, nil
	}
	if name == exitName {
		return queues.Exit, nil
	}
	names := slices.Sorted(maps.Keys(n.nodes))
	remedy := typed.Suggest(name, names, "the nearest name is %q", "add a [[station]] of that name")
	return queues.Exit, fmt.Errorf("is an unknown station: %s", remedy)
}

func (n *network) parseOrigin(name string) (*queues.Routes, error) {
	if source, ok := n.sources[name]; ok {
		return &n.Sources[source].Routes, nil
	}
	node, err := n.parseNode(name)
	if err != nil {
		return nil, err
	}
	if !n.IsStation(node) {
		return nil, fmt.Errorf("is not a source or a station: a dispatcher lists its own ways on in its key %q", "to")
	}
	return &n.Stations[node].Routes, nil
}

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
				n.nodeTables[node].Fail("service", `the station %q has no service for the class %q: add one, such as service = "exp:1s"`,
					n.NameOf(node), n.Classes[class].Name)
				return
			}
		}
		if p := n.PopulationOf(class); p != nil {
			n.checkCircuit(p, routes)
		} else if loop := findLoop(routes, trapped(routes, queues.Exit)); loop != nil {
			n.nodeTables[loop[0]].Fail("", "the loop %s has no exit: make the probabilities from one of its stations add up to less than 1", n.spell(loop))
		}
		if loop := findLoop(routes, func(from queues.Node, r queues.Route) bool {
			return r.Delay == 0 && (!n.IsStation(from) || n.Stations[from].Service[class].Mean() == 0)
		}); loop != nil {
			n.nodeTables[loop[0]].Fail("", "the loop %s takes no time: give it a service or a delay above 0", n.spell(loop))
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

func (n *network) spell(loop []queues.Node) string {
	names := make([]string, len(loop))
	for i, node := range loop {
		names[i] = fmt.Sprintf("%q", n.NameOf(node))
	}
	if len(names) > 8 {
		names = slices.Replace(names, 6, len(names)-1, "…")
	}
	return strings.Join(names, " → ")
}
