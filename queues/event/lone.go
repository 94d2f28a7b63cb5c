package event

import (
	"queuelab/queues"
	"queuelab/queues/random"
)

// loneStation simulates a single queue that has patience, a population, a service level,
// a log or a number of packets, as a network of one station. So the loop in queue.go
// knows nothing of them.
type loneStation struct {
	*network
}

func newLoneStation(trial queues.Trial) loneStation {
	m := trial.Model
	trial.Scenario = &queues.Scenario{
		Classes: []queues.Class{{}},
		Sources: []queues.Source{{Gaps: m.Gaps, Routes: queues.Routes{{To: 0, Probability: 1}}}},
		Stations: []queues.Station{{
			Servers: m.Servers, Capacity: m.Capacity, ClassCapacity: queues.Unlimited,
			Service: []random.Distribution{m.Service}, Patience: m.Patience, Within: m.Within,
		}},
	}
	net := newNetworkWithoutSources(trial)
	if m.Population > 0 {
		startPopulation(net, m.Population, m.Gaps)
	} else {
		startSource(net, 0)
	}
	return loneStation{net}
}

// Counters implements queues.Simulation.
func (l loneStation) Counters() []queues.Counters { return l.network.Counters()[:1] }

// Peek lets a trial follow its trend.
func (l loneStation) Peek() []queues.Counters { return l.network.Peek()[:1] }
