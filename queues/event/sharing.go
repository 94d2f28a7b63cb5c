package event

// equalSharing is processor sharing: every packet present gets the same part of the
// servers, and never more than one server.
type equalSharing struct {
	present, servers float64
}

func newSharing(s *station) discipline {
	return newShared(s, &equalSharing{servers: float64(s.spec.Servers)})
}

func (e *equalSharing) join(p *packet, virtual float64) float64 {
	e.present++
	return virtual + p.size
}

func (e *equalSharing) leave(*packet) { e.present-- }

func (e *equalSharing) slowness() float64 { return max(1, e.present/e.servers) }
