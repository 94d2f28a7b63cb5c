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
		p.Fail(param.Within, "--within needs packets that wait for service, but in this scenario "+
			"they share every server: leave it out")
	}
}
