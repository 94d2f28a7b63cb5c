package tick

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/tick/internal/fixed"
)

// never is a tick that does not come.
const never = math.MaxInt64

// queue is the state of a run.
type queue struct {
	// The ticks on which something is next due. On any other, nothing changes.
	nextArrival, nextDeparture int64

	now   int64 // the last tick simulated
	clock fixed.Clock

	servers, capacity int64
	gaps, services    *random.Sampler // in ticks

	arrives fixed.Instant                        // when the next packet comes
	waiting queues.Buffer[packet]                // first in, first out
	serving queues.Ranked[fixed.Instant, served] // by the end of their service

	generated, packets int64 // so far, and in all if the trial sets a number
	lastDeparture      int64

	tally tally
	log   func(queues.LogEntry) // if there is one, note tells it each event
}

type packet struct {
	number  int64
	arrived fixed.Instant
	service fixed.Instant // how long it will take
}

type served struct {
	number           int64
	arrived, started fixed.Instant
}

func newQueue(trial queues.Trial) *queue {
	model, _ := trial.Queue()
	inTicks := func(d random.Distribution, purpose random.Purpose) *random.Sampler {
		return random.NewSampler(d.Scaled(trial.PerSecond()), trial.Seeds.Stream(purpose, 0))
	}
	q := &queue{
		clock:         fixed.NewClock(trial.Length),
		servers:       int64(model.Servers),
		capacity:      int64(model.Capacity),
		gaps:          inTicks(model.Gaps, random.Arrivals),
		services:      inTicks(model.Service, random.Services),
		nextDeparture: never,
		packets:       trial.Packets,
		tally:         newTally(trial),
		log:           trial.Log,
	}
	q.startWith(int64(model.Initial))
	q.arrives = q.clock.First(q.gaps.Next())
	q.nextArrival = q.clock.Tick(q.arrives)
	return q
}

// startWith fills the queue before the first tick. Like the packets that a warm-up leaves, these
// count as carried in, and not as arrivals.
func (q *queue) startWith(packets int64) {
	for range packets {
		q.generated++
		p := packet{number: q.generated, arrived: q.clock.First(0), service: q.clock.Span(q.services.Next())}
		q.waiting.Push(p)
		q.note(1, queues.Arrival, p.number)
		if int64(q.serving.Len()) < q.servers {
			q.serve(1, p.arrived)
		}
	}
	if q.packets > 0 {
		q.packets += packets
	}
	q.tally.restart(0, packets)
}

// arrive gives a packet a server, a place in line or nothing.
func (q *queue) arrive(t int64) {
	q.readUpTo(t - 1)
	p := q.generate()
	q.tally.arrived++
	if q.Present() >= q.capacity {
		q.tally.lost++
		q.note(t, queues.Arrival, p.number)
		q.note(t, queues.Loss, p.number)
		return
	}
	q.waiting.Push(p)
	q.tally.most = max(q.tally.most, q.Present())
	q.note(t, queues.Arrival, p.number)
	if int64(q.serving.Len()) < q.servers {
		q.serve(t, p.arrived)
	}
}

// generate makes the packet that is due, and draws the gap to the next.
func (q *queue) generate() packet {
	q.generated++
	p := packet{number: q.generated, arrived: q.arrives, service: q.clock.Span(q.services.Next())}
	q.arrives += q.clock.Span(q.gaps.Next())
	q.nextArrival = q.clock.Tick(q.arrives)
	if q.generated == q.packets {
		q.nextArrival = never
	}
	return p
}

// depart handles every service that has ended by tick t.
func (q *queue) depart(t int64) {
	q.readUpTo(t - 1)
	q.lastDeparture = t
	for q.nextDeparture <= t {
		ended := q.serving.Least()
		p := q.serving.Pop()
		arrived := q.clock.Tick(p.arrived)
		q.tally.depart(t-arrived, q.clock.Tick(p.started)-arrived, p.started > p.arrived)

		q.nextDeparture = never
		if q.serving.Len() > 0 {
			q.nextDeparture = q.clock.Tick(q.serving.Least())
		}
		q.note(t, queues.Departure, p.number)
		if q.waiting.Len() > 0 {
			q.serve(t, ended)
		}
	}
}

// serve gives a server, free since the given instant, to the packet that has waited longest.
func (q *queue) serve(t int64, free fixed.Instant) {
	p := q.waiting.Pop()
	start := max(p.arrived, free)
	q.serving.Push(start+p.service, served{p.number, p.arrived, start})
	q.nextDeparture = q.clock.Tick(q.serving.Least())
	q.note(t, queues.Start, p.number)
}

// Present is N: the packets waiting and those in service.
func (q *queue) Present() int64 { return int64(q.waiting.Len() + q.serving.Len()) }

// readUpTo takes the reading of every tick up to t that has none yet. The state
// has not changed since the first of them, so they all read the same.
func (q *queue) readUpTo(t int64) {
	q.tally.read(t, int64(q.waiting.Len()), int64(q.serving.Len()))
}

// Drained reports whether the last of the trial's packets has left, which ends the run.
func (q *queue) Drained() (tick int64, seconds float64, drained bool) {
	return q.lastDeparture, float64(q.lastDeparture) / q.tally.perSecond, q.nextArrival == never && q.Present() == 0
}

// Counters implements queues.Simulation.
func (q *queue) Counters() []queues.Counters {
	if last, _, drained := q.Drained(); drained {
		q.now = last
	}
	q.readUpTo(q.now)
	return q.tally.counters()
}

// Forget implements queues.Simulation.
func (q *queue) Forget() { q.tally.restart(q.now, q.Present()) }
