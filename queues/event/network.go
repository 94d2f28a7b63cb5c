package event

import (
	"cmp"
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
)

// network is a scenario under way.
type network struct {
	agenda
	scenario *queues.Scenario
	seeds    random.Seeds
	clock    clock

	stations    []*station
	dispatchers []*dispatcher
	links       map[float64]*link // by delay
	spare       []*packet         // that have left

	classes []tally
	whole   tally
	// homes has the station at which each class's cycles end, or Exit. It is nil without populations.
	homes []queues.Node

	// onLeave, if not nil, is told of each packet that leaves, served or not.
	onLeave func()

	made, packets int64 // so far, and the most that the sources may make
	log           func(queues.LogEntry)
	isOneQueue    bool
}

func newNetwork(trial queues.Trial) *network {
	clock := newClock(trial.Setup)
	net := &network{
		agenda: newAgenda(), scenario: trial.Network(), seeds: trial.Seeds, clock: clock,
		links: map[float64]*link{}, whole: clock.newTally(trial.Detail),
		packets: cmp.Or(trial.Packets, math.MaxInt64), log: trial.Log,
	}
	_, net.isOneQueue = trial.Queue()
	for range net.scenario.Classes {
		net.classes = append(net.classes, clock.newTally(trial.Detail))
	}

	visitors := make([][]int, net.scenario.Nodes())
	for class := range net.scenario.Classes {
		for node, reached := range net.scenario.Reached(class) {
			if reached {
				visitors[node] = append(visitors[node], class)
			}
		}
	}
	for i := range net.scenario.Stations {
		net.stations = append(net.stations, newStation(net, i, visitors[i], trial.Detail))
	}
	for _, d := range net.scenario.Dispatchers {
		net.dispatchers = append(net.dispatchers, &dispatcher{ways: net.ways(d.Routes, false)})
	}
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

// RunTo implements queues.Simulation.
func (net *network) RunTo(tick int64) {
	net.clock.runTo(tick, net)
	if net.isDrained() {
		net.now = net.whole.upTo // when the last packet left
	}
}

func (net *network) turnBack(by float64) {
	net.agenda.turnBack(by)
	for _, s := range net.stations {
		s.turnBack(by)
	}
	for _, l := range net.links {
		l.turnBack(by)
	}
	for i := range net.classes {
		net.classes[i].turnBack(by)
	}
	net.whole.turnBack(by)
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
	var parts []queues.Counters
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
