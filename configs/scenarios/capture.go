package scenarios

import (
	"slices"

	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
)

// serveCaptures lets the lengths of a captured source give its service, at the station to which it
// sends them. That station needs a speed C, and no service of its own for the source's class.
func (n *network) serveCaptures() {
	for i, source := range n.Sources {
		routes := source.Routes.For(source.Class)
		if n.lengths[i] == nil || len(routes) == 0 || !n.isStation(routes[0].To) {
			continue
		}
		first := routes[0].To
		t, services := n.nodeTables[first], n.Stations[first].Service
		switch {
		case services[source.Class] != nil:
		case !t.Has("C"):
			t.Fail("", `the station has no service for the capture of %q: give it a speed, such as C = "1Mbps"`,
				source.Name)
		case len(routes) > 1 || n.routesInto(first, source.Class) > 1 || n.Stations[first].Initial > 0:
			t.Fail("C", "the lengths of %q would not stay in step with its packets: send them all to this station, "+
				"once, in a class of their own, with no initial packets. Or give the station a service", source.Name)
		default:
			services[source.Class] = n.lengths[i].Scaled(1 / tomlfile.Get(t, "C", 1, typed.Speed.Positive))
		}
	}
}

func (n *network) isStation(node queues.Node) bool {
	return node != queues.Exit && int(node) < len(n.Stations)
}

// routesInto counts the routes on which packets of a class come to a node.
func (n *network) routesInto(node queues.Node, class int) (count int) {
	add := func(routes queues.Routes) {
		if slices.ContainsFunc(routes.For(class), func(r queues.Route) bool { return r.To == node }) {
			count++
		}
	}
	for _, source := range n.Sources {
		if source.Class == class {
			add(source.Routes)
		}
	}
	reached := n.Reached(class)
	for i, station := range n.Stations {
		if reached[i] {
			add(station.Routes)
		}
	}
	for i, dispatcher := range n.Dispatchers {
		if reached[len(n.Stations)+i] {
			add(dispatcher.Routes)
		}
	}
	return count
}
