package study

import (
	"context"
	"errors"
	"math"
	"slices"

	"golang.org/x/sync/errgroup"

	"queuelab/queues"
	"queuelab/queues/internal/rare"
	"queuelab/queues/random"
)

// Sampled is a probability as importance sampling measured it. Its runs are
// repeats of its own, on other random numbers than the counted runs.
type Sampled struct {
	Estimate
	Cycles int64 // in all repeats together
	// Capped is set if the cap on work came before the precision that was aimed at.
	Capped bool
	// BelowRange is set if a float64 cannot hold the value. Mean is then 0, with no runs.
	BelowRange bool
}

// sampleRare measures the probabilities that counting could not. It follows the
// lengthening, so that it changes no counted digit.
func (s survey) sampleRare(ctx context.Context, subjects []*subject) error {
	if !s.Rare {
		return nil
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(s.Workers)
	subjects = slices.DeleteFunc(slices.Clone(subjects), func(sub *subject) bool {
		return sub.isSampled || sub.uncounted() == nil
	})
	for _, sub := range subjects {
		model, _ := sub.Queue()
		request := rare.Request{Model: model, Seed: s.Seed, Agree: runsAgree, Workers: s.Workers / len(subjects)}
		group.Go(func() error { return sub.sample(ctx, request) })
	}
	return group.Wait()
}

// uncounted lists the probabilities that need sampling, and can have it.
func (sub *subject) uncounted() (metrics []queues.Metric) {
	p := &sub.points[0]
	for _, m := range []queues.Metric{queues.PIdle, queues.PLoss} {
		if p.canSample() && p.isUncounted(m) {
			metrics = append(metrics, m)
		}
	}
	return metrics
}

func (p *Point) canSample() bool {
	m, single := p.Queue()
	return single && rare.Covers(m)
}

// isUncounted reports whether a probability is rare, and its count not to be
// trusted. It looks at the counted runs alone, never at the exact value.
func (p *Point) isUncounted(m queues.Metric) bool {
	const (
		// A count that cannot be trusted may well put a rare value a little above Rare.
		nearlyRare = 1.1 * Rare
		// n bursts give a standard error of 1/√n: here 1.7%, so 5% is three of them.
		// Runs that saw fewer may agree, but then by luck.
		fewestBursts = 3600
		// The empty start is worth one burst of idling in each run: here 1%.
		fewestInARun = 100
	)
	if !(p.Of(m).Mean < nearlyRare) {
		return false
	}
	bursts := p.burstsInARun(m)
	startMatters := m == queues.PIdle && bursts < fewestInARun
	return slices.Contains(p.Verdict.imprecise, m) || startMatters || bursts*float64(len(p.Counts)) < fewestBursts
}

// burstsInARun is roughly how many independent pieces of evidence a run has for
// a probability. Losses come in bursts, and so do idle periods, because the queue
// stays for a while at that end of the buffer. The size of a burst is that of a diffusion
// with the queue's drift and variance, which the buffer bounds where ρ is near 1.
func (p *Point) burstsInARun(m queues.Metric) float64 {
	model, _ := p.Queue()
	variance := random.Variability(model.Gaps) + random.Variability(model.Service)
	burst := 1 + min(variance*max(p.Rho, 1)/math.Abs(1-p.Rho), 4*model.Capacity.Float()/3)
	packets := p.Lambda * float64(p.Ticks-p.Warmup) * p.Tick
	return p.Of(m).Mean * packets / model.Servers.Float() / burst
}

// NoneSeen reports whether the runs counted nothing of a probability that may
// well be above 0: no loss, no abandonment, or no idle time beyond that of the empty start.
func (p *Point) NoneSeen(m queues.Metric) bool {
	mean := p.Of(m).Mean
	switch {
	case p.Kind == Cells:
		return p.noCallSeen(m)
	case len(p.Counts) == 1 && IsRecorded(p.Setup):
		return false // a zero is true of that recording
	case p.startShare[m] >= nearlyAll:
		return true
	case m == queues.PAbandon:
		return mean == 0 && p.canAbandon && p.isRandom()
	case m == queues.PIdle && !p.CanLose: // patience or a population keeps an overloaded queue steady
		return mean == 0 && !math.IsInf(p.turnover(), 1) && p.isRandom() && math.IsNaN(p.Of(m).Exact)
	case !p.CanLose || !p.isRandom():
		return false
	case m == queues.PLoss:
		return mean == 0
	case m == queues.PRefuse || m == queues.PEvict:
		return mean == 0 && p.Of(m).Exact != 0 // nothing can push out the highest class
	case m == queues.PIdle:
		const startsWorth = 2 // bursts: one, and room for chance
		_, single := p.Queue()
		fillsFromEmpty := single && p.Rho > 1 && p.Warmup == 0
		return mean == 0 || fillsFromEmpty && mean < Rare && p.burstsInARun(m) < startsWorth
	}
	return false
}

// sample gives the sampled values to all the subject's points: the station, the
// class and the whole of a scenario of one queue are the same queue.
func (sub *subject) sample(ctx context.Context, request rare.Request) error {
	first := &sub.points[0]
	earlier := first.Warnings
	for _, m := range sub.uncounted() {
		request.Metric = m
		result, err := rare.Measure(ctx, request)
		switch {
		case errors.Is(err, rare.ErrNotCovered):
			continue
		case errors.Is(err, rare.ErrCapped):
			first.warn(samplingCapped, "Sampling %v gave no value: it saw too few events within its limit of %s steps.",
				m, count(rare.MaxSteps))
			continue
		case errors.Is(err, rare.ErrBelowRange):
			first.warn(belowRange, "%v is below %.2g, the smallest number that a float64 holds, so it has no digits.",
				m, rare.Smallest)
		case err != nil:
			first.Warnings = earlier // since the subject may be sampled again
			return err
		case result.Capped:
			first.warn(samplingCapped, "Sampling %v stopped at its cap of %s steps, so it is less precise than usual.",
				m, count(rare.MaxSteps))
		}
		for i := range sub.points {
			p := &sub.points[i]
			if e := &p.Estimates[slices.Index(p.Metrics, m)]; !math.IsNaN(e.Mean) {
				e.Sampled = sampled(result, e.Exact)
			}
		}
	}
	sub.isSampled = true
	return nil
}

// sampled sums up the repeats, of which a value below the range has none.
func sampled(r rare.Result, exact float64) *Sampled {
	if r.Repeats == nil {
		return &Sampled{Estimate: Estimate{HalfWidth: math.NaN(), Exact: exact}, BelowRange: true}
	}
	// The variance of values such as 1e-200 would underflow, so they are scaled first.
	scale := slices.Max(r.Repeats)
	scaled := make([]float64, len(r.Repeats))
	for i, x := range r.Repeats {
		scaled[i] = x / scale
	}
	e := estimate(scaled, exact)
	// Where all cycles were alike, so are the repeats. Other cycles may still make
	// up 3 in n, with 95% confidence: the rule of three.
	halfWidth := max(e.HalfWidth, 3*e.Mean/float64(r.Cycles))
	return &Sampled{
		Estimate: Estimate{Runs: r.Repeats, Mean: e.Mean * scale, HalfWidth: halfWidth * scale, Exact: exact},
		Cycles:   r.Cycles, Capped: r.Capped,
	}
}
