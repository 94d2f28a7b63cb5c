package queues

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"queuelab/queues/random"
)

// This is the one check of whether a system can be simulated. It is the same for flags, for a
// scenario's file and for a Go program. validroutes.go has the part that follows the routes.

// Fault is what makes a system impossible.
type Fault struct {
	// Node is the station or dispatcher that is at fault, or else Exit. Source is the index of
	// the source that is, or else −1.
	Node   Node
	Source int
	// Route is the route from there that is at fault, or nil.
	Route *Route
	// Key is what a scenario's file calls the option, such as "K". It may be "".
	Key string
	// Text says what is wrong and what to do, in the words of that file.
	Text string

	place string // such as `station "router"`
}

// goFields has the Go name of each key that differs from it by more than a capital.
var goFields = map[string]string{
	"K": "Capacity", "K_per_class": "ClassCapacity", "push_out": "PushOut", "arrival": "Gaps",
	"to": "Routes", "probability": "Routes", "service_by_class": "Service",
}

// Error names the place and the field as a Go program knows them.
func (f *Fault) Error() string {
	text := f.Text
	if f.Key != "" {
		text = cmp.Or(goFields[f.Key], string(f.Key[0]&^' ')+f.Key[1:]) + ": " + text
	}
	if f.place != "" {
		return f.place + ": " + text
	}
	return text
}

func fault(key, format string, args ...any) *Fault {
	return &Fault{Node: Exit, Source: -1, Key: key, Text: fmt.Sprintf(format, args...)}
}

// asError keeps a nil fault from becoming an error that is not nil.
func (f *Fault) asError() error {
	if f == nil {
		return nil
	}
	return f
}

// Check refuses a model that no queue can have. Call WithDefaults first.
func (m Model) Check() error {
	source, station := m.parts()
	f := cmp.Or(source.fault(), checkTimes("service", m.Service), station.fault())
	if f == nil && m.Service.Mean() == 0 {
		f = fault("service", "a single queue needs a service with a mean above 0")
	}
	if f == nil && m.Initial > 0 && m.Population > 0 {
		f = fault("initial", "the sources of a population all start idle: leave one of the two out")
	}
	return f.asError()
}

// Check refuses a setup that cannot be simulated. Call WithDefaults first.
func (s Setup) Check() error {
	switch {
	case !isSpan(s.Tick) || s.Tick == 0 || s.Ticks < 1:
		return fmt.Errorf("a run of %d Ticks of %v s has no length: give both above 0", s.Ticks, s.Tick)
	case s.Scenario != nil:
		return s.Scenario.Check()
	case s.Cells != nil:
		if own, canCheck := s.Cells.(interface{ Check() error }); canCheck {
			return own.Check()
		}
		return nil
	}
	return s.Model.Check()
}

// Check refuses a scenario that cannot be simulated. Its error is a [*Fault].
func (s *Scenario) Check() error {
	if s == nil || len(s.Stations) == 0 || len(s.Sources)+len(s.Populations) == 0 {
		return fault("", "a Scenario needs Stations, and Sources or Populations")
	}
	for i, source := range s.Sources {
		if f := cmp.Or(source.fault(), s.routesFault(source.Name, source.Routes), s.startFault(source)); f != nil {
			f.Source, f.place = i, fmt.Sprintf("source %q", source.Name)
			return f
		}
	}
	for node := range Node(s.Nodes()) {
		f := s.routesFault(s.NameOf(node), s.routesOf(node))
		if s.IsStation(node) {
			f = cmp.Or(s.servicesFault(s.Stations[node]), s.Stations[node].fault(), f)
		}
		if f != nil {
			return s.at(node, f)
		}
	}
	for _, p := range s.Populations {
		if !s.isClass(p.Class) || p.At < 0 || !s.IsStation(p.At) || p.Size < 1 {
			return fault("", "a Population needs a Size above 0, "+
				"and the indices of its Class and of the station that it is At")
		}
	}
	for i, station := range s.Stations {
		if station.Initial > 0 && s.InitialClass(Node(i)) < 0 {
			return s.at(Node(i), fault("initial", "initial adds packets of a source's class, and no source feeds %q: "+
				"take the key out", station.Name))
		}
	}
	for class := range s.Classes {
		if f := s.journeyFault(class); f != nil {
			return f
		}
	}
	return nil
}

// at places a fault at a node.
func (s *Scenario) at(node Node, f *Fault) *Fault {
	kind := "dispatcher"
	if s.IsStation(node) {
		kind = "station"
	}
	f.Node, f.place = node, fmt.Sprintf("%s %q", kind, s.NameOf(node))
	return f
}

func (s *Scenario) isClass(class int) bool { return class >= 0 && class < len(s.Classes) }

func isSpan(seconds float64) bool { return seconds >= 0 && !math.IsInf(seconds, 1) }

func checkTimes(key string, d random.Distribution) *Fault {
	if d == nil {
		return fault(key, "the distribution is missing: give one, such as random.Exponential(0.01)")
	}
	if err := random.Validate(d); err != nil {
		return fault(key, "the distribution %v", err)
	}
	return nil
}

