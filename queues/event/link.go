package event

import "queuelab/queues"

// link carries the packets of all routes that have the same delay. They come out
// in the order in which they went in, so one timer serves them all.
type link struct {
	timer
	net      *network
	delay    float64
	inFlight queues.Buffer[flight]
}

type flight struct {
	lands  float64
	to     queues.Node
	packet *packet
}

func (net *network) linkOf(delay float64) *link {
	if net.links[delay] == nil {
		l := &link{net: net, delay: delay}
		l.timer = net.newTimer(transfer, l.land)
		net.links[delay] = l
	}
	return net.links[delay]
}

func (l *link) carry(p *packet, to queues.Node) {
	p.allSpent += l.delay
	l.inFlight.Push(flight{l.net.now + l.delay, to, p})
	if l.inFlight.Len() == 1 {
		l.net.set(&l.timer, l.inFlight.Front().lands)
	}
}

func (l *link) land() {
	landed := l.inFlight.Pop()
	if l.inFlight.Len() > 0 {
		l.net.set(&l.timer, l.inFlight.Front().lands)
	} else {
		l.net.stop(&l.timer)
	}
	l.net.deliver(landed.packet, landed.to)
}

func (l *link) turnBack(by float64) {
	for range l.inFlight.Len() {
		f := l.inFlight.Pop()
		f.lands -= by
		l.inFlight.Push(f)
	}
}
