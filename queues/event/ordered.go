package event

import "queuelab/queues"

// ordered serves whole packets, the one with the least key first. LIFO,
// priority and weighted fair queueing differ in the key alone.
type ordered struct {
	*station
	key  func(*packet) float64 // called once for each packet, on arrival
	line queues.Ranked[float64, *packet]
}

func (o *ordered) arrive(p *packet) {
	key := o.key(p)
	if free := o.freeServer(); free != nil {
		o.serve(free, p, p.left)
	} else {
		o.line.Push(key, p)
	}
}

func (o *ordered) timerExpired(by *server) {
	o.finish(by)
	if o.line.Len() == 0 {
		o.release(by)
		return
	}
	next := o.line.Pop()
	o.serve(by, next, next.left)
}
