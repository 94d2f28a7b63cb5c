package study

import (
	"context"
	"math"
	"slices"

	"queuelab/queues"
)

// An overloaded queue is idle at the start of a run, and then almost never again. Its P_IDLE
// is then that of the start, and not of the steady state. Where no exact value can show this,
// the start of each run is simulated once more, on the same random numbers, and set beside the whole.

const (
	// startParts makes the start the first 1/32 of a run, which costs 3% more time.
	// A start that lasts much longer shows as a drift.
	startParts = 32
	// nearlyAll is the share of a probability at which the rest of the runs added nothing to speak of.
	nearlyAll = 0.99
)

// raisedByStart lists the probabilities that have no exact value, and that an empty start
// could raise by 5%. A large one is safe, since it is at most 1 during the start.
func (p *Point) raisedByStart() []queues.Metric {
	return slices.DeleteFunc([]queues.Metric{queues.PIdle, queues.ServiceLevel}, func(m queues.Metric) bool {
		e := p.Of(m)
		small := e.Mean > 0 && e.Mean < 1/(startParts*tolerance)
		return !p.SteadyState || !small || !math.IsNaN(e.Exact) || e.Sampled != nil
	})
}

// measureStarts fills in the startShare of the subjects' points.
func (s survey) measureStarts(ctx context.Context, subjects []*subject) error {
	subjects = slices.DeleteFunc(slices.Clone(subjects), func(sub *subject) bool {
		exposed := slices.ContainsFunc(sub.points, func(p Point) bool { return len(p.raisedByStart()) > 0 })
		return !exposed || sub.Ticks-sub.warmup < startParts
	})
	if len(subjects) == 0 {
		return nil
	}
	s.progress = nil
	starts, err := s.simulate(ctx, subjects, func(sub *subject, t *queues.Trial) {
		t.Warmup, t.Ticks = sub.warmup, sub.warmup+(sub.Ticks-sub.warmup)/startParts
		t.Work *= float64(t.Ticks) / float64(sub.Ticks)
	})
	if err != nil {
		return err
	}
	for i, sub := range subjects {
		for part := range sub.points {
			var counts []queues.Counters
			for _, run := range starts[i] {
				counts = append(counts, run.Parts[min(part, len(run.Parts)-1)])
			}
			sub.points[part].compareWithStart(counts)
		}
	}
	return nil
}

// compareWithStart takes the counters of each run's start.
func (p *Point) compareWithStart(starts []queues.Counters) {
	p.startShare = map[queues.Metric]float64{}
	for _, m := range p.raisedByStart() {
		var all, later float64 // sums over the runs, with the start and without it
		raised := 0
		for run, start := range starts {
			whole, early := p.Of(m).Runs[run], start.Value(m)
			weight := start.Elapsed / p.Counts[run].Elapsed
			if m == queues.ServiceLevel { // which is a share of packets, not of time
				weight = float64(start.Timed) / float64(p.Counts[run].Timed)
			}
			all, later = all+whole, later+(whole-weight*early)/(1-weight)
			if early > whole {
				raised++
			}
		}
		// A bias matters if it is above 5% and the interval does not cover it, or if it doubles the value.
		matters := min(0.5, greatest(tolerance, p.Of(m).HalfWidth/p.Of(m).Mean))
		// Chance can put a rare event at the start of one run, but hardly of most.
		if share := 1 - later/all; share > matters && 2*raised > len(starts) {
			p.startShare[m] = share
		}
	}
}

// warnOfStart speaks of the probabilities that the start of the runs has raised.
func (a *adviser) warnOfStart(sub *subject, p *Point) {
	if p.Kind > Station {
		return // the classes and the whole would only repeat their stations
	}
	for _, m := range p.Metrics {
		switch share := p.startShare[m]; {
		case share >= nearlyAll:
			p.warn(uncountable, "The runs counted %v = %s, all of it in their first moments: %s. "+
				"The true value is too small for them to count.", m, figure(m, p.Of(m).Mean), p.start())
		case share > 0:
			p.advise(fromStart, a.skipStart(sub, share),
				"The runs counted %v = %s, but %.0f%% of that comes from their first moments: %s.",
				m, figure(m, p.Of(m).Mean), 100*share, p.start())
		}
	}
}

// skipStart advises a warm-up that covers the start. Failing that, it advises
// runs so long that the start's share falls to the target error.
func (a *adviser) skipStart(sub *subject, share float64) Advice {
	counted := sub.points[0].countedSeconds()
	warmup := queues.RoundUp(a.Warmup + counted/startParts)
	asked := math.Ldexp(sub.Seconds(), -sub.doublings)
	if a.takesWarmup() && !a.AutoWarmup && a.accepts(change{asked, warmup, a.Engine}) {
		return Advice{Warmup: warmup}
	}
	return a.longerRuns(sub, pace{}, counted*share/(1-share)/targetError)
}
