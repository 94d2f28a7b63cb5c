package event

import "queuelab/queues"

// link carries the packets of all routes that have the same delay. They come out
// in the order in which they went in, so one timer serves them all.
type link struct {
	timer
	net       *network
	delay     float64
	inTransit queues.Buffer[transit]
}

type transit struct {
	arrivesAt float64
	to        queues.Node
	packet    *packet
}

func (net *network) linkOf(delay float64) *link {
	if net.links[delay] == nil {
		l := &link{net: net, delay: delay}
		l.timer = net.newTimer(transfer, l.deliverNext)
		net.links[delay] = l
	}
	return net.links[delay]
}

func (l *link) carry(p *packet, to queues.Node) {
	p.allSpent += l.delay
	l.inTransit.Push(transit{l.net.now + l.delay, to, p})
	if l.inTransit.Len() == 1 {
		l.net.set(&l.timer, l.inTransit.Front().arrivesAt)
	}
}

func (l *link) deliverNext() {
	arrived := l.inTransit.Pop()
	if l.inTransit.Len() > 0 {
		l.net.set(&l.timer, l.inTransit.Front().arrivesAt)
	} else {
		l.net.stop(&l.timer)
	}
	l.net.deliver(arrived.packet, arrived.to)
}

func (l *link) rebase(by float64) {
	for range l.inTransit.Len() {
		f := l.inTransit.Pop()
		f.arrivesAt -= by
		l.inTransit.Push(f)
	}
}
