package queues

import (
	"iter"

	"queuelab/queues/random"
)

// Scenario is a network: sources send packets of some class along routes to
// stations. Its parts refer to each other by index.
type Scenario struct {
	Title       string
	Classes     []Class
	Sources     []Source
	Stations    []Station
	Dispatchers []Dispatcher
	// Populations make the network closed, or mixed if it has sources too.
	Populations []Population
}

// Class is a kind of packet.
type Class struct {
	Name     string
	Priority int     // the lowest number is served first
	Weight   float64 // for GPS and WFQ
}

// Source makes packets.
type Source struct {
	Name  string
	Class int
	// Gaps is the arrival process: a distribution of independent gaps, or a [random.Process].
	Gaps   random.Distribution
	Routes Routes

	senders Count // see Senders
}

// Station is a buffer with its servers.
type Station struct {
	Name              string
	Servers, Capacity Count
	// ClassCapacity is the places that any one class may take.
	ClassCapacity Count
	// Service is the distribution of the service time of each class.
	Service    []random.Distribution
	Discipline Discipline
	Quantum    float64 // of round robin, or the length of a slot
	Switchover float64 // of polling: from one class's queue to the next
	Visit      Visit   // of polling
	Routes     Routes
	// Patience and Within are as in Model. They need a discipline that HasLine.
	Patience random.Distribution
	Within   *float64
	// PushOut lets an arrival at a full station evict the newest packet of the lowest
	// priority, if that is below its own. It needs FIFO, Priority or Preemptive.
	PushOut bool
	// ByServer, if not nil, has a distribution for each of some servers of unequal speed, and
	// Service holds Pooled(ByServer). It needs FIFO, LIFO or Priority.
	ByServer []random.Distribution
	// Initial is the packets that are present at time 0. They are of the first class that
	// sources send here.
	Initial Count
}

// Pooled stands for servers of unequal speed where only their load matters: as many
// servers of this distribution would finish as many packets a second.
func Pooled(servers []random.Distribution) random.Distribution {
	rate := 0.0
	for _, service := range servers {
		rate += 1 / random.MeanOf(service)
	}
	return random.Exponential(float64(len(servers)) / rate)
}

// Laws lists the distributions that the station's services are drawn from. Some may be nil.
func (s Station) Laws() []random.Distribution {
	if s.ByServer != nil {
		return s.ByServer
	}
	return s.Service
}

// Finite reports whether the station can lose a packet.
func (s Station) Finite() bool { return min(s.Capacity, s.ClassCapacity) != Unlimited }

// Sheds reports whether some packets may leave the station unserved.
func (s Station) Sheds() bool { return s.Finite() || s.Patience != nil }

// Dispatcher takes no time and sends packets along its routes in turn.
type Dispatcher struct {
	Name   string
	Routes Routes
}

// Discipline is the order in which a station serves.
type Discipline int

// The disciplines.
const (
	FIFO       Discipline = iota
	LIFO                  // the newest first, without preemption
	Priority              // without preemption
	Preemptive            // priority; an interrupted service resumes
	RoundRobin            // a quantum each, in turn
	Sharing               // processor sharing: all at once, equally
	GPS                   // generalised processor sharing: by class weight
	WFQ                   // weighted fair queueing: whole packets in GPS's order
	Polling               // one server visits a queue for each class
	Slotted               // each class owns one slot of a frame, used or not
)

func (d Discipline) String() string {
	return [...]string{
		"fifo", "lifo", "priority", "preemptive", "round-robin", "sharing", "gps", "wfq", "polling", "slotted",
	}[d]
}

// HasLine reports whether packets wait for their service to start. Where the
// server is shared, there is no such instant.
func (d Discipline) HasLine() bool { return d != Sharing && d != GPS }

// Visit is how much a polling server does at one queue.
type Visit int

// The kinds of visit.
const (
	OnePacket  Visit = iota
	Gated            // the packets that it finds on arriving
	Exhaustive       // until the queue is empty
)

func (v Visit) String() string { return [...]string{"one", "gated", "exhaustive"}[v] }

