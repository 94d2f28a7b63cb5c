package checking

import (
	"time"

	"queuelab/queues"
)

// Lengths are in service times. At ρ = 0.8, the noisiest point, E[N] has a standard error of about
// 3% after enoughServices, and of 1.5% after ampleServices.
const (
	enoughServices = 60_000
	ampleServices  = 250_000
	// A fast program gets ample runs, as long as they take no longer than this together.
	shortWait = 2 * time.Second
	// A first run has about 20 packets, so that even the slowest program ends it soon.
	firstServices = 100
	// One run is at most so many times longer than the last, since some programs slow down as they go.
	mostGrowth = 30
)

// left is what remains of the budget.
func (e *experiment) left() time.Duration { return e.Budget - e.spent }

func (e *experiment) run(p Parameters, limit time.Duration) Trial {
	if e.left() <= 0 {
		return Trial{Parameters: p, Run: Run{Status: TimedOut}}
	}
	t := Trial{Parameters: p, Run: e.program.Run(e.ctx, p, min(limit, e.left()))}
	e.spent += t.Took
	return t
}

// patience is how long a short run may take before it counts as hanging.
func (e *experiment) patience() time.Duration {
	const least = 5 * time.Second // for a slow start, as Java's is on a busy machine
	return max(least, e.Budget/6)
}

// start makes the first run of a point. It reports whether the experiment can go on.
func (e *experiment) start(p Parameters, ticks float64) bool {
	wasCutShort := e.left() < e.patience() && len(e.trials) > 0
	t := e.run(e.lasting(p, ticks), e.patience())
	switch {
	case t.Status == TimedOut && wasCutShort:
		e.isIncomplete = true
	case t.Status == Finished:
		e.trials = append(e.trials, t)
	default:
		e.stopped = &t
	}
	return t.Status == Finished && e.ctx.Err() == nil
}

// work is the time that a run took beyond starting up. One run alone cannot tell the two apart.
func (e *experiment) work(t Trial) time.Duration {
	if t.Parameters == e.first.Parameters {
		return max(t.Took, time.Microsecond)
	}
	return max(t.Took-e.first.Took, t.Took/10, time.Microsecond)
}

// lengthen runs a point again and again, each time longer, up to so many ticks or so much time.
// It reports whether the point did get longer.
func (e *experiment) lengthen(t *Trial, ticks float64, share time.Duration) (didGrow bool) {
	const worthwhile = 1.5 // times longer
	for end := e.spent + min(share, e.left()); e.stopped == nil && e.ctx.Err() == nil; didGrow = true {
		affordable := (end - e.spent - e.first.Took).Seconds() / e.work(*t).Seconds()
		p := e.lasting(t.Parameters, min(ticks, float64(t.Ticks)*min(affordable, mostGrowth)))
		if float64(p.Ticks) < worthwhile*float64(t.Ticks) {
			break
		}
		switch longer := e.run(p, 2*(end-e.spent)); longer.Status {
		case Finished:
			*t = longer
		case TimedOut, Flooded, OutOfMemory: // the shorter run stands
			return didGrow
		default:
			e.stopped = &longer
		}
	}
	return didGrow
}

// plan chooses the service and the length of the runs, from the speed at question 3's queue. The
// lab's own service is best. But a loop over ticks gets through more packets with a shorter one.
func (e *experiment) plan(timed Trial) (serviceTicks, services float64) {
	const (
		short    = 200 // ticks, where one tick more moves no value by over 3%
		shortest = 100
	)
	ticksIn := func(d time.Duration) float64 {
		return float64(timed.Ticks) * d.Seconds() / e.work(timed).Seconds() / float64(len(design)+1)
	}
	usual := timed.serviceTicks()
	if e.takes.L == 0 && e.takes.C == 0 {
		return usual, min(max(ticksIn(shortWait)/usual, enoughServices), ampleServices)
	}
	for _, ticks := range []float64{usual, usual / 2, usual / 4} {
		if ticks >= short && ticks*ampleServices <= ticksIn(shortWait) {
			return ticks, ampleServices
		}
	}
	if short*enoughServices > ticksIn(e.left()/2) {
		return min(usual, shortest), enoughServices
	}
	return min(usual, short), min(max(ticksIn(shortWait)/short, enoughServices), ampleServices)
}

// runPoints runs question 3's queue, and then the points of the design.
func (e *experiment) runPoints() {
	usual := e.Usual.Model
	bits, speed := e.link(usual.Service.Mean() / e.Usual.Tick)
	question3 := e.at(usual.Rho(), queues.Unlimited, bits, speed)
	if !e.start(question3, firstServices*question3.serviceTicks()) {
		return
	}
	e.first = e.trials[0]
	e.lengthen(&e.trials[0], enoughServices*question3.serviceTicks(), min(e.Budget/20, 10*shortWait)+2*e.first.Took)

	serviceTicks, services := e.plan(e.trials[0])
	points := e.pointsAt(serviceTicks)
	for i, p := range points {
		ticks := services * serviceTicks
		const kept = 2 // shares of the time, for a second look and for the remarks
		share := e.left() / time.Duration(len(points)-i+kept)
		const caution = 10 // since these points have more packets in a tick than the one that was timed
		affordable := float64(e.trials[0].Ticks) * share.Seconds() / e.work(e.trials[0]).Seconds() / caution
		if e.stopped != nil || !e.start(p, max(min(ticks/mostGrowth, affordable), firstServices*serviceTicks)) {
			return
		}
		e.lengthen(&e.trials[len(e.trials)-1], ticks, share)
	}
}
