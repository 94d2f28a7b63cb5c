package event

// newPriority serves the class with the lowest priority number first, and
// never interrupts a service.
func newPriority(s *station) discipline { return &ordered{station: s, key: s.priority} }

func (s *station) priority(p *packet) float64 {
	return float64(s.net.scenario.Classes[p.class].Priority)
}
