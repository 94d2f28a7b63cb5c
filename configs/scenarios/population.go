package scenarios

import (
	"errors"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/tomlfile"
	"queuelab/queues"
)

// maxCircling is the most packets in all the populations of a scenario. Every run makes
// them all at its start and holds them to its end, so a million take some 64 MB in each.
const maxCircling = 1_000_000

// readPopulations gives each population the class of its name, and makes that class if the
// file declares none. The stations come later, and with them placePopulations.
func (n *network) readPopulations(tables []tomlfile.Table, declared bool) {
	n.populationTables = tables
	var circling queues.Count
	for _, t := range tables {
		t.Allow("name", "size", "at")
		t.Require("name", "size", "at")
		name := t.Text("name")
		if name == "whole" || strings.TrimSpace(name) == "" {
			t.Fail("name", "the name %q is taken or empty: give the population another", name)
		}
		if !declared && n.findClass(name) < 0 {
			n.Classes = append(n.Classes, queues.Class{Name: name, Priority: len(n.Classes) + 1, Weight: 1})
		}
		if len(n.Classes) > maxClasses {
			t.Fail("name", "this population makes one class more than the limit of %d: use fewer", maxClasses)
		}
		size := param.Advised(param.Whole(1, maxCircling), "the number of packets that go round")
		p := queues.Population{
			Class: tomlfile.Get(t, "name", 0, n.parseClass), Size: queues.Count(tomlfile.Get(t, "size", 1, size)),
		}
		if n.hasPackets(p.Class) {
			t.Fail("name", "the class %q has packets already, and a population is a class of its own: rename it", name)
		}
		if circling += p.Size; circling > maxCircling {
			t.Fail("size", "the populations add up to more than the limit of %d packets: lower their sizes",
				maxCircling)
		}
		n.Populations = append(n.Populations, p)
	}
}

// hasPackets reports whether a class has a source or a population.
func (n *network) hasPackets(class int) bool {
	makesIt := func(s queues.Source) bool { return s.Class == class }
	return n.PopulationOf(class) != nil || slices.ContainsFunc(n.Sources, makesIt)
}

func (n *network) placePopulations() {
	for i, t := range n.populationTables {
		n.Populations[i].At = tomlfile.Get(t, "at", 0, func(name string) (queues.Node, error) {
			node, err := n.parseNode(name)
			if err == nil && !n.IsStation(node) {
				err = errors.New("is not a station: name the one at which the packets start each cycle")
			}
			return node, err
		})
	}
}

// checkCircuit makes sure that a population keeps all its packets, and that they all come
// round. routes has its ways on from each node that it reaches.
func (n *network) checkCircuit(p *queues.Population, routes []queues.Routes) {
	name := n.Classes[p.Class].Name
	for i, ways := range routes {
		if ways == nil {
			continue
		}
		node, t := queues.Node(i), n.nodeTables[i]
		if n.IsStation(node) && n.Stations[i].Sheds() {
			key, why := lossAt(n.Stations[i])
			t.Fail(key, "%s at %q would lose packets of the population %q, and a closed network has no source "+
				"to replace them: take out the key %s", why, n.NameOf(node), name, key)
		}
		if share := shareOut(ways); share > 0 {
			t.Fail("to", "%.3g%% of the population %q would leave after %q, "+
				"and a closed network has no source to replace them: "+
				"make the routes from there add up to 1 without the exit, as with to = %q",
				100*share, name, n.NameOf(node), n.NameOf(p.At))
		}
	}
	if loop := findLoop(routes, trapped(routes, p.At)); loop != nil {
		n.nodeTables[loop[0]].Fail("", "the population %q never gets back to %q from the loop %s: add a route back, "+
			"or start it at a station of that loop", name, n.NameOf(p.At), n.spell(loop))
	}
}

// lossAt names the key by which a station sheds packets, and what it stands for.
func lossAt(s queues.Station) (key, what string) {
	switch {
	case s.Capacity != queues.Unlimited:
		return "K", "a finite buffer"
	case s.ClassCapacity != queues.Unlimited:
		return "K_per_class", "a finite buffer"
	}
	return "patience", "giving up"
}

func shareOut(ways queues.Routes) (share float64) {
	for _, r := range ways {
		if r.To == queues.Exit {
			share += r.Probability
		}
	}
	return share
}
