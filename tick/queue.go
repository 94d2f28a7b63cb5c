package tick

import (
	"queuelab/queues"
	"queuelab/queues/random"
)

// queue is the state of a run.
type queue struct {
	// The ticks on which something is next due. On any other, nothing changes.
	nextArrival, nextDeparture int64

	now   int64 // the last tick simulated
	clock clock

	servers, capacity int64
	gaps, services    *random.Sampler // in ticks

	arrives instant                        // when the next packet comes
	waiting queues.Buffer[packet]          // first in, first out
	serving queues.Ranked[instant, served] // by the end of their service

	tally tally
}

type packet struct {
	arrived instant
	service instant // how long it will take
}

type served struct {
	arrived, started instant
}

func newQueue(trial queues.Trial) *queue {
	model, _ := trial.Queue()
	inTicks := func(d random.Distribution, purpose random.Purpose) *random.Sampler {
		return random.NewSampler(d.Scaled(trial.PerSecond()), trial.Seeds.Stream(purpose, 0))
	}
	q := &queue{
		clock:         newClock(trial.Ticks),
		servers:       int64(model.Servers),
		capacity:      int64(model.Capacity),
		gaps:          inTicks(model.Gaps, random.Arrivals),
		services:      inTicks(model.Service, random.Services),
		nextDeparture: never,
		tally:         newTally(trial),
	}
	q.arrives = q.clock.first(q.gaps.Next())
	q.nextArrival = q.clock.tick(q.arrives)
	return q
}

// arrive gives a packet a server, a place in line or nothing, and draws the next gap.
func (q *queue) arrive(t int64) {
	q.readUpTo(t - 1)
	p := packet{q.arrives, q.clock.span(q.services.Next())}
	q.tally.arrived++
	switch {
	case q.Present() >= q.capacity:
		q.tally.lost++
	case int64(q.serving.Len()) < q.servers:
		q.serve(p, p.arrived)
	default:
		q.waiting.Push(p)
	}
	q.tally.most = max(q.tally.most, q.Present())

	q.arrives += q.clock.span(q.gaps.Next())
	q.nextArrival = q.clock.tick(q.arrives)
}

// depart handles every service that has ended by tick t. The server that comes
// free takes the packet that has waited longest.
func (q *queue) depart(t int64) {
	q.readUpTo(t - 1)
	for q.nextDeparture <= t {
		ended := q.serving.Least()
		p := q.serving.Pop()
		arrived := q.clock.tick(p.arrived)
		q.tally.depart(t-arrived, q.clock.tick(p.started)-arrived, p.started > p.arrived)

		q.nextDeparture = never
		if q.waiting.Len() > 0 {
			next := q.waiting.Pop()
			q.serve(next, max(next.arrived, ended))
		} else if q.serving.Len() > 0 {
			q.nextDeparture = q.clock.tick(q.serving.Least())
		}
	}
}

func (q *queue) serve(p packet, start instant) {
	q.serving.Push(start+p.service, served{p.arrived, start})
	q.nextDeparture = q.clock.tick(q.serving.Least())
}

// Present is N: the packets waiting and those in service.
func (q *queue) Present() int64 { return int64(q.waiting.Len() + q.serving.Len()) }

// readUpTo takes the reading of every tick up to t that has none yet. The state
// has not changed since the first of them, so they all read the same.
func (q *queue) readUpTo(t int64) {
	q.tally.read(t, int64(q.waiting.Len()), int64(q.serving.Len()))
}

// Counters implements queues.Simulation.
func (q *queue) Counters() []queues.Counters {
	q.readUpTo(q.now)
	return q.tally.counters()
}

// Forget implements queues.Simulation.
func (q *queue) Forget() { q.tally.restart(q.now, q.Present()) }
