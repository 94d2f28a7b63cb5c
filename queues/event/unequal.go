package event

import (
	"cmp"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
)

// unequal has servers of different speeds on one line. A packet takes the fastest that is
// free and stays there, so its service time is not drawn until it starts.
type unequal struct {
	ordered
	services []prefetcher                // by server, the fastest first
	idle     queues.Ranked[int, *server] // by their index
}

func newUnequal(s *station) discipline {
	d := &unequal{ordered: ordered{station: s, key: func(*packet) float64 { return 0 }}}
	switch s.spec.Discipline {
	case queues.LIFO:
		d.key = newestFirst()
	case queues.Priority:
		d.key = s.priority
	}
	byMean := func(a, b random.Distribution) int { return cmp.Compare(a.Mean(), b.Mean()) }
	for i, dist := range slices.SortedStableFunc(slices.Values(s.spec.ByServer), byMean) {
		stream := (len(s.byClass)+i)<<32 | s.index // after those of the classes
		d.services = append(d.services, s.net.prefetch(dist, random.Services, stream))
		d.idle.Push(i, s.newServer())
	}
	return d
}

func (d *unequal) arrive(p *packet) {
	if d.idle.Len() > 0 {
		d.start(d.idle.Pop(), p)
	} else {
		d.line.Push(d.key(p), p)
	}
}

func (d *unequal) timerExpired(by *server) {
	d.finish(by)
	if d.line.Len() == 0 {
		d.net.stop(&by.timer)
		d.idle.Push(by.index, by)
		return
	}
	next := d.line.Pop()
	d.start(by, next)
}

func (d *unequal) start(by *server, p *packet) {
	p.size = d.services[by.index].Next()
	p.left = p.size
	d.serve(by, p, p.size)
}
