package scenarios

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
	"queuelab/queues/random"
)

// The limits of a scenario. Each class has its own state at every station, and its own traffic
// equations, so memory and the time of the exact values grow as classes × stations.
const (
	maxStations    = 2000   // with maxClasses, 200,000 such states
	maxDispatchers = 200    // one for every ten stations: each is one more traffic equation
	maxClasses     = 100    // each is also a row of the tables
	maxSources     = 2000   // one for each station
	maxRoutes      = 20_000 // ten from each station
)

// network is a scenario being read.
type network struct {
	*queues.Scenario
	dir        string
	nodes      map[string]queues.Node
	nodeTables []tomlfile.Table
	sources    map[string]int
	lengths    []random.Distribution // of each source's packets, in bits; nil but for a capture
	warn       func(...string)

	populationTables []tomlfile.Table
	routeTables      map[*queues.Routes][]tomlfile.Table // where each route from a place was given
}

func readNetwork(root tomlfile.Table, dir string, warn func(...string)) *queues.Scenario {
	n := network{
		Scenario: &queues.Scenario{Title: root.Text("title")}, dir: dir, warn: warn,
		nodes: map[string]queues.Node{}, sources: map[string]int{},
		routeTables: map[*queues.Routes][]tomlfile.Table{},
	}
	sources, stations := root.Tables("source", maxSources), root.Tables("station", maxStations)
	dispatchers, populations := root.Tables("dispatcher", maxDispatchers), root.Tables("population", maxClasses)
	if len(sources)+len(populations) == 0 || len(stations) == 0 {
		root.Fail("", `a scenario needs a [[source]] and a [[station]], or a [[population]] in place of the source: `+
			`"queuelab scenarios tandem" prints one to start from`)
	}
	n.nodeTables = slices.Concat(stations, dispatchers)
	classes := root.Tables("class", maxClasses)
	for _, t := range classes {
		n.readClass(t)
	}
	for _, t := range sources {
		n.readSource(t, len(classes) > 0)
	}
	n.readPopulations(populations, len(classes) > 0)
	for _, t := range stations {
		n.readStation(t)
	}
	for _, t := range dispatchers {
		t.Allow("name", "to")
		t.Require("name", "to")
		n.Dispatchers = append(n.Dispatchers, queues.Dispatcher{Name: t.Text("name")})
	}
	for i, t := range n.nodeTables {
		n.nodes[n.newName(t)] = queues.Node(i)
	}
	n.placePopulations()
	if root.Err() != nil {
		return nil
	}

	n.connect(sources, root.Tables("route", maxRoutes))
	for class, t := range classes {
		if !n.hasPackets(class) {
			t.Fail("name", "no source makes the class %q: "+
				"add class = %[1]q to a [[source]], or take it out", t.Text("name"))
		}
	}
	if root.Err() == nil {
		n.serveCaptures()
		n.check(root, sources)
	}
	return n.Scenario
}

// check puts a fault of the whole scenario on its line.
func (n *network) check(root tomlfile.Table, sources []tomlfile.Table) {
	if fault, isFaulty := errors.AsType[*queues.Fault](n.Check()); isFaulty {
		t := root
		if fault.Source >= 0 {
			t = sources[fault.Source]
		} else if fault.Node != queues.Exit {
			t = n.nodeTables[fault.Node]
		}
		for routes, tables := range n.routeTables {
			for i := range tables {
				if fault.Route == &(*routes)[i] {
					t = tables[i]
				}
			}
		}
		t.Fail(fault.Key, "%s", fault.Text)
		return
	}
	// A station that nothing reaches would do no harm, but it is surely a slip.
	used := make([]bool, n.Nodes())
	for class := range n.Classes {
		for node, isReached := range n.Reached(class) {
			used[node] = used[node] || isReached
		}
	}
	if i := slices.Index(used, false); i >= 0 {
		n.nodeTables[i].Fail("", "no packet can reach %q: add a route to it, or take it out", n.NameOf(queues.Node(i)))
	}
}

const exitName = "exit"

