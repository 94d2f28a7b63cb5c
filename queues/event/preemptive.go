package event

// preemptive is priority in which a more urgent packet takes the server at
// once. The interrupted service later resumes where it stopped.
type preemptive struct {
	ordered
}

func newPreemptive(s *station) discipline {
	return &preemptive{ordered{station: s, key: s.priority}}
}

func (d *preemptive) arrive(p *packet) {
	var victim *server
	if d.allBusy() {
		lowest := d.key(p)
		for _, by := range d.servers {
			if key := d.key(by.packet); key > lowest {
				victim, lowest = by, key
			}
		}
	}
	if victim == nil {
		d.ordered.arrive(p)
		return
	}
	const aheadOfItsEquals = 0.5
	d.line.Push(d.key(victim.packet)-aheadOfItsEquals, d.interrupt(victim))
	d.serve(victim, p, p.left)
}
