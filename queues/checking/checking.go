// Package checking tests a student's simulator by experiment.
//
// Start with [Job.Check]. It runs the program at a few points (points.go), for as long as the
// budget allows (budget.go). Package marking then explains the numbers (marks.go), with the
// help of the faults that only a program can have (faults.go). Last come the remarks (remarks.go).
package checking

import (
	"context"
	"errors"
	"slices"
	"time"

	"queuelab/queues"
	"queuelab/queues/marking"
)

// Job says what a program is checked against.
type Job struct {
	// Usual is the assignment's queue at the load of question 3, with the assignment's tick.
	Usual     queues.Setup
	Budget    time.Duration // for all the runs together
	Tolerance float64
	Pins      marking.Pins
	// Asked lists the metrics that a program must print, or is nil for all four.
	Asked []queues.Metric
}

// experiment is the check of one program.
type experiment struct {
	Job
	ctx     context.Context
	program Program
	takes   Takes
	marker  *marking.Marker

	trials       []Trial // the longest run of each point
	first        Trial   // the very first run, which is nearly all starting up
	stopped      *Trial  // a run that went wrong, and ended the experiment
	isIncomplete bool    // the budget ran out before every point had a run
	spent        time.Duration
}

// Check runs the experiment. It fails only without a program, or if the context is cancelled.
func (j Job) Check(ctx context.Context, program Program) (Result, error) {
	if program == nil {
		return Result{}, errors.New("there is no program to check")
	}
	marker := marking.NewMarker(j.Tolerance, j.Pins)
	e := experiment{Job: j, ctx: ctx, program: program, takes: program.Takes(), marker: marker}
	e.runPoints()
	var m marks
	const mostLooks = 3
	for look := 1; e.stopped == nil && ctx.Err() == nil; look++ {
		if m = e.mark(); look == mostLooks || !e.lookAgain(m) {
			break
		}
	}
	switch {
	case ctx.Err() != nil:
		return Result{}, ctx.Err()
	case e.stopped != nil:
		return Result{Verdict: DidNotRun, Trials: append(e.trials, *e.stopped)}, nil
	}
	r := e.resultOf(m)
	r.Remarks = e.remarks(r)
	return r, ctx.Err()
}

// lookAgain spends more of the budget on the points that would settle a doubt. It reports whether
// any of them got a longer run.
func (e *experiment) lookAgain(m marks) (didRun bool) {
	const longer = 4 // which halves the noise
	var doubtful []*Trial
	for i := range e.trials {
		t := &e.trials[i]
		isUndecided := m.Undecided != nil && m.Undecided.Where == nameOfTrial(i)
		needsPrecision := m.Verdict != marking.Fail && m.shortfall() > 1 && i > 0
		if isUndecided || needsPrecision || m.mayBeChance() && slices.ContainsFunc(t.Marks, hasFailed) {
			doubtful = append(doubtful, t)
		}
	}
	for i, t := range doubtful {
		share := e.left() * 3 / 4 / time.Duration(len(doubtful)-i) // the rest is for a run that is slower than it was
		didRun = e.lengthen(t, longer*float64(t.Ticks), share) || didRun
	}
	return didRun
}

func hasFailed(v marking.Value) bool { return v.Verdict == marking.Fail }
