package event

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
)

// queue simulates a single FIFO queue, with none of a network's overhead. Its
// future event list is the next arrival and the end of each service under way.
type queue struct {
	tally
	clock             clock
	now               float64
	servers, capacity float64
	gaps, services    *random.Sampler
	line              queues.Buffer[waiter]

	nextArrival float64
	nextEnd     end                         // at +Inf while all servers are idle
	laterEnds   queues.Ranked[float64, end] // with several servers

	shortcut *oneServer // nil if there is none
}

type waiter struct {
	arrived, service float64
}

// end is the event of a departure.
type end struct {
	at, waited, sojourn float64
}

func newQueue(trial queues.Trial) *queue {
	m, clock := trial.Model, newClock(trial.Setup)
	q := &queue{
		tally: clock.newTally(trial.Detail), clock: clock,
		servers: float64(m.Servers), capacity: float64(m.Capacity),
		gaps:     clock.sampler(m.Gaps, trial.Seeds.Stream(random.Arrivals, 0)),
		services: clock.sampler(m.Service, trial.Seeds.Stream(random.Services, 0)),
		nextEnd:  end{at: math.Inf(1)},
		shortcut: newOneServer(trial),
	}
	q.nextArrival = q.gaps.Next()
	return q
}

// RunTo implements queues.Simulation.
func (q *queue) RunTo(tick int64) { q.clock.runTo(tick, q) }

// runUntil is the event loop. At the same instant a departure goes first. Both
// events are written out in it, because calls would be much of their cost. The
// processor cannot guess which comes next, so their times are local variables,
// which it can compare sooner.
func (q *queue) runUntil(until float64) {
	if q.shortcut != nil {
		q.shortcut.runUntil(q, until)
	}
	q.now = until
	arrives, ends := q.nextArrival, q.nextEnd.at
	for {
		var at float64    // the time of this event
		var starts waiter // the packet that it brings to a server
		switch {
		case ends <= arrives && ends <= q.now:
			at = ends
			q.advance(at)
			q.leave(q.nextEnd.sojourn)
			q.addToDetail(q.nextEnd.sojourn, q.nextEnd.waited)
			q.nextEnd.at = math.Inf(1)
			if q.laterEnds.Len() > 0 {
				q.nextEnd = q.laterEnds.Pop()
			}
			ends = q.nextEnd.at
			if q.line.Len() == 0 {
				q.busy--
				continue
			}
			starts = q.line.Pop()
			q.waiting--

		case arrives <= q.now:
			at = arrives
			// A lost packet takes a draw too, as on the tick engines.
			starts = waiter{at, q.services.Next()}
			arrives += q.gaps.Next()
			q.sums.Arrived++
			if q.present >= q.capacity {
				q.sums.Lost++
				continue
			}
			q.advance(at)
			q.enter()
			if q.busy >= q.servers {
				q.line.Push(starts)
				q.waiting++
				continue
			}
			q.busy++

		default:
			q.nextArrival = arrives
			return
		}

		waited := at - starts.arrived
		e := end{at + starts.service, waited, waited + starts.service}
		if e.at < ends {
			ends, q.nextEnd, e = e.at, e, q.nextEnd
		}
		if q.busy > 1 {
			q.laterEnds.Push(e.at, e)
		}
	}
}

func (q *queue) nextEvent() float64 { return min(q.nextArrival, q.nextEnd.at) }

func (q *queue) rebase(by float64) {
	q.tally.rebase(by)
	q.nextArrival -= by
	q.nextEnd.at -= by
	for range q.line.Len() {
		w := q.line.Pop()
		w.arrived -= by
		q.line.Push(w)
	}
	var ends queues.Ranked[float64, end]
	for q.laterEnds.Len() > 0 {
		e := q.laterEnds.Pop()
		e.at -= by
		ends.Push(e.at, e)
	}
	q.laterEnds = ends
}

// Present implements queues.Simulation.
func (q *queue) Present() int64 { return int64(q.present) }

// Forget implements queues.Simulation.
func (q *queue) Forget() { q.restart(q.now) }

// Counters implements queues.Simulation.
func (q *queue) Counters() []queues.Counters {
	return []queues.Counters{q.read(q.now, q.servers)}
}