// newName is the name of a source, station or dispatcher, which no other has.
func (n *network) newName(t tomlfile.Table) string {
	name := t.Text("name")
	_, isNode := n.nodes[name]
	_, isSource := n.sources[name]
	if isNode || isSource || name == exitName || name == "whole" || strings.TrimSpace(name) == "" {
		t.Fail("name", "the name %q is empty or already in use: "+
			"give each source, station and dispatcher its own name, but not exit or whole", name)
	}
	return name
}

func (n *network) readClass(t tomlfile.Table) {
	t.Allow("name", "priority", "weight")
	t.Require("name")
	if n.findClass(t.Text("name")) >= 0 {
		t.Fail("name", "the class %q is there twice: rename one", t.Text("name"))
	}
	weight := tomlfile.Get(t, "weight", 1, typed.Share.Positive)
	// Weights are added up, and at a ratio of 1e12 the sum keeps only four digits of the lightest.
	if weight < 1e-6 || weight > 1e6 {
		t.Fail("weight", "weight: %v is outside the limits: give one from 1e-6 to 1e6", weight)
	}
	// Only the order of the priorities counts. A million leaves room for any numbering, and fits any int.
	priority := tomlfile.Get(t, "priority", int64(len(n.Classes)+1), param.Whole(0, 1e6))
	n.Classes = append(n.Classes, queues.Class{Name: t.Text("name"), Weight: weight, Priority: int(priority)})
}

func (n *network) findClass(name string) int {
	return slices.IndexFunc(n.Classes, func(c queues.Class) bool { return c.Name == name })
}

func (n *network) parseClass(name string) (int, error) {
	if class := n.findClass(name); class >= 0 {
		return class, nil
	}
	var names []string
	for _, class := range n.Classes {
		names = append(names, class.Name)
	}
	remedy := typed.Suggest(name, names, "the nearest is %q", "name a [[class]] or a source")
	return 0, fmt.Errorf("is not a class: %s", remedy)
}

// readSource makes the classes too, if the file declares none.
func (n *network) readSource(t tomlfile.Table, declared bool) {
	t.Allow("name", "class", "lambda", "arrival", "capture", "batch", "to")
	t.Require("name")
	s := queues.Source{Name: n.newName(t)}
	n.sources[s.Name] = len(n.Sources)

	key := "class"
	if !t.Has(key) {
		key = "name"
	}
	if !declared && n.findClass(t.Text(key)) < 0 {
		n.Classes = append(n.Classes, queues.Class{Name: t.Text(key), Priority: len(n.Classes) + 1, Weight: 1})
		if len(n.Classes) > maxClasses {
			t.Fail(key, "this source adds a class, but the limit is %d classes: "+
				"let sources share one with class = \"NAME\"", maxClasses)
		}
	}
	s.Class = tomlfile.Get(t, key, 0, n.parseClass)

	p := param.NewSet()
	p.Dir, p.Warn = n.dir, n.warn
	p.TakeKeys(t, param.Lambda, param.Arrival, param.Capture, param.Batch)
	arrivals := param.ReadArrivals(p)
	if _, isRecorded := random.RecordingOf(arrivals.Distribution); !isRecorded { // whose time lambda stretches
		p.Exclude(param.Lambda, param.Arrival, "each sets the gaps")
	}
	if !p.Has(param.Arrival) && !p.Has(param.Capture) {
		t.Require("lambda")
		arrivals.Distribution = random.Exponential(1)
	}
	if s.Gaps = param.InBatches(p, arrivals.Distribution); p.Has(param.Lambda) {
		s.Gaps = random.WithMean(s.Gaps, queues.Tidy(1/param.Get(p, param.Lambda, typed.Rate.Positive)))
	}
	p.Blame(t)
	n.Sources, n.lengths = append(n.Sources, s), append(n.lengths, arrivals.Lengths)
}

func counted(most int64) func(string) (queues.Count, error) {
	return param.Advised(param.Count(1, most), `a whole number from 1, or "inf"`)
}

func duration(parse func(string) (float64, error)) func(string) (float64, error) {
	return param.Advised(parse, `a duration such as "2ms"`)
}
