// Package labwork is what each question of a lab simulates. Start at [Work.Run].
// The words that go with the results are in package report/lab.
package labwork

import (
	"context"
	"fmt"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
)

// Work is all that a lab simulates.
type Work struct {
	Tasks    []Task
	Appendix []queues.Setup // the queues on which to compare ticks with events
	Plan     study.Plan
}

// Task is the work for one question.
type Task struct {
	Number  int
	Kind    Kind
	Setups  []queues.Setup
	Extra   []queues.Setup // points beside the graphs
	Samples int64          // for the generator's check
}

// Results is what the work gave. The maps are by the questions' numbers.
type Results struct {
	Generator random.Checks         // the check made before simulating
	Answers   map[int]*Answer       // of the questions that simulate
	Draws     map[int]random.Checks // of the questions that check the generator
	Appendix  *study.Comparison     // or nil
}

// Answer is what was simulated for one question.
type Answer struct {
	Points, Extra []study.Point
	Course        []float64 // of an overload: N over the time of one run
}

// Run does the work.
func (w Work) Run(ctx context.Context, runner study.Runner) (Results, error) {
	for _, task := range w.Tasks {
		if needsSetup := task.Kind == Overload || w.checksDraws(task); needsSetup && len(task.Setups) == 0 {
			return Results{}, fmt.Errorf("question %d has no queue: give its task a setup", task.Number)
		}
	}
	results, err := w.runPoints(ctx, runner)
	if err != nil {
		return results, err
	}
	for _, task := range w.Tasks {
		switch {
		case task.Kind == Overload:
			if results.Answers[task.Number], err = w.runOverload(ctx, runner, task); err != nil {
				return results, err
			}
		case w.checksDraws(task):
			results.Draws[task.Number] = random.CheckGenerator(w.Plan.Seed, task.Samples, task.Setups[0].Model.Gaps)
		}
	}
	results.Appendix, err = w.runAppendix(ctx, runner)
	return results, err
}

// runPoints runs the points of all questions as one job, so that they share their draws.
func (w Work) runPoints(ctx context.Context, runner study.Runner) (Results, error) {
	tasks := slices.DeleteFunc(slices.Clone(w.Tasks), func(t Task) bool { return t.Kind != Runs && t.Kind != Curves })
	job := study.Job{Plan: w.Plan}
	for _, task := range tasks {
		job.Setups = slices.Concat(job.Setups, task.Setups, task.Extra)
	}
	all, err := runner.Run(ctx, job)
	if err != nil {
		return Results{}, err
	}
	take := func(setups []queues.Setup) (points []study.Point) {
		points, all.Points = all.Points[:len(setups)], all.Points[len(setups):]
		return points
	}
	results := Results{Generator: all.Generator, Answers: map[int]*Answer{}, Draws: map[int]random.Checks{}}
	for _, task := range tasks {
		results.Answers[task.Number] = &Answer{Points: take(task.Setups), Extra: take(task.Extra)}
	}
	return results, nil
}

// checksDraws reports whether a question shows the generator's check. The one about
// the simulator does, unless the check is a question of its own.
func (w Work) checksDraws(task Task) bool {
	askedApart := slices.ContainsFunc(w.Tasks, func(t Task) bool { return t.Kind == Draws })
	return task.Kind == Draws || task.Kind == Simulator && !askedApart
}

// fixedPlan is the lab's plan without lengthening or sampling.
func (w Work) fixedPlan() study.Plan {
	plan := w.Plan
	plan.UntilStable, plan.Rule, plan.Rare = false, study.RunToRun, false
	return plan
}

func (w Work) runAppendix(ctx context.Context, runner study.Runner) (*study.Comparison, error) {
	if len(w.Appendix) == 0 {
		return nil, nil
	}
	job := study.Job{Setups: w.Appendix, Plan: w.fixedPlan()}
	if job.Engine == queues.Event { // which is the other side of the comparison
		job.Engine = queues.Skip
	}
	comparison, err := runner.Compare(ctx, job, []float64{job.Setups[0].Tick})
	return &comparison, err
}
