package recursion

import (
	"math"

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
	until   int64         // the last tick of its current period
	details recorder      // nil without details
	waits   *waitRecorder // the same, if it is of this kind

	taken int     // packets of the current block
	done  float64 // the share of the run that has been reported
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
	if trial.Detail && q.takesWholeTicks() && q.service < longestCounted {
		q.waits = newWaitRecorder(q)
		q.details = q.waits
	} else if trial.Detail {
		q.details = newDetailRecorder(trial)
	}
	return q
}

func (q *queue) isFinished() bool { return q.tally.isFinished() }

// isAtCapacity reports whether the buffer has been full, so that the most present cannot rise.
func (q *queue) isAtCapacity() bool { return q.most == q.capacity }

func (q *queue) takesWholeTicks() bool {
	return q.constant && q.service >= 1 && q.service == math.Trunc(q.service)
}

// up is all but a whole tick. Once an instant is moved up by that much, its tick is a mere shift.
func (q *queue) up() fixed.Instant { return fixed.Instant(1)<<q.clock.Bits() - 1 }

// takeRest simulates the packets of a block that stepConstant has left.
func (q *queue) takeRest(b *block) {
	if q.services = &b.services; q.constant {
		q.services = &ones
	}
	for i := q.taken; i < blockSize && !q.isFinished(); i++ {
		if i = q.stepOrdinary(b, i); i < blockSize {
			q.step(b.gaps[i], q.services[i])
		}
	}
	q.taken = 0
}

// reportProgress tells the trial of each further thousandth of the run, and of its end.
func (q *queue) reportProgress() {
	const leastShare = 0.001
	done := min(1, float64(q.clock.Tick(q.arrived))/float64(q.trial.Ticks))
	if q.trial.Progress != nil && (done-q.done >= leastShare || q.isFinished()) {
		q.trial.Progress(done - q.done)
		q.done = done
	}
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
