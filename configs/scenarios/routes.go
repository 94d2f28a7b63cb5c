package scenarios

import (
	"fmt"
	"maps"
	"slices"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
)

// connect reads the routes: each to = "NAME", and then each [[route]].
func (n *network) connect(sources, routes []tomlfile.Table) {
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
			d, share := &n.Dispatchers[i-len(n.Stations)], 1/float64(len(turns))
			d.Routes = append(d.Routes, queues.Route{To: to, Probability: share, Class: queues.EveryClass})
		}
	}
	for i, t := range sources {
		n.addShorthand(t, &n.Sources[i].Routes)
	}

	for _, t := range routes {
		n.readRoute(t)
	}
}

func (n *network) readRoute(t tomlfile.Table) {
	t.Allow("from", "to", "probability", "class", "processing", "propagation")
	t.Require("from", "to")
	from := tomlfile.Get(t, "from", nil, n.parseOrigin)
	if from == nil {
		return
	}
	probability := param.Advised(typed.Share.NotNegative, "a probability from 0 to 1")
	delay := func(key string) float64 { return tomlfile.Get(t, key, 0, duration(typed.Seconds.NotNegative)) }
	n.addRoute(t, from, queues.Route{
		To:          tomlfile.Get(t, "to", queues.Exit, n.parseNode),
		Probability: tomlfile.Get(t, "probability", 1, probability),
		Class:       tomlfile.Get(t, "class", queues.EveryClass, n.parseClass),
		Delay:       queues.Tidy(delay("processing") + delay("propagation")),
	})
}

func (n *network) addShorthand(t tomlfile.Table, from *queues.Routes) {
	if len(t.Texts("to")) > 1 {
		t.Fail("to", "to takes one name here: "+
			"split at random with a [[route]] for each, or in turn with a [[dispatcher]]")
	} else if t.Has("to") {
		to := tomlfile.Get(t, "to", queues.Exit, n.parseNode)
		n.addRoute(t, from, queues.Route{To: to, Probability: 1, Class: queues.EveryClass})
	}
}

func (n *network) addRoute(t tomlfile.Table, from *queues.Routes, route queues.Route) {
	*from, n.routeTables[from] = append(*from, route), append(n.routeTables[from], t)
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
		return nil, fmt.Errorf("is not a source or a station: "+
			"a dispatcher lists its next stations in its own key %q", "to")
	}
	return &n.Stations[node].Routes, nil
}
