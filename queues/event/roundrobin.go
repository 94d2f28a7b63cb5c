package event

import "queuelab/queues"

// roundRobin serves each packet for at most a quantum, and then sends it to the
// back of the line.
type roundRobin struct {
	*station
	quantum float64
	line    queues.Buffer[*packet]
}

func newRoundRobin(s *station) discipline {
	return &roundRobin{station: s, quantum: s.net.clock.span(s.spec.Quantum)}
}

func (r *roundRobin) arrive(p *packet) {
	if free := r.freeServer(); free != nil {
		r.serve(free, p, min(p.left, r.quantum))
	} else {
		r.line.Push(p)
	}
}

func (r *roundRobin) timerExpired(by *server) {
	if by.packet.left > 0 {
		r.line.Push(r.interrupt(by))
	} else {
		r.finish(by)
	}
	if r.line.Len() == 0 {
		r.release(by)
		return
	}
	next := r.line.Pop()
	r.serve(by, next, min(next.left, r.quantum))
}
