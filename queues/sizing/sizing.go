// Package sizing finds the least K, number of servers, C or μ by simulation, for a queue that has
// no exact values. Start with [Search.Run].
//
// Every candidate runs on the same random numbers, so that chance moves them all alike. The search
// keeps two ends: a value that clearly misses a target, and one that clearly meets them. It makes
// the runs longer until the ends are neighbours, or until its work is used up. verdict.go says
// what "clearly" means, scale.go lists the candidates, and runs.go simulates one.
package sizing

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/queues/theory"
)

// Search is a sizing by simulation.
type Search struct {
	theory.Sizing
	Seed   uint64
	Detail bool // measure the waits and percentiles, even if no target needs them
	// Work limits the search, in packets through a plain queue. 0 stands for about half a minute's
	// worth. A limit on the time itself would let one seed give two answers.
	Work float64
	// IgnoreFormulas simulates even those targets that have an exact value, to check the search.
	IgnoreFormulas bool
}

// Candidate is a value of the unknown, with its runs.
type Candidate struct {
	Value float64 // as the user counts it: see theory.Sizing.KExcludesService
	study.Results
	Exact queues.Values // of those targets that a formula decides
}

// Answer is what a Search found.
type Answer struct {
	// The least value that meets the targets is from Least to Most, at 95% confidence. They are
	// equal if the answer is clear. Most is NaN if no value was shown to meet the targets.
	Least, Most float64
	// Reason says why Most is NaN, with the remedy.
	Reason string
	// Impossible is set if no value meets the targets, and not just none was shown to.
	Impossible bool
	// Exact is set for a recording in which nothing is random, such as a capture. The answer is
	// exact for that recording.
	Exact bool
	// At is the candidate Most, or else the nearest miss. Below is the candidate under Least.
	// Each is nil if there is no such candidate, or if its queue grows without end.
	At, Below *Candidate
}

// search is a Search under way. It knows a candidate by its place on the scale.
type search struct {
	Search
	scale
	runner             study.Runner
	helping, hindering []queues.Metric

	runs            int                  // of each candidate, at this look
	seconds, warmup float64              // of a run, at this look
	tried           map[int64]*Candidate // at this look
	latest          map[int64]*Candidate // at any look
	spent           float64
	err             error // after which nothing more is simulated

	low, high int64 // the two ends. Each starts just outside the scale.
	guess     int64 // the least candidate whose means meet the targets
}

var errWorkUsedUp = errors.New("the queue needs longer runs than a search can make: " +
	`simulate a few candidates with "queuelab sweep"`)

// Run searches with the runner's event engine.
func (s Search) Run(ctx context.Context, runner study.Runner) (Answer, error) {
	s.Model = s.Model.WithDefaults()
	if err := s.check(); err != nil {
		return Answer{}, err
	}
	if s.Work == 0 {
		s.Work = defaultWork
	}
	if runner.Progress != nil {
		runner.Progress.Expect(s.Work)
	}
	r := search{Search: s, scale: s.scale(), runner: runner, latest: map[int64]*Candidate{}}
	r.helping, r.hindering = s.Helping()
	r.low, r.high, r.guess = r.least-1, r.most+1, r.start
	return r.run(ctx)
}

func (s Search) check() error {
	if err := s.Model.Check(); err != nil {
		return err
	}
	isMeanTime := func(m queues.Metric) bool { return m == queues.ET || m == queues.Wait }
	if math.IsInf(s.Model.Service.Variance(), 1) && slices.ContainsFunc(s.Metrics(), isMeanTime) {
		return errors.New("the service has an infinite variance, so no simulation can bound a mean delay: " +
			"give --max-p99 instead")
	}
	return nil
}

func (s *search) run(ctx context.Context) (answer Answer, err error) {
	for look := range mostLooks {
		s.lengthen(look)
		s.narrow(ctx)
		found, isFinal := s.conclude(ctx)
		switch {
		case s.err == nil:
			answer = found
		case !errors.Is(s.err, errWorkUsedUp) || look == 0:
			return Answer{}, s.err
		case len(s.hindering) == 0 && s.high <= s.most: // an end may have moved before the work ran out
			return s.between(), nil
		default:
			return answer, nil
		}
		if s.isRate() && s.high == s.least {
			return Answer{}, fmt.Errorf("the target is met however slow the service is, so no %v is the least: "+
				"limit the delay too, as in --max-delay 5ms", s.Find)
		}
		if isFinal || s.isExact() {
			break
		}
	}
	return answer, nil
}

