package event

// newLIFO serves the newest packet first, and never interrupts a service.
func newLIFO(s *station) discipline { return &ordered{station: s, key: newestFirst()} }

func newestFirst() func(*packet) float64 {
	arrivals := 0.0
	return func(*packet) float64 {
		arrivals++
		return -arrivals
	}
}
