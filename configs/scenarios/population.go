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
			t.Fail("name", "the name %q is empty or already in use: give the population another name", name)
		}
		if !declared && n.findClass(name) < 0 {
			n.Classes = append(n.Classes, queues.Class{Name: name, Priority: len(n.Classes) + 1, Weight: 1})
		}
		if len(n.Classes) > maxClasses {
			t.Fail("name", "this population adds a class, but the limit is %d classes: use fewer", maxClasses)
		}
		size := param.Advised(param.Whole(1, maxCircling), "the number of packets that go round")
		p := queues.Population{
			Class: tomlfile.Get(t, "name", 0, n.parseClass), Size: queues.Count(tomlfile.Get(t, "size", 1, size)),
		}
		if n.hasPackets(p.Class) {
			t.Fail("name", "the class %q has packets already, but a population needs its own class: "+
				"rename the population", name)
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
