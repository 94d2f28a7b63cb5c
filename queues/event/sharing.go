package event

// equally is processor sharing: every packet present gets the same part of the
// servers, and never more than one server.
type equally struct {
	present, servers float64
}

func newSharing(s *station) discipline {
	return newShared(s, &equally{servers: float64(s.spec.Servers)})
}

func (e *equally) join(p *packet, virtual float64) float64 {
	e.present++
	return virtual + p.size
}

func (e *equally) part(*packet) { e.present-- }

func (e *equally) slowness() float64 { return max(1, e.present/e.servers) }
