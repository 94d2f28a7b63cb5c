package queues

// Population is a fixed number of packets that go round a network for ever. They
// are the only packets of their class. They all start at one station, and a packet
// ends a cycle each time that it comes back there.
type Population struct {
	Class int
	Size  Count
	At    Node
}

// PopulationOf returns the population of a class, or nil if sources make its packets.
func (s *Scenario) PopulationOf(class int) *Population {
	for i := range s.Populations {
		if s.Populations[i].Class == class {
			return &s.Populations[i]
		}
	}
	return nil
}
