// Package tick is the lab manual's simulator: a loop over ticks that calls
// Arrival and Departure on each. Start with this file.
package tick

import "queuelab/queues"

// RunTo is the manual's loop. It visits every tick up to the last.
func (q *queue) RunTo(last int64) {
	for t := q.now + 1; t <= last; t++ {
		q.Arrival(t)
		q.Departure(t)
	}
	q.now = last
}

// Arrival lets in the packets that are due by tick t. There may be several.
func (q *queue) Arrival(t int64) {
	if t >= q.nextArrival { // with this if, a quiet tick compiles to one straight line
		for t >= q.nextArrival {
			q.arrive(t)
		}
	}
}

// Departure sends off the packets whose service has ended by tick t.
func (q *queue) Departure(t int64) {
	if t >= q.nextDeparture {
		q.depart(t)
	}
}

// Engine returns the engine that visits every tick.
func Engine() queues.Engine {
	const stride = 1 << 24 // ticks between looks at Ctrl-C: a few hundredths of a second
	return queues.Stepwise(queues.Tick, stride, func(trial queues.Trial) queues.Simulation {
		return newQueue(trial)
	})
}
