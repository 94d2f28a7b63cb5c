package event

import (
	"math"

	"queuelab/queues"
)

// slotted is time-division multiplexing: each class that can come owns one slot of a
// frame, used or not. A packet starts when a slot of its class does, has that slot to
// itself, and takes the next ones too if it is longer.
//
// The classes never meet, so each has a lane with timers of its own. Slots that go
// unused cost no event.
type slotted struct {
	*station
	slot, frame float64
	lanes       []lane // by class
}

type lane struct {
	server   *server
	opening  timer   // expires when a slot that is needed begins
	nextSlot float64 // the start of a slot, from which on none has been used
	line     queues.Buffer[*packet]
}

func newSlotted(s *station) discipline {
	d := &slotted{station: s, slot: s.net.clock.span(s.spec.Quantum), lanes: make([]lane, len(s.byClass))}
	d.frame = d.slot * float64(len(s.classesHere))
	for i, class := range s.classesHere {
		l := &d.lanes[class]
		l.server, l.nextSlot = s.newServer(), float64(i)*d.slot
		l.opening = s.net.newTimer(transfer, func() { d.open(l) }) // after the slot before it has ended
		s.savedTimes = append(s.savedTimes, &l.nextSlot)
	}
	return d
}

func (d *slotted) arrive(p *packet) {
	l := &d.lanes[p.class]
	l.line.Push(p)
	if !l.server.running && !l.opening.running {
		unused := max(0, math.Ceil((d.net.now-l.nextSlot)/d.frame))
		l.nextSlot += float64(unused * d.frame)
		d.await(l)
	}
}

func (d *slotted) await(l *lane) { d.net.set(&l.opening, max(d.net.now, l.nextSlot)) }

func (d *slotted) open(l *lane) {
	d.net.stop(&l.opening)
	l.nextSlot += d.frame
	next := l.line.Pop()
	const rounding = 1e-9 // which must not cost a packet another slot
	time := d.slot
	if next.left <= d.slot*(1+rounding) {
		time = next.left
	}
	d.advance(d.net.now)
	d.serve(l.server, next, time)
}

func (d *slotted) timerExpired(by *server) {
	l := &d.lanes[by.packet.class]
	if by.packet.left > 0 {
		l.line.PushFront(d.interrupt(by))
	} else {
		d.finish(by)
	}
	d.net.stop(&by.timer)
	if l.line.Len() > 0 {
		d.await(l)
	}
}
