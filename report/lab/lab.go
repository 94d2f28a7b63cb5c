// Package lab answers a lab's questions and writes the report. Every number and
// every claim in its comments is worked out from the results at hand.
package lab

import (
	"context"
	"fmt"
	"io/fs"
	"slices"

	"queuelab/configs"
	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/files"
	"queuelab/report/internal/show"
)

// Program is what the report says of the simulator that made it.
type Program struct {
	Version string
	// Source is the root of the queuelab module, with go.mod, go.sum and the Go
	// files of tick and queues. The report then comes with a program to run.
	// Given only tick.Source(), it lists that package and has no such program.
	Source fs.FS
}

// Report is a lab with its answers.
type Report struct {
	lab       configs.Lab
	program   Program
	generator random.Checks
	answers   map[int]*answer // by question, overlaid ones included
	appendix  *show.Comparison
	listings  map[string]listing // by title
	document  doc.Document

	figures, tables   int // numbered so far
	samplingExplained bool
}

// answer is what was simulated for one question.
type answer struct {
	points, extra []study.Point
	course        []float64 // of an overload: N over the time of one run
}

// Answer simulates the lab. It first makes sure that the report can be saved.
func Answer(ctx context.Context, lab configs.Lab, runner study.Runner, program Program) (*Report, error) {
	if err := files.Prepare(lab.Out, program.folders()...); err != nil {
		return nil, err
	}
	listings, err := program.listings()
	if err != nil {
		return nil, err
	}
	r := &Report{lab: lab, program: program, listings: listings, answers: map[int]*answer{}}
	if err := r.simulate(ctx, runner); err != nil {
		return nil, err
	}
	r.compose()
	return r, nil
}

// simulate runs the points of all questions as one job, so that they share
// their draws.
func (r *Report) simulate(ctx context.Context, runner study.Runner) error {
	questions := slices.Clone(r.lab.Questions)
	for _, q := range r.lab.Questions {
		if q.Overlay != nil {
			questions = append(questions, *q.Overlay)
		}
	}
	job := study.Job{Plan: r.lab.Plan}
	var together []configs.Question
	for _, q := range questions {
		if q.Kind < configs.Runs || r.answers[q.Number] != nil {
			continue
		}
		r.answers[q.Number] = new(answer)
		if q.Kind != configs.Overload {
			together, job.Setups = append(together, q), slices.Concat(job.Setups, q.Setups, q.Extra)
		}
	}
	results, err := runner.Run(ctx, job)
	if err != nil {
		return err
	}
	r.generator = results.Generator
	for _, q := range together {
		a, end := r.answers[q.Number], len(q.Setups)+len(q.Extra)
		a.points, a.extra, results.Points = results.Points[:len(q.Setups)], results.Points[len(q.Setups):end], results.Points[end:]
	}

	for _, q := range r.lab.Questions {
		if q.Kind == configs.Overload {
			if err := r.simulateOverload(ctx, runner, q); err != nil {
				return err
			}
		}
	}
	return r.simulateAppendix(ctx, runner)
}

// fixedPlan is the lab's plan without lengthening or sampling.
func (r *Report) fixedPlan() study.Plan {
	plan := r.lab.Plan
	plan.UntilStable, plan.Rule, plan.Rare = false, study.RunToRun, false
	return plan
}

func (r *Report) compose() {
	r.introduce()
	for _, q := range r.lab.Questions {
		title := fmt.Sprintf("Question %d", q.Number)
		if q.Title != "" {
			title += ". " + q.Title
		}
		r.document.Add(doc.Heading{Level: 2, Text: title})
		if q.Text != "" {
			r.document.Add(doc.Paragraph(q.Text))
		}
		[...]func(configs.Question){
			configs.Formulas: r.formulas, configs.Simulator: r.simulator, configs.Buffer: r.buffer, configs.Draws: r.draws,
			configs.Runs: r.runs, configs.Curves: r.curves, configs.Overload: r.overload,
		}[q.Kind](q)
	}
	r.compareEngines()
	r.reproduction()
	r.attachSource()
}

// points lists what was simulated for the questions, in their order.
func (r *Report) points(kinds ...configs.Kind) (points []study.Point) {
	for _, q := range r.lab.Questions {
		if slices.Contains(kinds, q.Kind) {
			points = slices.Concat(points, r.answers[q.Number].points, r.answers[q.Number].extra)
		}
	}
	return points
}

func (r *Report) introduce() {
	plan := r.lab.Plan
	r.document.Add(doc.Heading{Level: 1, Text: r.lab.Title})
	if r.lab.Author != "" {
		r.document.Add(doc.Byline(r.lab.Author))
	}
	points := r.points(configs.Runs, configs.Curves)
	if len(points) == 0 {
		return
	}
	packets := int64(0)
	for i := range points {
		packets += points[i].Total().Arrived
	}
	r.say("Each result is the mean of %s, and stands beside the exact value from queueing theory. The report covers %s and %s packets. "+
		"E[T] is averaged over the packets that left, and probabilities are fractions. %s",
		show.Many(plan.Runs, "run"), show.Many(len(points), "operating point"), show.Count(packets), r.conventions())
	r.say("%s", r.stability(points))
}

func (r *Report) say(format string, args ...any) {
	r.document.Add(doc.Paragraph(fmt.Sprintf(format, args...)))
}

func (r *Report) table(t doc.Table, format string, args ...any) {
	r.tables++
	t.Caption = fmt.Sprintf("Table %d. ", r.tables) + fmt.Sprintf(format, args...)
	r.document.Add(t)
}

func (r *Report) figure(f doc.Figure) {
	r.figures++
	f.Caption = fmt.Sprintf("Figure %d. %s", r.figures, f.Caption)
	r.document.Add(f)
}

// subject names a queue in a sentence.
func subject(m queues.Model) string {
	if m.Link.C == 0 {
		return fmt.Sprintf("%s with a mean service of %s", m.Name(), queues.Duration(m.Service.Mean()))
	}
	return fmt.Sprintf("%s with L = %s bits and C = %s bit/s", m.Name(), show.Short(m.Link.L), show.Short(m.Link.C))
}
