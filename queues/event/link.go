package event

import "queuelab/queues"

// link delays packets by a fixed time. They come out in the order in which
// they went in, so one timer serves them all.
type link struct {
	timer
	linkKey
	net      *network
	inFlight queues.Buffer[flight]
	landed   packet
}

type linkKey struct {
	to    queues.Node
	delay float64
}

type flight struct {
	lands  float64
	packet packet
}

func (net *network) linkTo(to queues.Node, delay float64) *link {
	key := linkKey{to, delay}
	if net.links[key] == nil {
		l := &link{linkKey: key, net: net}
		l.timer = net.newTimer(transfer, l.land)
		net.links[key] = l
	}
	return net.links[key]
}

func (l *link) carry(p *packet) {
	p.allSpent += l.delay
	l.inFlight.Push(flight{l.net.now + l.delay, *p})
	if l.inFlight.Len() == 1 {
		l.net.set(&l.timer, l.inFlight.Front().lands)
	}
}

func (l *link) land() {
	l.landed = l.inFlight.Pop().packet
	if l.inFlight.Len() > 0 {
		l.net.set(&l.timer, l.inFlight.Front().lands)
	} else {
		l.net.stop(&l.timer)
	}
	l.net.deliver(&l.landed, l.to)
}
