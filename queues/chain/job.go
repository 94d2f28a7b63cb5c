package chain

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"queuelab/queues/study"
)

// MaxSteps is the largest n of Pⁿ. A float64 holds every whole number up to it.
const MaxSteps = 1e15

// Job is a chain, and what to ask of it.
type Job struct {
	// Stages is one chain, or several on the same states. Those take turns, and the
	// first follows the last.
	Stages []Stage
	// Horizon, unless nil, asks for Pⁿ or P(t) at this n or t. Several stages have one
	// round by default.
	Horizon *float64
	// Start is the distribution at time 0. Where one is needed, the default is the first state
	// that can be left.
	Start  []float64
	Course bool   // asks for the distribution against time
	Paths  *Paths // asks for a simulation
	To     *int   // asks for the mean first-passage times to this state
}

// Stage is a chain that holds for a span of time. A single stage holds for ever.
type Stage struct {
	*Chain
	Span float64
}

// Results has nil for what was not asked, or does not exist.
type Results struct {
	LongRun *LongRun // nil for a chain that changes with time

	Horizon    float64
	Transition [][]float64 // Pⁿ or P(t) at the horizon, for at most MaxMatrix states

	Start  []float64
	Law    []float64 // at the horizon, from the start
	Shares []float64 // of the time in the long run, from the start
	Course *Course

	// Passage is the mean time from each state until the chain first comes to [Job.To]. It is +Inf
	// from a state from which the chain may never come there.
	Passage []float64

	Simulated []study.Estimate // the share of the time in each state, beside Shares
}

// Solve answers the job.
func (j Job) Solve(ctx context.Context) (r Results, err error) {
	if err := j.check(); err != nil {
		return r, err
	}
	first := j.Stages[0]
	if j.changes() && j.Horizon == nil {
		j.Horizon = new(j.round())
	}
	r.Start = j.start()
	if !j.changes() {
		if r.LongRun, err = first.longRun(ctx); err != nil {
			return r, err
		}
		if r.Start != nil {
			r.Shares = r.LongRun.shares(r.Start)
		}
	}
	if j.To != nil {
		if r.Passage, err = first.passageTimes(ctx, *j.To); err != nil {
			return r, err
		}
	}
	if j.Horizon != nil {
		r.Horizon = *j.Horizon
		if r.Transition, r.Law, err = j.reach(ctx, r.Start); err != nil {
			return r, err
		}
	}
	if j.Course {
		if r.Course, err = j.course(ctx, r); err != nil {
			return r, err
		}
	}
	if j.Paths != nil {
		r.Simulated, err = first.simulate(ctx, *j.Paths, r.Start, r.Shares)
	}
	return r, err
}

func (j Job) changes() bool { return len(j.Stages) > 1 }

// round is the time in which every stage has its turn.
func (j Job) round() (span float64) {
	for _, stage := range j.Stages {
		span += stage.Span
	}
	return span
}

func (j Job) check() error {
	if len(j.Stages) == 0 || slices.ContainsFunc(j.Stages, func(s Stage) bool { return s.Chain == nil }) {
		return errors.New("a job needs at least one stage, and each stage a chain")
	}
	first := j.Stages[0]
	for i, stage := range j.Stages {
		if stage.States() != first.States() || stage.time != first.time {
			return fmt.Errorf("stage %d must have the same states and kind of time as the first", i+1)
		}
		if j.changes() && (stage.Span == 0 || !stage.isSpan(stage.Span)) {
			return fmt.Errorf("stage %d cannot last for %g in %v time", i+1, stage.Span, stage.time)
		}
	}
	switch {
	case j.Horizon != nil && !first.isSpan(*j.Horizon):
		return fmt.Errorf("%g is not a horizon in %v time", *j.Horizon, first.time)
	case j.Start != nil && (len(j.Start) != first.States() || !isDistribution(j.Start)):
		return fmt.Errorf("the start must be %d probabilities that sum to 1", first.States())
	case j.changes() && first.States() > MaxMatrix:
		return fmt.Errorf("a chain that changes with time has at most %d states: give one matrix at a time", MaxMatrix)
	case j.changes() && j.Paths != nil:
		return errors.New("a chain that changes with time has no stationary distribution to simulate: " +
			"give one matrix")
	case j.To != nil && j.changes():
		return errors.New("first-passage times need a chain that does not change with time: give one matrix")
	case j.To != nil && (*j.To < 0 || *j.To >= first.States()):
		return fmt.Errorf("there is no state %d: the states are 0 to %d", *j.To, first.States()-1)
	case j.Paths != nil:
		return j.Paths.check(first.Chain)
	}
	return nil
}

// isSpan reports whether the chain can run for this long.
func (c *Chain) isSpan(span float64) bool {
	if c.time == Discrete {
		return span >= 0 && span <= MaxSteps && span == math.Trunc(span)
	}
	return span >= 0 && span*c.uniformRate() < math.MaxFloat64/1e3
}

func isDistribution(dist []float64) bool {
	return slices.Min(dist) >= 0 && math.Abs(floats.Sum(dist)-1) <= Tolerance
}

// start is the distribution at time 0, or nil if none was given and none is needed.
func (j Job) start() []float64 {
	first := j.Stages[0]
	tooLargeForAMatrix := j.Horizon != nil && first.States() > MaxMatrix
	switch {
	case j.Start != nil:
		dist := slices.Clone(j.Start)
		normalise(dist)
		return dist
	case j.Course || j.Paths != nil || tooLargeForAMatrix:
		dist := make([]float64, first.States())
		dist[max(0, slices.IndexFunc(first.leaving, func(x float64) bool { return x > 0 }))] = 1
		return dist
	}
	return nil
}

// reach finds the transition matrix up to the horizon, and the distribution there.
func (j Job) reach(ctx context.Context, start []float64) (transition [][]float64, dist []float64, err error) {
	var m *mat.Dense
	switch first := j.Stages[0]; {
	case first.States() > MaxMatrix:
		dist, err = first.distributionAfter(ctx, start, *j.Horizon)
		return nil, dist, err
	case j.changes():
		m, err = j.inRounds(ctx, *j.Horizon)
	default:
		m, err = first.transition(ctx, *j.Horizon)
	}
	if err != nil {
		return nil, nil, err
	}
	if start != nil {
		dist = after(start, m)
	}
	return rowsOf(m), dist, nil
}

// inRounds is the transition matrix of some whole rounds and a part of one.
func (j Job) inRounds(ctx context.Context, span float64) (*mat.Dense, error) {
	rest := math.Mod(span, j.round())
	part, err := j.withinRound(ctx, rest)
	if err != nil || rest == span {
		return part, err
	}
	whole, err := j.withinRound(ctx, j.round())
	if err != nil {
		return nil, err
	}
	whole, err = power(ctx, whole, math.Round((span-rest)/j.round()))
	return product(whole, part), err
}

// withinRound multiplies the stages' matrices in order (Chapman and Kolmogorov).
func (j Job) withinRound(ctx context.Context, span float64) (*mat.Dense, error) {
	m := identity(j.Stages[0].States())
	for _, stage := range j.Stages {
		if span <= 0 {
			break
		}
		next, err := stage.transition(ctx, min(span, stage.Span))
		if err != nil {
			return nil, err
		}
		m, span = product(m, next), span-stage.Span
	}
	return m, nil
}
