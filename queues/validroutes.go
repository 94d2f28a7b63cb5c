package queues

import (
	"fmt"
	"slices"
	"strings"
)

// rounding is how far probabilities may be from adding up to 1, as decimal fractions are.
const rounding = 1e-9

func (s *Scenario) routesFault(from string, routes Routes) (f *Fault) {
	taken := map[int]float64{} // by class
	mostOfAClass := 0.0
	for i, r := range routes {
		if taken[r.Class] += r.Probability; r.Class != EveryClass {
			mostOfAClass = max(mostOfAClass, taken[r.Class])
		}
		switch {
		case r.To < Exit || int(r.To) >= s.Nodes():
			f = fault("to", "a Route leads To %d, which is no station or dispatcher", r.To)
		case r.Class != EveryClass && !s.isClass(r.Class):
			f = fault("to", "the Class of a Route, %d, is no index of Classes", r.Class)
		case !isSpan(r.Delay) || !(r.Probability >= 0):
			f = fault("to", "a Route needs a Delay and a Probability of 0 or more")
		case taken[EveryClass]+mostOfAClass > 1+rounding:
			f = fault("probability", "the probabilities of the routes from %q add up to more than 1: "+
				"lower them (in a file, one that is left out counts as 1)", from)
		default:
			continue
		}
		f.Route = &routes[i]
		return f
	}
	return nil
}

func (s *Scenario) startFault(source Source) *Fault {
	switch {
	case !s.isClass(source.Class):
		return fault("class", "%d is no index of Classes", source.Class)
	case !slices.ContainsFunc(source.Routes.For(source.Class), func(r Route) bool { return r.To != Exit }):
		return fault("to", "the source %q leads to no station: add to = %q, or a route from it",
			source.Name, s.Stations[0].Name)
	}
	return nil
}

// journeyFault follows a class through the network. It must be served wherever it comes, and
// every loop must take some time and have a way out.
func (s *Scenario) journeyFault(class int) *Fault {
	routes := make([]Routes, s.Nodes()) // nil where the class does not come
	for node, ways := range s.Journey(class) {
		routes[node] = slices.Clone(ways)
		if s.IsStation(node) && s.Stations[node].Service[class] == nil {
			return s.at(node, fault("service", `the station %q has no service for the class %q: `+
				`add one, such as service = "exp:1s"`, s.NameOf(node), s.Classes[class].Name))
		}
	}
	if p := s.PopulationOf(class); p != nil {
		if f := s.circuitFault(p, routes); f != nil {
			return f
		}
	} else if loop := findLoop(routes, trapped(routes, Exit)); loop != nil {
		return s.at(loop[0], fault("", "the loop %s has no exit: "+
			"make the probabilities from one of its stations add up to less than 1", s.spell(loop)))
	}
	takesNoTime := func(from Node, r Route) bool {
		return r.Delay == 0 && (!s.IsStation(from) || s.Stations[from].Service[class].Mean() == 0)
	}
	if loop := findLoop(routes, takesNoTime); loop != nil {
		return s.at(loop[0], fault("", "the loop %s takes no time: give it a service or a delay above 0", s.spell(loop)))
	}
	return nil
}

// circuitFault makes sure that a population keeps all its packets, and that they all come round.
func (s *Scenario) circuitFault(p *Population, routes []Routes) *Fault {
	const noSource = "and a closed network has no source to replace them"
	name := s.Classes[p.Class].Name
	for i, ways := range routes {
		node := Node(i)
		if ways != nil && s.IsStation(node) && s.Stations[i].Sheds() {
			key, why := s.Stations[i].lossKey()
			return s.at(node, fault(key, "%s at %q would lose packets of the population %q, %s: take out the key %s",
				why, s.NameOf(node), name, noSource, key))
		}
		if at := slices.IndexFunc(ways, func(r Route) bool { return r.To == Exit }); at >= 0 {
			return s.at(node, fault("to", "%.3g%% of the population %q would leave after %q, %s: "+
				"make the routes from there add up to 1 without the exit, as with to = %q",
				100*ways[at].Probability, name, s.NameOf(node), noSource, s.NameOf(p.At)))
		}
	}
	if loop := findLoop(routes, trapped(routes, p.At)); loop != nil {
		return s.at(loop[0], fault("", "the population %q never gets back to %q from the loop %s: add a route back, "+
			"or start it at a station of that loop", name, s.NameOf(p.At), s.spell(loop)))
	}
	return nil
}

// lossKey names the key by which a station sheds packets, and what it stands for.
func (s Station) lossKey() (key, what string) {
	switch {
	case s.Capacity != Unlimited:
		return "K", "a finite buffer"
	case s.ClassCapacity != Unlimited:
		return "K_per_class", "a finite buffer"
	}
	return "patience", "giving up"
}

// trapped accepts the routes from those nodes that have no path to the goal.
func trapped(routes []Routes, goal Node) func(Node, Route) bool {
	feeders := make([][]Node, len(routes))
	for node, ways := range routes {
		feeders[node] = make([]Node, 0, 2*len(ways)) // mostly enough: on average, as many routes come in as go out
	}
	var open []Node
	for from, ways := range routes {
		for _, r := range ways {
			if r.To == goal {
				open = append(open, Node(from))
			} else if r.To != Exit {
				feeders[r.To] = append(feeders[r.To], Node(from))
			}
		}
	}
	escapes := make([]bool, len(routes))
	for len(open) > 0 {
		node := open[len(open)-1]
		if open = open[:len(open)-1]; !escapes[node] {
			escapes[node] = true
			open = append(open, feeders[node]...)
		}
	}
	return func(from Node, _ Route) bool { return !escapes[from] }
}

// findLoop returns a loop made of accepted routes, or nil if there is none.
func findLoop(routes []Routes, accept func(from Node, r Route) bool) []Node {
	var path []Node
	onPath, done := make([]bool, len(routes)), make([]bool, len(routes))
	var visit func(Node) []Node
	visit = func(node Node) []Node {
		if node == Exit || done[node] {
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
		if loop := visit(Node(node)); loop != nil {
			return loop
		}
	}
	return nil
}

// spell names the nodes of a loop, and of a long one only the first few and the last.
func (s *Scenario) spell(loop []Node) string {
	names := make([]string, len(loop))
	for i, node := range loop {
		names[i] = fmt.Sprintf("%q", s.NameOf(node))
	}
	const mostNamed = 8 // which keeps the message to a few lines
	if len(names) > mostNamed {
		names = slices.Replace(names, mostNamed-2, len(names)-1, "…")
	}
	return strings.Join(names, " → ")
}