// narrow moves the two ends towards each other, as far as runs of this length allow.
func (s *search) narrow(ctx context.Context) {
	guess := s.first(s.guess, s.low, s.high, func(at int64) bool { return s.seemsEnough(ctx, at) })
	if s.err != nil {
		return
	}
	s.guess = guess
	s.first(guess-1, s.low, guess, func(at int64) bool {
		misses := s.misses(s.try(ctx, at), s.helping) != nil && s.err == nil
		if misses {
			s.low = max(s.low, at)
		}
		return !misses
	})
	if s.tooRare(s.try(ctx, guess), s.try(ctx, guess-1)) != nil {
		return
	}
	// Far above the guess, a candidate that is still not clear needs longer runs, not a greater value.
	s.first(guess, guess-1, min(s.high, s.farAbove(guess)), func(at int64) bool {
		meets := s.meets(s.try(ctx, at), s.try(ctx, guess-1), s.helping) && s.err == nil
		if meets {
			s.high = min(s.high, at)
		}
		return meets
	})
}

// first is the least candidate above no for which holds is true, or yes if there is none below yes.
// It takes steps that double, from a candidate that should be near, and then bisects.
func (s *search) first(near, no, yes int64, holds func(int64) bool) int64 {
	at := min(max(near, no+1), yes-1)
	for step := s.firstStep(at); yes-no > 1 && s.err == nil; step *= 2 {
		if holds(at) {
			yes, at = at, max(at-step, no+(at-no)/2)
		} else {
			no, at = at, min(at+step, at+(yes-at)/2)
		}
	}
	return yes
}

// seemsEnough reports whether a greater value is of no use, going by the means alone.
func (s *search) seemsEnough(ctx context.Context, at int64) bool {
	c := s.try(ctx, at)
	return c != nil && !slices.ContainsFunc(s.helping, func(m queues.Metric) bool {
		return !(s.excess(c, m) <= 0) && !s.isPastBestLevel(ctx, at, m)
	})
}

// isPastBestLevel reports whether one more place would clearly not raise the service level. It rises
// with K while the packets let in can start in time, and then falls.
func (s *search) isPastBestLevel(ctx context.Context, at int64, m queues.Metric) bool {
	if m != queues.ServiceLevel || s.Find != theory.Places {
		return false
	}
	next := s.try(ctx, at+1)
	if next == nil {
		return false
	}
	gain := next.Point().Of(m).Minus(s.try(ctx, at).Point().Of(m))
	return gain.Mean <= -s.margin()*standardError(gain)
}

// conclude says what is known after a look, and whether longer runs are of no use.
func (s *search) conclude(ctx context.Context) (answer Answer, isFinal bool) {
	answer = s.between()
	without := func(at int64, format string, args ...any) Answer {
		answer.Most, answer.At, answer.Reason = math.NaN(), s.latest[at], fmt.Sprintf(format, args...)
		if at <= s.low {
			answer.Below = nil
		}
		return answer
	}
	if s.low == s.most {
		answer.Impossible = true
		if c := s.latest[s.most]; c != nil {
			c.Point().Warnings = nil // its unlikely load is the search's choice, not the user's
		}
		return without(s.most, "not even %v = %.10g, the most that the queue or the search allows, "+
			"meets the target; %s", s.Find, s.counted(s.most), s.remedy()), true
	}
	guess := min(s.guess, s.most)
	if s.high > s.most && s.allMiss() {
		answer.Impossible = true
		return without(guess, "the service level is too low at K = %.10g, and a larger K does not raise it; %s",
			s.counted(guess), s.remedy()), true
	}
	if len(s.hindering) > 0 {
		if missed := s.misses(s.try(ctx, s.low+1), s.hindering); missed != nil {
			answer.Impossible = true
			return without(s.low+1, "%v is already too high at %v = %.10g, and a smaller value is not possible "+
				"or misses another target; %s", missed[0], s.Find, answer.Least, s.remedy()), true
		}
	}
	if s.high > s.most {
		return without(guess, "%s", s.whyUnclear(s.try(ctx, guess), s.try(ctx, guess-1))), false
	}
	if len(s.hindering) == 0 {
		return answer, s.isClose()
	}
	if answer.At = s.try(ctx, s.high); !s.meets(answer.At, answer.At, s.hindering) {
		return without(s.high, "a greater value raises %v, which is too near its limit at %v = %.10g to tell; "+
			"allow a little more", s.hindering[0], s.Find, answer.Most), false
	}
	return answer, s.isClose()
}

// allMiss reports whether every candidate of this look clearly misses a target.
func (s *search) allMiss() bool {
	for _, c := range s.tried {
		if s.misses(c, s.helping) == nil {
			return false
		}
	}
	return true
}

// between is the answer that the two ends give.
func (s *search) between() Answer {
	return Answer{
		Least: s.counted(s.low + 1), Most: s.counted(s.high), Exact: s.isExact(),
		At: s.latest[s.high], Below: s.latest[s.low],
	}
}

// isClose reports whether the ends are neighbours. C and μ have no neighbours, so 1% will do.
func (s *search) isClose() bool {
	return s.high == s.low+1 || s.isRate() && s.value(s.high) <= 1.01*s.value(s.low)
}

func (s *search) remedy() string {
	switch s.Find {
	case theory.Places:
		return "it takes more servers or a faster link"
	case theory.Servers:
		return "it takes a faster link or another K"
	}
	return "it takes more servers or a larger K"
}
