package event

import (
	"math"

	"queuelab/queues"
)

// note adds an event at this station to the log, if the trial keeps one. Call
// it after the event has changed the number present.
func (s *station) note(kind queues.EventKind, p *packet) {
	if s.net.log != nil {
		s.net.write(kind, p, s.index)
	}
}

// note adds a packet's way in or out of the network. A single queue's log has
// no such lines, since its arrivals and departures say the same.
func (net *network) note(kind queues.EventKind, p *packet) {
	if net.log != nil && !net.isOneQueue {
		net.write(kind, p, queues.NoStation)
	}
}

func (net *network) write(kind queues.EventKind, p *packet, station int) {
	present := net.whole.present
	if station != queues.NoStation {
		present = net.stations[station].present
	}
	tick, seconds := net.clock.read(net.now)
	net.log(queues.LogEntry{
		Kind: kind, Tick: tick, Seconds: seconds,
		Station: station, Packet: p.number, Class: p.class, InSystem: int64(present),
	})
}

// read gives a time in seconds since the run began, with the first tick at or after it.
func (c *clock) read(now float64) (tick int64, seconds float64) {
	sinceTick := c.originRest + now
	tick = max(1, c.originTicks+int64(math.Ceil(sinceTick/c.tick)))
	return tick, (float64(float64(c.originTicks)*c.tick) + sinceTick) / c.perSecond
}

// Drained ends a trial that has a number of packets.
func (net *network) Drained() (tick int64, seconds float64, drained bool) {
	tick, seconds = net.clock.read(net.now)
	return tick, seconds, net.isDrained()
}

func (net *network) isDrained() bool { return net.made >= net.packets && net.whole.present == 0 }
