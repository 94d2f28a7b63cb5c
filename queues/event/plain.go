package event

import (
	"slices"

	"queuelab/queues"
)

// plain is a shortcut for the commonest station: one server, under FIFO or priority, with
// no log and no details. It does in two functions what the station, its server and its
// discipline do in a dozen, and saves a third of the time. The counters are the same to
// the last bit, which plain_test.go checks against the long way.
type plain struct {
	lines    []queues.Buffer[*packet] // by level of priority; one under FIFO, and nil without the shortcut
	serving  *packet
	end      timer
	hasTimer bool // it is made when first needed, as a server's is, so that ties go the same way
}

// preparePlain takes the shortcut if the station can.
func (s *station) preparePlain() {
	inOrder := s.spec.Discipline == queues.FIFO || s.spec.Discipline == queues.Priority
	watched := s.net.log != nil || s.sums.Detail != nil || s.doorman != nil
	if !inOrder || watched || s.spec.Servers != 1 || s.spec.PushOut || s.spec.ByServer != nil {
		return
	}
	levels := []int{0}
	if s.spec.Discipline == queues.Priority {
		levels = levelsOf(s.net.scenario.Classes)
	}
	for class, level := range levels {
		s.byClass[class].level = level
	}
	s.plain.lines = make([]queues.Buffer[*packet], slices.Max(levels)+1)
}

// receive takes a packet that comes to the station: by the shortcut if there is one and
// the packet finds a place, and else by admit.
func (s *station) receive(p *packet) {
	net, now, visitor := s.net, s.net.now, &s.byClass[p.class]
	if s.plain.lines == nil || s.present >= s.capacity || visitor.present >= s.classCapacity {
		s.admit(p)
		return
	}
	p.size = visitor.service.Next()
	s.sums.Arrived++
	visitor.arrived++
	visitor.present++
	s.advance(now)
	s.enter()
	class := &net.classes[p.class]
	if class.upTo < now { // mostly it has just counted the packet's birth or its last departure
		class.advance(now)
	}

	if s.busy > 0 {
		p.waited = -s.stopwatch()
		s.waiting++
		class.waiting++
		s.plain.lines[visitor.level].Push(p)
		return
	}
	if !s.plain.hasTimer {
		s.plain.end, s.plain.hasTimer = net.newTimer(departure, s.ringPlain), true
	}
	p.waited, s.plain.serving = 0, p
	s.busy++
	class.busy++
	net.set(&s.plain.end, now+p.size)
}

// ringPlain ends a service, starts the next, and sends the packet on.
func (s *station) ringPlain() {
	net, now, p := s.net, s.net.now, s.plain.serving
	visitor, class := &s.byClass[p.class], &net.classes[p.class]
	s.advance(now)
	class.advance(now)
	class.busy--
	visitor.present--
	s.leave(p.waited + p.size)
	p.allSpent += p.waited + p.size
	p.allWaits += p.waited

	if s.waiting == 0 {
		s.busy--
		net.stop(&s.plain.end)
	} else {
		next := s.plain.mostUrgent().Pop()
		net.set(&s.plain.end, now+next.size)
		next.waited += s.stopwatch()
		s.plain.serving = next
		s.waiting--
		nextClass := &net.classes[next.class]
		nextClass.advance(now)
		nextClass.waiting--
		nextClass.busy++
	}

	// A link without delay only lets the other departures of this instant go first.
	way := visitor.router.choose()
	if way.link == nil || way.link.delay == 0 && net.nextEvent() > now {
		net.deliver(p, way.to)
	} else {
		way.link.carry(p, way.to)
	}
}

// mostUrgent is the first line that is not empty. There must be one.
func (d *plain) mostUrgent() *queues.Buffer[*packet] {
	level := 0
	for d.lines[level].Len() == 0 {
		level++
	}
	return &d.lines[level]
}
