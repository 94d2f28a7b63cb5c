package event

import (
	"math"

	"queuelab/queues"
)

// polling has one server that visits a queue for each class in turn.
//
// While all the queues are empty the server still goes round, but without
// events: the next arrival works out where it has got to. So a switchover of
// zero, or of a nanosecond, does not spin.
type polling struct {
	*station
	server     *server
	switchover float64
	lines      []queues.Buffer[*packet] // by class
	at         int                      // among classesHere: where it is, or is heading
	allowed    int                      // the packets that this visit may still serve
	emptySince float64
}

func newPolling(s *station) discipline {
	d := &polling{
		station: s, server: s.newServer(), switchover: s.net.clock.span(s.spec.Switchover),
		lines: make([]queues.Buffer[*packet], len(s.byClass)),
	}
	s.savedTimes = append(s.savedTimes, &d.emptySince)
	return d
}

func (d *polling) arrive(p *packet) {
	d.lines[p.class].Push(p)
	switch {
	case d.server.running: // it will come by
	case d.switchover == 0:
		d.serveOrSwitch()
	default:
		hops := max(1, math.Ceil((d.net.now-d.emptySince)/d.switchover))
		d.at = int(math.Mod(float64(d.at)+hops, float64(len(d.classesHere))))
		d.net.set(&d.server.timer, max(d.net.now, d.emptySince+float64(hops*d.switchover)))
	}
}

func (d *polling) timerExpired(by *server) {
	if d.busy > 0 {
		d.finish(by)
	} else {
		d.beginVisit()
	}
	d.serveOrSwitch()
}

func (d *polling) line() *queues.Buffer[*packet] { return &d.lines[d.classesHere[d.at]] }

func (d *polling) beginVisit() {
	switch d.spec.Visit {
	case queues.OnePacket:
		d.allowed = 1
	case queues.Gated:
		d.allowed = d.line().Len()
	case queues.Exhaustive:
		d.allowed = math.MaxInt
	}
}

// serveOrSwitch serves the next packet of this visit, or leaves for the next queue.
func (d *polling) serveOrSwitch() {
	for d.allowed == 0 || d.line().Len() == 0 {
		d.allowed = 0
		if d.present == 0 {
			d.emptySince = d.net.now
			d.net.stop(&d.server.timer)
			return
		}
		d.at = (d.at + 1) % len(d.classesHere)
		if d.switchover > 0 {
			d.net.set(&d.server.timer, d.net.now+d.switchover)
			return
		}
		d.beginVisit()
	}
	d.allowed--
	next := d.line().Pop()
	d.serve(d.server, next, next.left)
}
