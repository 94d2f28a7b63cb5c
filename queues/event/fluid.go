package event

import "queuelab/queues"

// fluid serves many packets at once, in virtual time: a clock that slows as the
// server is shared more ways. A packet's end in virtual time is known when it
// arrives and never moves, so an event costs O(log n) with n packets present.
type fluid struct {
	sharer
	virtual, upTo float64
	packets       queues.Ranked[float64, *packet] // by their virtual end
}

// sharer is a rule for sharing the server.
type sharer interface {
	// join returns the virtual end of a packet that arrives at a virtual time.
	join(p *packet, virtual float64) float64
	leave(p *packet)
	// slowness is the real time that a unit of virtual time takes just now.
	slowness() float64
}

func (f *fluid) add(p *packet, now float64) (virtualEnd float64) {
	if f.packets.Len() == 0 {
		f.virtual = 0 // a small clock keeps its digits
	} else {
		f.virtual += (now - f.upTo) / f.slowness()
	}
	f.upTo = now
	virtualEnd = f.join(p, f.virtual)
	f.packets.Push(virtualEnd, p)
	return virtualEnd
}

// nextEnd is when the next packet will be done, if no other arrives.
func (f *fluid) nextEnd() float64 {
	return f.upTo + float64(max(0, f.packets.Least()-f.virtual)*f.slowness())
}

// complete moves on to nextEnd, and returns the packet that is done.
func (f *fluid) complete() *packet {
	f.upTo, f.virtual = f.nextEnd(), f.packets.Least()
	p := f.packets.Pop()
	f.leave(p)
	return p
}

// shared is the discipline of a station that serves as a fluid. What counts as
// a packet's wait is its sojourn less its service time.
type shared struct {
	*station
	fluid  fluid
	server *server
}

func newShared(s *station, rule sharer) discipline {
	d := &shared{station: s, fluid: fluid{sharer: rule}, server: s.newServer()}
	s.savedTimes = append(s.savedTimes, &d.fluid.upTo)
	return d
}

func (s *shared) arrive(p *packet) {
	s.fluid.add(p, s.net.now)
	s.note(queues.Start, p)
	s.reschedule()
}

func (s *shared) timerExpired(*server) {
	p := s.fluid.complete()
	p.waited += s.waitClock() - p.size
	if p.waited < 1e-14*s.waitClock() { // only rounding
		p.waited = 0
	}
	s.shift(p, -1, 0)
	class := &s.net.classes[p.class].sums // which had it down as waiting all along
	class.Waiting, class.Busy = class.Waiting-p.size, class.Busy+p.size
	s.depart(p)
	s.reschedule()
}

func (s *shared) reschedule() {
	s.busy = min(s.present, float64(s.spec.Servers))
	s.waiting = s.present - s.busy
	if s.present == 0 {
		s.net.stop(&s.server.timer)
	} else {
		s.net.set(&s.server.timer, s.fluid.nextEnd())
	}
}
