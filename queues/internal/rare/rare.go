// Package rare measures a P_LOSS or P_IDLE that is too small to count, by
// importance sampling. It is a simulation, and knows no exact value.
//
// It covers one server with Poisson arrivals and a finite buffer. Seen only as
// each service starts, such a queue is a random walk: one packet leaves, and a
// random number arrive (arrivals.go). The walk keeps returning to one end of the
// buffer, which cuts it into independent cycles, and
//
//	events per service = events in a cycle ÷ services in a cycle.
//
// Ordinary cycles give the divisor. For the dividend the arrivals are tilted, which is an
// exponential change of measure, so that the walk drifts to the other end. Each event there is
// weighted by its likelihood ratio: how much less likely its path really is (walk.go). The cycles are summed within
// each repeat (repeat.go), and Measure decides how many are enough.
//
// See Heidelberger, Fast simulation of rare events in queueing and reliability models, 1995.
package rare

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"math"

	"golang.org/x/sync/errgroup"

	"queuelab/queues"
	"queuelab/queues/random"
)

const (
	// Repeats is the number of independent estimates, as in the manual.
	Repeats = 5
	// MaxSteps caps the services that all repeats together simulate for one value.
	MaxSteps = 500_000_000
	// Smallest is the least float64 that has all its digits.
	Smallest = 0x1p-1022

	// aim is the standard error of one repeat, as a share. The mean then has 0.7%,
	// a seventh of the 5% allowed, and nine times in ten the repeats agree within
	// 5% at the first try. Retrying more often would favour narrow intervals.
	aim = 0.016
	// useless is a repeat's standard error beyond which even its interval misleads.
	useless = 0.3
	// firstTrials is enough to tell roughly how many more are needed.
	firstTrials = 2000
)

// The reasons why Measure gives no value.
var (
	ErrNotCovered = errors.New("importance sampling does not cover this queue")
	ErrBelowRange = errors.New("the probability is below the range of a float64")
	ErrCapped     = errors.New("the cap on steps allows too few events")
)

// Request is a probability to measure.
type Request struct {
	Model  queues.Model
	Metric queues.Metric // PLoss or PIdle
	Seed   uint64
	// Agree is the stability rule. The repeats are lengthened until it holds.
	Agree func(repeats []float64) bool
	// Workers is how many repeats may run at once. It changes no digit.
	Workers int
}

// Result is a measured probability.
type Result struct {
	Repeats []float64
	Cycles  int64 // in which events were looked for, in all repeats together
	Capped  bool  // MaxSteps ended the work before it reached its aims
}

// Covers reports whether the queue is of a kind that can be sampled.
func Covers(m queues.Model) bool {
	poisson := queues.LetterOf(m.Gaps) == queues.M
	return m.Servers == 1 && m.Finite() && poisson && !m.SelfLimiting() && lightTailed(m.Service)
}

// Measure samples until the repeats are precise and agree, or until the cap.
func Measure(ctx context.Context, r Request) (Result, error) { return r.measure(ctx, MaxSteps) }

func (r Request) measure(ctx context.Context, maxSteps int64) (Result, error) {
	w, err := newWalk(r.Model, r.Metric)
	if err != nil {
		return Result{}, err
	}
	if r.isTooSlow(maxSteps) {
		return Result{}, ErrCapped
	}
	repeats := make([]*repeat, Repeats)
	for i := range repeats {
		repeats[i] = newRepeat(w, r.stream(i), maxSteps/Repeats)
	}
	for trials := float64(firstTrials); ; {
		if err := r.extend(ctx, repeats, trials); err != nil {
			return Result{}, err
		}
		result, relativeError := summarise(repeats)
		switch {
		case result.Capped && !(relativeError < useless):
			return Result{}, ErrCapped
		case !result.Capped && !(relativeError <= aim):
			trials *= growth(relativeError)
		case result.belowRange():
			return Result{}, ErrBelowRange
		case relativeError <= aim && r.Agree(result.Repeats):
			result.Capped = false
			return result, nil
		case result.Capped:
			return result, nil
		default:
			trials *= 2
		}
	}
}

// isTooSlow spares the work where the cap is sure to come first. Near ρ = 1 there
// is no drift to reverse, and a walk takes about K²/variance steps to cross the
// buffer. A repeat with n crossings has a standard error of 1/√n or more.
func (r Request) isTooSlow(maxSteps int64) bool {
	k, variance := r.Model.Capacity.Float(), 2*r.Model.Variability()
	crossings := float64(maxSteps) / Repeats / (k * k / variance)
	hasNoDrift := math.Abs(1-r.Model.Rho())*k < variance
	return hasNoDrift && crossings < 1/(useless*useless)
}

// stream differs from one queue to the next, so that the intervals of a sweep
// hit or miss independently.
func (r Request) stream(repeat int) random.Stream {
	name := fmt.Sprint(r.Model.Rho(), r.Model.Capacity, r.Metric)
	index := int(crc32.ChecksumIEEE([]byte(name)) >> 1)
	return random.Seeds{Seed: r.Seed, Run: repeat}.Stream(random.Sampling, index)
}

func (r Request) extend(ctx context.Context, repeats []*repeat, trials float64) error {
	var group errgroup.Group
	group.SetLimit(max(1, r.Workers))
	for _, one := range repeats {
		group.Go(func() error { return one.extend(ctx, trials) })
	}
	return group.Wait()
}

// summarise also gives the standard error of one repeat, as a share. That comes
// from the cycles, and not from how well the repeats happen to agree: stopping
// on a lucky agreement would leave the interval too narrow.
func summarise(repeats []*repeat) (result Result, relativeError float64) {
	var all sums
	for _, one := range repeats {
		result.Repeats = append(result.Repeats, one.probability(one.sums.ratio()))
		result.Capped = result.Capped || one.stepsLeft <= 0
		all.merge(one.sums)
	}
	result.Cycles = int64(all.trials)
	return result, all.relativeError() * math.Sqrt(Repeats)
}

// growth is the factor of trials that should bring the relative error down to the aim.
func growth(relativeError float64) float64 {
	const spare, most = 1.03, 8 // an error estimated from few events is itself uncertain
	if math.IsNaN(relativeError) {
		return most
	}
	return min(spare*(relativeError/aim)*(relativeError/aim), most)
}

func (r Result) belowRange() bool {
	total := 0.0
	for _, p := range r.Repeats {
		total += p
	}
	return total < Repeats*Smallest
}
