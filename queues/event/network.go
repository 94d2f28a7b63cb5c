package event

import (
	"cmp"
	"math"
	"runtime"

	"queuelab/queues"
	"queuelab/queues/random"
)

// network is a scenario under way.
type network struct {
	eventList
	scenario *queues.Scenario
	seeds    random.Seeds
	clock    clock

	stations    []*station
	dispatchers []*dispatcher
	links       map[float64]*link // by delay
	spare       []*packet         // that have left
	proxies     []packet          // by class: see newWFQ

	classes []tally
	whole   tally
	// referenceStations has the station at which each class's cycles end, or Exit. It is nil without populations.
	referenceStations []queues.Node

	// onLeave, if not nil, is told of each packet that leaves, served or not.
	onLeave func()

	made, packets int64 // so far, and the most that the sources may make
	log           func(queues.LogEntry)
	isOneQueue    bool
	isLarge       bool // see lazyStream
}

func newNetwork(trial queues.Trial) *network {
	clock := newClock(trial.Setup)
	net := &network{
		eventList: newEventList(), scenario: trial.Network(), seeds: trial.Seeds, clock: clock,
		links: map[float64]*link{}, whole: clock.newTally(trial.Detail),
		packets: cmp.Or(trial.Packets, math.MaxInt64), log: trial.Log,
	}
	_, net.isOneQueue = trial.Queue()
	for range net.scenario.Classes {
		net.classes = append(net.classes, clock.newTally(trial.Detail))
	}

	classesHere, streams := make([][]int, net.scenario.Nodes()), 0
	for class := range net.scenario.Classes {
		for node, reached := range net.scenario.Reached(class) {
			if reached {
				classesHere[node] = append(classesHere[node], class)
				streams++
			}
		}
	}
	if net.isLarge = streams > fewSamplers; net.isLarge {
		runtime.GC() // or the run before would still take as much memory as this one
	}
	for i := range net.scenario.Stations {
		net.stations = append(net.stations, newStation(net, i, classesHere[i], trial.Detail))
	}
	for _, d := range net.scenario.Dispatchers {
		net.dispatchers = append(net.dispatchers, &dispatcher{branches: net.branches(d.Routes, false)})
	}
	net.placeInitialPackets()
	for i, source := range net.scenario.Sources {
		if source.Senders() > 0 {
			startPopulation(net, source.Senders(), source.Gaps)
		} else {
			startSource(net, i)
		}
	}
	net.startPopulations()
	return net
}

// placeInitialPackets fills the stations that do not start empty. Like the packets that a
// warm-up leaves, these count as carried in, and not as arrivals.
func (net *network) placeInitialPackets() {
	for i, station := range net.scenario.Stations {
		if station.Initial == 0 {
			continue
		}
		class := net.scenario.InitialClass(queues.Node(i))
		for range station.Initial {
			net.deliver(net.newPacket(class), queues.Node(i))
		}
	}
	if net.made > 0 {
		net.packets = min(net.packets, math.MaxInt64-net.made) + net.made
		net.Forget()
	}
}

// RunTo implements queues.Simulation.
func (net *network) RunTo(tick int64) {
	net.clock.runTo(tick, net)
	if net.isDrained() {
		net.now = net.whole.upTo // when the last packet left
	}
}

func (net *network) rebase(by float64) {
	net.eventList.rebase(by)
	for _, s := range net.stations {
		s.rebase(by)
	}
	for _, l := range net.links {
		l.rebase(by)
	}
	for i := range net.classes {
		net.classes[i].rebase(by)
	}
	net.whole.rebase(by)
}

// Present implements queues.Simulation.
func (net *network) Present() int64 { return int64(net.whole.present) }

// Forget implements queues.Simulation.
func (net *network) Forget() {
	for _, s := range net.stations {
		s.forget()
	}
	for i := range net.classes {
		net.classes[i].restart(net.now)
	}
	net.whole.restart(net.now)
}

// Counters implements queues.Simulation.
func (net *network) Counters() []queues.Counters {
	parts := make([]queues.Counters, 0, len(net.stations)+len(net.classes)+1)
	var waiting, busy, idle float64
	for _, s := range net.stations {
		c := s.counters()
		waiting, busy, idle = waiting+c.Waiting, busy+c.Busy, idle+c.Idle
		parts = append(parts, c)
	}
	servers := float64(net.scenario.Servers())
	for i := range net.classes {
		parts = append(parts, net.classes[i].read(net.now, servers))
	}
	net.countCycles(parts[len(net.stations):])
	whole := net.whole.read(net.now, servers)
	whole.Waiting, whole.Busy, whole.Idle = waiting, busy, idle
	parts = append(parts, whole)
	net.countTimed(parts)
	return parts
}
