// Package replay plays the arrivals of a student's log through the lab's model, and finds the
// first event that differs. Start with Job.Compare.
package replay

import (
	"context"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/checking"
	"queuelab/queues/marking"
)

// Job is the queue that the log should show. Its times are in ticks.
type Job struct {
	Service     float64
	Exponential bool    // if so, Service is the mean
	Gap         float64 // the mean gap, or 0 if λ is not known
	K           queues.Count
	// KExcludesService is nil if both conventions are allowed.
	KExcludesService *bool
	Tolerance        float64
}

// Result is how the log differs from the model.
type Result struct {
	Verdict checking.Verdict
	Causes  []marking.CauseID
	First   *Difference // nil if there is none

	Runs, Packets, Departures, Losses int
	// Places is K, or K + 1 if the log shows that K leaves the server out.
	Places queues.Count
	// KIsShown is false if the log fits both conventions equally well.
	KIsShown bool
	Ties     Ties
	Offset   Offset
	// OffsetFails is set if the offset is more than the tolerance of a service.
	OffsetFails bool

	Gaps, Services Sample
	HasServices    bool    // the log gives the service time of each packet
	Step           float64 // the coarsest rounding of its times, in ticks
	TooCoarse      bool    // that rounding could hide a wrong service time
}

// Passed reports whether nothing is wrong.
func (r Result) Passed() bool { return r.Verdict == checking.Pass }

var causeOf = map[Reason]marking.CauseID{
	WrongTime: marking.WrongServiceTime, Restarted: "service-restarts", Overtook: "not-first-in-first-out",
	NeverLeft: "departure-missing", LostButServed: "lost-packet-served",
}

// Compare checks the events of each run, which it sorts. Its only error is that of a cancelled context.
func (j Job) Compare(ctx context.Context, log [][]Event) (Result, error) {
	r := Result{Runs: len(log)}
	var runs []run
	for _, events := range log {
		runs = append(runs, gather(events))
		r.count(runs[len(runs)-1])
	}
	gaps, services, step := measure(runs)
	r.Gaps, r.Services = j.sampleOf(gaps, j.Gap, step, r.Runs), j.sampleOf(services, j.Service, step, r.Runs)
	r.Step, r.TooCoarse = step, step > 1+noise && step >= j.Service/2

	best := j.play(runs, j.capacities()[0], Offset{})
	for _, offset := range j.offsets(r.HasServices) {
		for _, places := range j.capacities() {
			if best.first == nil || ctx.Err() != nil {
				break
			}
			if other := j.play(runs, places, offset); other.outlasts(best) {
				best = other
			}
		}
	}
	r.Places, r.Ties, r.Offset = best.places, best.ties, best.offset
	r.KIsShown = j.K != queues.Unlimited && (best.places > j.K || best.outlasts(j.play(runs, j.K+1, best.offset)))
	r.OffsetFails = max(math.Abs(r.Offset.Service), math.Abs(r.Offset.Logged)) > j.Tolerance*j.Service
	if best.first == nil && r.OffsetFails {
		best = j.play(runs, best.places, Offset{})
	}
	if r.First = best.first; r.First != nil {
		r.blame(best, runs)
	}
	r.judge(j.Exponential)
	return r, ctx.Err()
}

func (r *Result) count(one run) {
	r.Packets += len(one.packets)
	for _, p := range one.packets {
		r.HasServices = r.HasServices || p.arrival.Service > 0
		if p.loss != nil {
			r.Losses++
		} else if p.departure != nil {
			r.Departures++
		}
	}
}

// outlasts reports whether p follows the log for longer than the other. An offset moves the time of a
// difference by a little, so it must be another packet that differs.
func (p player) outlasts(other player) bool {
	a, b := p.first, other.first
	if a == nil || b == nil {
		return b != nil
	}
	return earlier(a, b) != a && (a.Run != b.Run || a.Packet != b.Packet || a.Kind != b.Kind)
}

// capacities lists the places in the system that K may stand for.
func (j Job) capacities() []queues.Count {
	switch pin := j.KExcludesService; {
	case j.K == queues.Unlimited, pin != nil && !*pin:
		return []queues.Count{j.K}
	case pin != nil, j.K == 0:
		return []queues.Count{j.K + 1}
	}
	return []queues.Count{j.K, j.K + 1}
}

// offsets lists the ways to be one tick off, the simplest first.
func (j Job) offsets(hasServices bool) (all []Offset) {
	if j.Exponential && !hasServices {
		return []Offset{{}}
	}
	longer, shorter := math.Floor(j.Service+noise)+1-j.Service, math.Ceil(j.Service-noise)-1-j.Service
	if j.Exponential {
		longer, shorter = 1, -1
	}
	for _, service := range []float64{0, longer, shorter} {
		for _, logged := range []float64{0, 1, -1} {
			all = append(all, Offset{service, logged})
		}
	}
	return all
}

// blame finds the cause of the first difference.
func (r *Result) blame(p player, runs []run) {
	d := r.First
	p.explain(runs[d.Run-1], d)
	d.Before = runs[d.Run-1].before(d.when())
	if cause, known := causeOf[d.Reason]; known {
		r.Causes = append(r.Causes, cause)
	}
	if d.Kind != Loss || p.K == queues.Unlimited {
		return
	}
	places, cause := slices.Min(p.capacities())-1, marking.OnePlaceTooFew
	if d.Reason == KeptWhenFull {
		places, cause = slices.Max(p.capacities())+1, marking.OnePlaceTooMany
	}
	// The cause is named only if that size explains every loss, and there is a loss to explain.
	if other := p.play(runs, places, p.offset); r.Losses > 0 && (other.first == nil || other.first.Kind != Loss) {
		r.Causes = append(r.Causes, cause)
	}
	r.KIsShown = false
}

func (r *Result) judge(exponential bool) {
	add := func(found bool, cause marking.CauseID) {
		if found {
			r.Causes = append(r.Causes, cause)
		}
	}
	add(r.Gaps.WrongMean, marking.WrongArrivalRate)
	add(r.Gaps.WrongVariance, marking.GapsNotExponential)
	if exponential && r.First == nil {
		add(r.Services.WrongMean, marking.WrongServiceTime)
		add(r.Services.WrongVariance, marking.OtherModel)
	}
	switch {
	case r.First != nil || len(r.Causes) > 0:
		r.Verdict = checking.Fail
	case r.Departures == 0 || r.TooCoarse:
		r.Verdict = checking.NotGradable
	default:
		r.Verdict = checking.Pass
	}
}
