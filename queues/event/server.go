package event

import "queuelab/queues"

// server holds the packet in service. Its timer expires when the service ends.
type server struct {
	timer
	index  int // among its station's servers
	packet *packet
}

func (s *station) allBusy() bool { return s.busy == float64(s.spec.Servers) }

// freeServer returns an idle server, or nil if all are busy.
func (s *station) freeServer() *server {
	if s.allBusy() {
		return nil
	}
	if last := len(s.free) - 1; last >= 0 {
		free := s.free[last]
		s.free = s.free[:last]
		return free
	}
	return s.newServer()
}

func (s *station) newServer() *server {
	made := &server{index: len(s.servers)}
	made.timer = s.net.newTimer(departure, func() {
		s.advance(s.net.now)
		s.discipline.timerExpired(made)
	})
	s.servers = append(s.servers, made)
	return made
}

// serve gives a waiting packet the server for a time.
func (s *station) serve(by *server, p *packet, time float64) {
	by.packet = p
	p.waited += s.waitClock()
	p.left -= time
	if p.ticket != noTicket {
		s.reneging.started(p)
	}
	s.shift(p, -1, 1)
	s.note(queues.Start, p)
	s.net.set(&by.timer, s.net.now+time)
}

// interrupt takes the packet from a server, to wait again.
func (s *station) interrupt(by *server) *packet {
	p := by.packet
	p.left += s.net.when(&by.timer) - s.net.now
	p.waited -= s.waitClock()
	s.shift(p, 1, -1)
	s.note(queues.Interruption, p)
	return p
}

// finish lets the packet of a server go.
func (s *station) finish(by *server) {
	s.shift(by.packet, 0, -1)
	s.depart(by.packet)
}

// release makes a server free.
func (s *station) release(by *server) {
	s.net.stop(&by.timer)
	s.free = append(s.free, by)
}
