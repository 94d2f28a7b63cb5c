package scenarios

import (
	"queuelab/configs/internal/param"
	"queuelab/configs/internal/tomlfile"
	"queuelab/queues"
)

// readWaiting reads a station's patience and the time of its service level.
func (n *network) readWaiting(t tomlfile.Table, s *queues.Station) {
	p := param.NewSet()
	p.Dir = n.dir
	p.TakeKeys(t, param.Patience, param.Within)
	s.Patience, s.Within = param.ReadPatience(p), param.ReadWithin(p)
	p.Blame(t)

	for _, key := range []string{param.Patience.Name, param.Within.Name} {
		if t.Has(key) && !s.Discipline.HasLine() {
			t.Fail(key, "%s is about the wait for a service to start, and under %v the server is shared instead: "+
				"take the key out, or choose another discipline", key, s.Discipline)
		}
	}
	if s.Patience != nil && (s.Discipline == queues.WFQ || s.Discipline == queues.Slotted) {
		t.Fail(param.Patience.Name, "patience does not go with %v, whose schedule counts on every packet "+
			"being served: take the key out, or choose another discipline", s.Discipline)
	}
}

// applyWithin gives the time of --within to every station that has a line.
func applyWithin(p *param.Set, s *queues.Scenario) {
	within, applied := param.ReadWithin(p), false
	if within == nil {
		return
	}
	for i := range s.Stations {
		if s.Stations[i].Discipline.HasLine() {
			s.Stations[i].Within, applied = within, true
		}
	}
	if !applied {
		p.Fail(param.Within, "--within is about the wait for a service to start, and in this scenario "+
			"every server is shared instead: leave it out")
	}
}
