package recursion

import (
	"queuelab/queues"
	"queuelab/tick/internal/fixed"
)

// queue is the state of a run.
type queue struct {
	trial        queues.Trial
	clock        fixed.Clock
	gap, service float64 // means, in ticks
	constant     bool    // the service time is not drawn
	capacity     int64
	services     *[blockSize]float64 // the draws at hand

	arrived, ended fixed.Instant // of the latest packet, and of the latest service
	most           int64         // packets present at once, since the warm-up

	// departures is a circular buffer of the ticks on which the latest admitted packets leave.
	// They leave in order, so an arrival on tick t finds at least n present just if
	// the n-th latest of them leaves on t or after.
	departures []int64
	admitted   int64
	small      [smallSize]int64 // holds departures until that has to grow

	tally   tally
	until   int64           // the last tick of its current period
	details *detailRecorder // nil without details
}

// smallSize is a power of two, as is every length of the circular buffer.
const smallSize = 1024

func newQueue(trial queues.Trial) *queue {
	m, _ := trial.Queue()
	q := &queue{
		trial:    trial,
		clock:    fixed.NewClock(trial.Length),
		gap:      m.Gaps.Scaled(trial.PerSecond()).Mean(),
		service:  m.Service.Scaled(trial.PerSecond()).Mean(),
		constant: m.Service.Variance() == 0,
		capacity: int64(m.Capacity),
		tally:    newTally(trial),
		until:    trial.Warmup,
	}
	q.departures = q.small[:]
	if trial.Detail {
		q.details = newDetailRecorder(trial)
	}
	return q
}

func (q *queue) isFinished() bool { return q.tally.isFinished() }

// take simulates the next block of packets, each in the fastest way that can.
func (q *queue) take(b *block) {
	if q.services = &b.services; q.constant {
		q.services = &ones
	}
	before := q.shareDone()
	for i := q.stepConstant(b); i < blockSize && !q.isFinished(); i++ {
		if i = q.stepOrdinary(b, i); i < blockSize {
			q.step(b.gaps[i], q.services[i])
		}
	}
	if q.trial.Progress != nil {
		q.trial.Progress(q.shareDone() - before)
	}
}

func (q *queue) shareDone() float64 {
	return min(1, float64(q.clock.Tick(q.arrived))/float64(q.trial.Ticks))
}

// step takes one packet, whatever becomes of it. Its draws have a mean of 1.
func (q *queue) step(gap, service float64) {
	q.arrived = max(q.arrived+q.clock.Span(gap*q.gap), 1) // there is no tick 0
	t := q.clock.Tick(q.arrived)
	if q.reach(t); q.isFinished() {
		return
	}
	if findsTheMost := q.most == 0 || *q.latest(q.most) >= t; findsTheMost {
		if q.most == q.capacity {
			q.tally.lose()
			return
		}
		q.raiseMost(q.most + 1)
	}

	starts := max(q.arrived, q.ended)
	q.ended = min(starts+q.clock.Span(service*q.service), fixed.Longest)
	leaves := q.clock.Tick(q.ended)
	q.admitted++
	*q.latest(1) = leaves
	q.tally.admit(t, q.clock.Tick(starts), leaves)
	if q.details != nil {
		q.details.admit(admission{q.arrived, q.ended})
	}
}

// reach closes the periods of the run that end before tick t.
func (q *queue) reach(t int64) {
	for !q.isFinished() && t > q.until {
		if q.tally.isWarmingUp() {
			q.most = q.tally.carried()
			if q.details != nil {
				q.details.restart()
			}
		}
		q.tally.nextPeriod()
		q.until = q.tally.current().end
	}
}

// latest is the departure tick of the n-th latest admitted packet.
func (q *queue) latest(n int64) *int64 {
	return &q.departures[(q.admitted-n)&int64(len(q.departures)-1)]
}

// raiseMost keeps the circular buffer as long as the most packets that were present.
func (q *queue) raiseMost(most int64) {
	q.most = most
	for int64(len(q.departures)) < most {
		// Two copies side by side keep every packet at its index modulo the length.
		q.departures = append(q.departures, q.departures...)
	}
}

// outcome is what a finished run counted.
func (q *queue) outcome() queues.Outcome {
	c, course := q.tally.sumUp()
	c.PerSecond, c.MaxInSystem = q.trial.PerSecond(), q.most
	if q.details != nil {
		c.Detail = q.details.finish(q.most)
	}
	if q.trial.Windows == 0 {
		course = nil
	}
	return queues.Outcome{Parts: []queues.Counters{c}, Course: course}
}
