// Package recursion is the skip engine's fast path for the lab's queues, M/D/1/K
// and M/M/1/K. It is tuning: the simulator itself is in package tick, whose counters
// this one must match in every digit.
//
// With one server a packet's fate is known as it arrives. Its service ends at
//
//	max(its arrival, the previous end) + its service time,
//
// which is Lindley's recursion (The theory of queues with a single server, 1952). So
// there are no departure events, only one step for each packet.
//
// Start with step, in queue.go: it takes any packet, and is all that is needed.
// ordinary.go and constant.go do the same for many ordinary packets at a time, and leave
// the others to step. lanes.go does the work of constant.go for eight queues at once, where the
// processor has AVX2. tally.go, detail.go and waits.go do the counting. This file draws
// the random numbers, once for all the queues of a sweep.
package recursion

import (
	"context"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/tick/internal/fixed"
)

const (
	// blockSize packets are drawn at a time. Their draws fit the processor's first
	// cache, and their sojourns of up to 1e15 ticks each cannot overflow an int64.
	blockSize = 1024
	// longestDraw bounds an exponential of mean 1: 1−U is at least 2⁻⁵³, and 53 ln 2 < 37.
	longestDraw = 37
)

// Fits reports whether the fast path can simulate a trial.
func Fits(trial queues.Trial) bool {
	m, _ := trial.Queue()
	service := queues.LetterOf(m.Service)
	isLabQueue := queues.LetterOf(m.Gaps) == queues.M && (service == queues.M || service == queues.D) &&
		m.Servers == 1 && m.Initial == 0
	needsEvents := trial.Log != nil || trial.ReadAt != nil || trial.Packets > 0 || trial.Trend
	mixesPeriods := trial.Warmup > 0 && trial.Windows > 0

	clock := fixed.NewClock(trial.Length)
	cannotOverflow := func(d random.Distribution) bool {
		return clock.Span(longestDraw*d.Mean()*trial.PerSecond()) < fixed.Longest
	}
	return isLabQueue && !needsEvents && !mixesPeriods && cannotOverflow(m.Gaps) && cannotOverflow(m.Service)
}

// Run simulates trials that fit. They have the same seeds, so each block of
// exponentials is drawn once and serves them all.
func Run(ctx context.Context, trials []queues.Trial) ([]queues.Outcome, error) {
	all := make([]*queue, len(trials))
	for i, trial := range trials {
		all[i] = newQueue(trial)
	}
	seeds := trials[0].Seeds
	arrivals, services := seeds.Stream(random.Arrivals, 0), seeds.Stream(random.Services, 0)
	drawsServices := func(q *queue) bool { return !q.constant }
	b := new(block)
	for running := slices.Clone(all); len(running) > 0; running = slices.DeleteFunc(running, (*queue).isFinished) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		b.drawGaps(arrivals)
		if slices.ContainsFunc(running, drawsServices) {
			services.Exponentials(b.services[:], 1)
		}
		b.stepConstant(running)
		for _, q := range running {
			q.takeRest(b)
			q.reportProgress()
			if q.most > queues.MaxBacklog {
				return nil, queues.ErrBacklog
			}
		}
	}

	outcomes := make([]queues.Outcome, len(all))
	for i, q := range all {
		outcomes[i] = q.outcome()
	}
	return outcomes, nil
}

// block holds draws of mean 1, which each queue scales to its own rates, and room
// for the work of the queue whose turn it is.
type block struct {
	gaps, services [blockSize]float64

	// For stepConstant.
	arrivalTicks arrivalTicks
	inLanes      []*queue

	// For stepOrdinary, to hand its packets on to the details.
	ends       [blockSize]fixed.Instant
	admissions [blockSize]admission
}

func (b *block) drawGaps(arrivals random.Stream) {
	arrivals.Exponentials(b.gaps[:], 1)
	b.arrivalTicks.reset()
}

// ones are the draws of a constant service.
var ones = [blockSize]float64(slices.Repeat([]float64{1}, blockSize))