func (s Source) fault() *Fault {
	switch f := checkTimes("arrival", s.Gaps); {
	case f != nil:
		return f
	case s.Gaps.Mean() == 0:
		return fault("arrival", "the gaps need a mean above 0")
	case s.senders > 0 && random.IsProcess(s.Gaps):
		return fault("arrival", "each source of a population is idle for a time of its own, so it cannot have "+
			"bursts, batches or a schedule: give a distribution")
	case s.senders < 0 || s.senders == Unlimited:
		return fault("population", "it is %v: give a number of sources, or 0 for an endless one", s.senders)
	}
	return nil
}

func (s *Scenario) servicesFault(station Station) *Fault {
	if len(station.Service) != len(s.Classes) {
		return fault("service", "it has %d distributions for %d classes: give one for each",
			len(station.Service), len(s.Classes))
	}
	for _, d := range station.Laws() {
		if mayBeMissing := station.ByServer == nil; d != nil || !mayBeMissing { // for a class that never comes here
			if f := checkTimes("service", d); f != nil {
				return f
			}
		}
	}
	return nil
}

func (s Station) fault() *Fault {
	return cmp.Or(s.serversFault(), s.turnsFault(), s.waitingFault(), s.pushOutFault())
}

func (s Station) isOneOf(disciplines ...Discipline) bool {
	return slices.Contains(disciplines, s.Discipline)
}

// mostInitial is far beyond any buffer, and still takes little memory in each run.
const mostInitial = 1_000_000

func (s Station) serversFault() *Fault {
	needsOneServer, nobodyWaits := s.isOneOf(GPS, WFQ, Polling, Slotted), s.Servers == Unlimited
	switch {
	case s.Discipline < FIFO || s.Discipline > Slotted:
		return fault("discipline", "%d is no Discipline", s.Discipline)
	case s.Servers < 1:
		return fault("servers", "there are %d servers: give at least 1", s.Servers)
	case s.Capacity < s.Servers:
		return fault("K", "K = %v is below the %v servers, but K counts the packets in service too: "+
			"raise it or take it out", s.Capacity, s.Servers)
	case s.ClassCapacity < 1:
		return fault("K_per_class", "a class has %d places: give at least 1", s.ClassCapacity)
	case s.Initial < 0 || s.Initial > min(s.Capacity, s.ClassCapacity, mostInitial):
		return fault("initial", "the queue cannot start with %v packets: give from 0 to %v",
			s.Initial, min(s.Capacity, s.ClassCapacity, mostInitial))
	case needsOneServer && s.Servers > 1 || nobodyWaits && s.Discipline != FIFO:
		return fault("servers", "%v cannot have %v servers: take out one of the keys servers and discipline",
			s.Discipline, s.Servers)
	case s.ByServer != nil && Count(len(s.ByServer)) != s.Servers:
		return fault("servers", "servers = %v, but ByServer lists %d: make them equal", s.Servers, len(s.ByServer))
	case s.ByServer != nil && !s.isOneOf(FIFO, LIFO, Priority):
		return fault("discipline", "%v cannot have unequal servers: use fifo, lifo or priority", s.Discipline)
	}
	return nil
}

func (s Station) turnsFault() *Fault {
	switch {
	case !isSpan(s.Quantum) || s.Quantum == 0 && s.isOneOf(RoundRobin, Slotted):
		return fault("quantum", "it is %v, and serving in turns needs a time above 0", s.Quantum)
	case !isSpan(s.Switchover):
		return fault("switchover", "it is %v: give a time of 0 or more", s.Switchover)
	case s.Visit < OnePacket || s.Visit > Exhaustive:
		return fault("visit", "%d is no Visit", s.Visit)
	}
	return nil
}

func (s Station) waitingFault() *Fault {
	const isShared = "%s is about the wait for a service to start, and under %v the server is shared instead: " +
		"take the key out, or choose another discipline"
	switch {
	case s.Within != nil && !isSpan(*s.Within):
		return fault("within", "the time is %v: give one of 0 or more", *s.Within)
	case s.Patience != nil && !s.Discipline.HasLine():
		return fault("patience", isShared, "patience", s.Discipline)
	case s.Within != nil && !s.Discipline.HasLine():
		return fault("within", isShared, "within", s.Discipline)
	case s.Patience != nil && s.isOneOf(WFQ, Slotted):
		return fault("patience", "patience does not go with %v, whose schedule counts on every packet "+
			"being served: take the key out, or choose another discipline", s.Discipline)
	case s.Patience != nil:
		return checkTimes("patience", s.Patience)
	}
	return nil
}

func (s Station) pushOutFault() *Fault {
	switch {
	case !s.PushOut:
	case !s.isOneOf(FIFO, Priority, Preemptive):
		return fault("push_out", "%v cannot push out: use fifo, priority or preemptive, or take the key out", s.Discipline)
	case s.ByServer != nil:
		return fault("push_out", "push_out needs servers that are alike: give one service, or take the key out")
	case s.Patience != nil:
		return fault("push_out", "push_out and patience do not go together: take out one of the two")
	}
	return nil
}
