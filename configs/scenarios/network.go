package scenarios

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"queuelab/configs/internal/law"
	"queuelab/configs/internal/param"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
	"queuelab/queues/random"
)

// The limits of a scenario.
const (
	maxStations    = 2000
	maxDispatchers = 200
	maxClasses     = 100
	maxSources     = 2000
	maxRoutes      = 20_000
)

// network is a scenario being read.
type network struct {
	*queues.Scenario
	dir        string
	nodes      map[string]queues.Node
	nodeTables []tomlfile.Table
	sources    map[string]int

	populationTables []tomlfile.Table
	// shares adds up the probabilities of the routes from each place, by class.
	shares map[*queues.Routes]map[int]float64
}

func readNetwork(root tomlfile.Table, dir string) *queues.Scenario {
	n := network{Scenario: &queues.Scenario{Title: root.Text("title")}, dir: dir, nodes: map[string]queues.Node{}, sources: map[string]int{}}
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
			t.Fail("name", "no source makes the class %q: add class = %[1]q to a [[source]], or take it out", t.Text("name"))
		}
	}
	if root.Err() == nil {
		n.checkPaths()
	}
	return n.Scenario
}

const exitName = "exit"

// newName is the name of a source, station or dispatcher, which no other has.
func (n *network) newName(t tomlfile.Table) string {
	name := t.Text("name")
	_, isNode := n.nodes[name]
	_, isSource := n.sources[name]
	if isNode || isSource || name == exitName || name == "whole" || strings.TrimSpace(name) == "" {
		t.Fail("name", "the name %q is taken or empty: give each source, station and dispatcher its own, other than exit and whole", name)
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
	if weight < 1e-6 || weight > 1e6 {
		t.Fail("weight", "weight: %v is outside the limits: give one from 1e-6 to 1e6", weight)
	}
	n.Classes = append(n.Classes, queues.Class{
		Name: t.Text("name"), Weight: weight, Priority: int(tomlfile.Get(t, "priority", int64(len(n.Classes)+1), param.Whole(0, 1e6))),
	})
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
	return 0, fmt.Errorf("is not a class: %s", typed.Suggest(name, names, "the nearest is %q", "name a [[class]] or a source"))
}

// readSource makes the classes too, if the file declares none.
func (n *network) readSource(t tomlfile.Table, declared bool) {
	t.Allow("name", "class", "lambda", "arrival", "to")
	t.Require("name")
	s := queues.Source{Name: n.newName(t)}
	n.sources[s.Name] = len(n.Sources)

	key := "class"
	if !t.Has(key) {
		key = "name"
	}
	if !declared && n.findClass(t.Text(key)) < 0 {
		if n.Classes = append(n.Classes, queues.Class{Name: t.Text(key), Priority: len(n.Classes) + 1, Weight: 1}); len(n.Classes) > maxClasses {
			t.Fail(key, "this source makes one class more than the limit of %d: let sources share one with class = \"NAME\"", maxClasses)
		}
	}
	s.Class = tomlfile.Get(t, key, 0, n.parseClass)

	p := param.NewSet()
	p.Dir = n.dir
	p.TakeKeys(t, param.Lambda, param.Arrival)
	p.Exclude(param.Lambda, param.Arrival, "each sets the gaps")
	if s.Gaps = param.ReadLaw(p, param.Arrival).Distribution; !p.Has(param.Arrival) {
		t.Require("lambda")
		s.Gaps = random.Exponential(queues.Tidy(1 / param.Get(p, param.Lambda, typed.Rate.Positive)))
	}
	p.Blame(t)
	n.Sources = append(n.Sources, s)
}

func (n *network) readStation(t tomlfile.Table) {
	t.Allow("name", "service", "service_by_class", "C", "servers", "K", "K_per_class", "push_out",
		"discipline", "quantum", "switchover", "visit", "patience", "within", "to")
	t.Require("name")
	s := queues.Station{
		Name:          t.Text("name"),
		Servers:       tomlfile.Get(t, "servers", 1, counted(param.MaxServers)),
		Capacity:      tomlfile.Get(t, "K", queues.Unlimited, counted(param.MaxPlaces)),
		ClassCapacity: tomlfile.Get(t, "K_per_class", queues.Unlimited, counted(param.MaxPlaces)),
		Discipline: tomlfile.Get(t, "discipline", queues.FIFO, param.OneOf(queues.FIFO, queues.LIFO, queues.Priority, queues.Preemptive,
			queues.RoundRobin, queues.Sharing, queues.GPS, queues.WFQ, queues.Polling, queues.Slotted)),
		Quantum:    tomlfile.Get(t, "quantum", 0, duration(typed.Seconds.Positive)),
		Switchover: tomlfile.Get(t, "switchover", 0, duration(typed.Seconds.NotNegative)),
		Visit:      tomlfile.Get(t, "visit", queues.OnePacket, param.OneOf(queues.OnePacket, queues.Gated, queues.Exhaustive)),
	}
	if s.Discipline == queues.RoundRobin {
		t.Require("quantum")
	}
	if t.Has("quantum") && s.Discipline != queues.RoundRobin && s.Discipline != queues.Slotted {
		t.Fail("quantum", `quantum belongs to discipline = "round-robin" or "slotted": set one, or take the key out`)
	}
	for _, key := range []string{"switchover", "visit"} {
		if t.Has(key) && s.Discipline != queues.Polling {
			t.Fail(key, "%s belongs to discipline = %q: set that, or take the key out", key, queues.Polling)
		}
	}

	speed := tomlfile.Get(t, "C", 0, typed.Speed.Positive)
	parseService := func(text string) (random.Distribution, error) {
		l, err := law.Parse(text, n.dir)
		if err != nil || !l.Bits {
			return l.Distribution, err
		}
		if speed == 0 {
			return nil, errors.New(`is in bits: give the station a speed, such as C = "1Mbps"`)
		}
		return l.Scaled(1 / speed), nil
	}
	s.Service = slices.Repeat([]random.Distribution{readService(t, &s, parseService)}, len(n.Classes))
	byClass := t.Table("service_by_class")
	for _, name := range byClass.Keys() {
		if class, err := n.parseClass(name); err != nil {
			byClass.Fail(name, "%q %w", name, err)
		} else {
			s.Service[class] = tomlfile.Get(byClass, name, nil, parseService)
		}
	}
	if s.Capacity < s.Servers {
		t.Fail("K", "K = %v is below the %v servers, but K counts the packets in service too: raise it or take it out", s.Capacity, s.Servers)
	}
	if s.Servers > 1 && s.Discipline >= queues.GPS || s.Servers == queues.Unlimited && s.Discipline != queues.FIFO {
		t.Fail("servers", "%v cannot have %v servers: take out one of the keys servers and discipline", s.Discipline, s.Servers)
	}
	if s.Discipline == queues.Slotted && !t.Has("quantum") {
		s.Quantum = slotOf(t, s)
	}
	n.readWaiting(t, &s)
	n.readPushOut(t, &s)
	n.Stations = append(n.Stations, s)
}

func counted(most int64) func(string) (queues.Count, error) {
	return param.Advised(param.Count(1, most), `a whole number from 1, or "inf"`)
}

func duration(parse func(string) (float64, error)) func(string) (float64, error) {
	return param.Advised(parse, `a duration such as "2ms"`)
}
