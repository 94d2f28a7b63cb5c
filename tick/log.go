package tick

import "queuelab/queues"

// note adds an event to the log, if the trial keeps one.
func (q *queue) note(t int64, kind queues.EventKind, packet int64) {
	if q.log != nil {
		q.write(t, kind, packet)
	}
}

func (q *queue) write(t int64, kind queues.EventKind, packet int64) {
	q.log(queues.LogEntry{
		Kind: kind, Tick: t, Seconds: float64(t) / q.tally.perSecond, Packet: packet, InSystem: q.Present(),
		NextArrival: zeroIfNever(q.nextArrival), NextDeparture: zeroIfNever(q.nextDeparture),
	})
}

func zeroIfNever(tick int64) int64 {
	if tick == never {
		return 0
	}
	return tick
}
