package event

import "queuelab/queues"

// fifo serves in the order of arrival.
type fifo struct {
	*station
	line queues.Buffer[*packet]
}

func newFIFO(s *station) discipline { return &fifo{station: s} }

func (f *fifo) arrive(p *packet) {
	if free := f.freeServer(); free != nil {
		f.serve(free, p, p.left)
	} else {
		f.line.Push(p)
	}
}

func (f *fifo) timerExpired(by *server) {
	f.finish(by)
	if f.line.Len() == 0 {
		f.release(by)
		return
	}
	next := f.line.Pop()
	f.serve(by, next, next.left)
}
