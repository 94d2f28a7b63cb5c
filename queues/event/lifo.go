package event

// newLIFO serves the newest packet first, and never interrupts a service.
func newLIFO(s *station) discipline {
	arrivals := 0.0
	return &ordered{station: s, key: func(*packet) float64 {
		arrivals++
		return -arrivals
	}}
}