// Route is a way on from a source, a station or a dispatcher.
type Route struct {
	To          Node
	Probability float64
	Class       int     // the class that takes it, or EveryClass
	Delay       float64 // processing plus propagation
}

func (r Route) isOpenTo(class int) bool {
	return (r.Class == class || r.Class == EveryClass) && r.Probability > 0
}

// EveryClass marks a route that is open to all classes.
const EveryClass = -1

// Node numbers the places that a route can lead to: first the stations, then
// the dispatchers.
type Node int

// Exit is the way out of the network.
const Exit Node = -1

// Routes are the ways on from one place. A packet that takes none leaves the
// network.
type Routes []Route

// For returns the routes open to a class. What their probabilities leave of 1
// becomes a route to Exit.
func (rs Routes) For(class int) Routes { return rs.appendFor(nil, class) }

func (rs Routes) appendFor(open Routes, class int) Routes {
	rest := 1.0
	for _, r := range rs {
		if r.isOpenTo(class) {
			open = append(open, r)
			rest -= r.Probability
		}
	}
	if rest > rounding {
		open = append(open, Route{To: Exit, Probability: rest, Class: class})
	}
	return open
}

// Nodes is the number of stations and dispatchers.
func (s *Scenario) Nodes() int { return len(s.Stations) + len(s.Dispatchers) }

// Servers counts the servers of all the stations that have a limited number.
func (s *Scenario) Servers() (servers Count) {
	for _, station := range s.Stations {
		if station.Servers != Unlimited {
			servers += station.Servers
		}
	}
	return servers
}

// IsStation reports whether a node is a station.
func (s *Scenario) IsStation(n Node) bool { return n != Exit && int(n) < len(s.Stations) }

// isNode reports whether the scenario has such a node.
func (s *Scenario) isNode(n Node) bool { return n >= 0 && int(n) < s.Nodes() }

// NameOf is a node's name, or "" if there is no such node.
func (s *Scenario) NameOf(n Node) string {
	if !s.isNode(n) {
		return ""
	}
	if s.IsStation(n) {
		return s.Stations[n].Name
	}
	return s.Dispatchers[int(n)-len(s.Stations)].Name
}

// From returns the routes that a class takes from a node.
func (s *Scenario) From(n Node, class int) Routes { return s.routesOf(n).For(class) }

func (s *Scenario) routesOf(n Node) Routes {
	if !s.isNode(n) {
		return nil
	}
	if s.IsStation(n) {
		return s.Stations[n].Routes
	}
	return s.Dispatchers[int(n)-len(s.Stations)].Routes
}

// Reached marks the nodes at which a class can arrive.
func (s *Scenario) Reached(class int) []bool {
	reached := make([]bool, s.Nodes())
	var follow func(Routes)
	follow = func(routes Routes) {
		for _, r := range routes {
			if r.To != Exit && !reached[r.To] && r.isOpenTo(class) {
				reached[r.To] = true
				follow(s.routesOf(r.To))
			}
		}
	}
	for _, source := range s.Sources {
		if source.Class == class {
			follow(source.Routes)
		}
	}
	if p := s.PopulationOf(class); p != nil {
		follow(Routes{{To: p.At, Probability: 1, Class: class}})
	}
	return reached
}

// InitialClass is the class of the packets that a station starts with, or −1 if no source feeds it.
func (s *Scenario) InitialClass(station Node) int {
	for class := range s.Classes {
		if s.PopulationOf(class) == nil && s.Reached(class)[station] {
			return class
		}
	}
	return -1
}

// Journey yields each node that a class reaches, in order, with the routes that it takes
// from there. The routes are overwritten by those of the next node.
func (s *Scenario) Journey(class int) iter.Seq2[Node, Routes] {
	return func(yield func(Node, Routes) bool) {
		var routes Routes
		for node, reached := range s.Reached(class) {
			if !reached {
				continue
			}
			if routes = s.routesOf(Node(node)).appendFor(routes[:0], class); !yield(Node(node), routes) {
				return
			}
		}
	}
}
