package queues

import "queuelab/queues/random"

// Network is the setup in the one form that the checks, the event engine and the forecasts
// work on: sources, stations and routes. A single queue is a network of one source and one
// station. It is nil for cells, which have an engine of their own.
func (s Setup) Network() *Scenario {
	switch {
	case s.Scenario != nil:
		return s.Scenario
	case s.Cells != nil:
		return nil
	}
	source, station := s.Model.parts()
	return &Scenario{Classes: []Class{{Weight: 1}}, Sources: []Source{source}, Stations: []Station{station}}
}

var toFirstStation = Routes{{To: 0, Probability: 1}}

// parts takes a single queue apart. [Scenario.queue] is its inverse.
func (m Model) parts() (Source, Station) {
	return Source{Gaps: m.Gaps, Routes: toFirstStation, senders: m.Population}, Station{
		Servers: m.Servers, Capacity: m.Capacity, ClassCapacity: Unlimited,
		Service: []random.Distribution{m.Service}, Patience: m.Patience, Within: m.Within, Initial: m.Initial,
	}
}

// Queue returns the setup as a single FIFO queue, if that is all it is. The tick engines and the
// formulas for single queues take this view of a network.
func (s Setup) Queue() (Model, bool) {
	if s.Scenario != nil {
		return s.Scenario.queue()
	}
	return s.Model, s.Cells == nil
}

func (s *Scenario) queue() (Model, bool) {
	if len(s.Sources) != 1 || len(s.Classes) != 1 || s.Nodes() != 1 || len(s.Stations) != 1 ||
		len(s.Stations[0].Service) != 1 {
		return Model{}, false
	}
	source, station := s.Sources[0], s.Stations[0]
	m := Model{
		Gaps: source.Gaps, Population: source.senders, Initial: station.Initial,
		Service: station.Service[0], Patience: station.Patience, Within: station.Within,
		Servers: station.Servers, Capacity: min(station.Capacity, station.ClassCapacity),
	}
	direct := func(rs Routes, to Node) bool { return len(rs) == 1 && rs[0].To == to && rs[0].Delay == 0 }
	plain := station.Discipline == FIFO && station.ByServer == nil
	return m, plain && direct(source.Routes.For(0), 0) && direct(s.From(0, 0), Exit)
}

// Senders is the size of the source's finite population, as in [Model.Population], or else 0.
func (s Source) Senders() Count { return s.senders }

// arrivalRate is about how many packets start out in a second.
func (s *Scenario) arrivalRate() (rate float64) {
	for _, source := range s.Sources {
		rate += 1 / source.Gaps.Mean()
	}
	for _, p := range s.Populations {
		rate += float64(p.Size) / s.Stations[p.At].Service[p.Class].Mean()
	}
	return rate
}
