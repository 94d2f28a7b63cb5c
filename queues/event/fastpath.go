package event

import (
	"slices"

	"queuelab/queues"
)

// fastPath is a shortcut for the most common station: one server, under FIFO or priority, with
// no log and no details. It does in two functions what the station, its server and its
// discipline do in a dozen, and saves a third of the time. The counters are the same to
// the last bit, which fastpath_test.go checks against the long way.
type fastPath struct {
	lines    []queues.Buffer[*packet] // by level of priority; one under FIFO, and nil without the shortcut
	serving  *packet
	end      timer
	hasTimer bool // it is made when first needed, as a server's is, so that ties go the same way
}

// prepareFastPath takes the shortcut if the station can.
func (s *station) prepareFastPath() {
	inOrder := s.spec.Discipline == queues.FIFO || s.spec.Discipline == queues.Priority
	watched := s.net.log != nil || s.sums.Detail != nil || s.reneging != nil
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
	s.fast.lines = make([]queues.Buffer[*packet], slices.Max(levels)+1)
}

// receive takes a packet that comes to the station: by the shortcut if there is one and
// the packet finds a place, and else by admit.
func (s *station) receive(p *packet) {
	net, now, state := s.net, s.net.now, &s.byClass[p.class]
	if s.fast.lines == nil || s.present >= s.capacity || state.present >= s.classCapacity {
		s.admit(p)
		return
	}
	p.size = state.service.Next()
	s.sums.Arrived++
	state.arrived++
	state.present++
	s.advance(now)
	s.enter()
	class := &net.classes[p.class]
	if class.upTo < now { // mostly it has just counted the packet's entry or its last departure
		class.advance(now)
	}

	if s.busy > 0 {
		p.waited = -s.waitClock()
		s.waiting++
		class.waiting++
		s.fast.lines[state.level].Push(p)
		return
	}
	if !s.fast.hasTimer {
		s.fast.end, s.fast.hasTimer = net.newTimer(departure, s.finishFast), true
	}
	p.waited, s.fast.serving = 0, p
	s.busy++
	class.busy++
	net.set(&s.fast.end, now+p.size)
}

// finishFast ends a service, starts the next, and sends the packet on.
func (s *station) finishFast() {
	net, now, p := s.net, s.net.now, s.fast.serving
	state, class := &s.byClass[p.class], &net.classes[p.class]
	s.advance(now)
	class.advance(now)
	class.busy--
	state.present--
	s.leave(p.waited + p.size)
	p.allSpent += p.waited + p.size
	p.allWaits += p.waited

	if s.waiting == 0 {
		s.busy--
		net.stop(&s.fast.end)
	} else {
		next := s.fast.mostUrgent().Pop()
		net.set(&s.fast.end, now+next.size)
		next.waited += s.waitClock()
		s.fast.serving = next
		s.waiting--
		nextClass := &net.classes[next.class]
		nextClass.advance(now)
		nextClass.waiting--
		nextClass.busy++
	}

	// A link without delay only lets the other departures of this instant go first.
	route := state.router.choose()
	if route.link == nil || route.link.delay == 0 && net.nextEvent() > now {
		net.deliver(p, route.to)
	} else {
		route.link.carry(p, route.to)
	}
}

// mostUrgent is the first line that is not empty. There must be one.
func (d *fastPath) mostUrgent() *queues.Buffer[*packet] {
	level := 0
	for d.lines[level].Len() == 0 {
		level++
	}
	return &d.lines[level]
}
