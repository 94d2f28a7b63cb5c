package event

import "queuelab/queues"

// peek reads the sum of N over time without advancing the tally. Advancing
// would cut one term of the sum in two, and so change its last digits.
func (t *tally) peek(now float64) queues.Counters {
	return queues.Counters{Present: t.sums.Present + float64(t.present*(now-t.upTo)), Elapsed: now - t.from}
}

// Peek lets a trial follow its trend.
func (q *queue) Peek() []queues.Counters { return []queues.Counters{q.peek(q.now)} }

// Peek lets a trial follow its trend.
func (net *network) Peek() []queues.Counters {
	parts := make([]queues.Counters, 0, len(net.stations)+len(net.classes)+1)
	for _, s := range net.stations {
		parts = append(parts, s.peek(net.now))
	}
	for i := range net.classes {
		parts = append(parts, net.classes[i].peek(net.now))
	}
	return append(parts, net.whole.peek(net.now))
}
