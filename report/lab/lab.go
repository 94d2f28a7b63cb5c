// Package lab writes the report on a lab's results. Every number and every claim in
// its comments is worked out from the results at hand. Start at Report.compose, which
// goes through the questions; output.go makes the files.
package lab

import (
	"context"
	"fmt"
	"io/fs"
	"slices"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/labwork"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/files"
	"queuelab/report/internal/show"
)

// Program is what the report says of the simulator that made it.
type Program struct {
	Version string
	// Source is the root of the queuelab module, with go.mod, go.sum and the folder
	// tick/simulator. The report then comes with a program to run.
	// Given only tick.Source(), it lists that package and has no such program.
	Source fs.FS
}

// Report is a lab with its answers.
type Report struct {
	lab       request.Lab
	program   Program
	generator random.Checks
	answers   map[int]*labwork.Answer // by question, overlaid ones included
	checks    map[int]random.Checks   // by question
	appendix  *show.Comparison
	listed    []sourceFile
	document  doc.Document

	figures, tables int // numbered so far
	// Each of these is said once, where it is first needed.
	metricsDefined, kDefined, samplingMentioned bool
}

// Prepare makes sure that the report can be saved, before the long work starts.
func Prepare(lab request.Lab, program Program) error {
	return files.Probe(lab.Out, program.folders()...)
}

// Of writes the report on the results of the lab's work.
func Of(lab request.Lab, results labwork.Results, program Program) (*Report, error) {
	r := &Report{
		lab: lab, program: program,
		generator: results.Generator, answers: results.Answers, checks: results.Draws,
	}
	if results.Appendix != nil {
		r.appendix = &show.Comparison{Comparison: *results.Appendix, Axes: []request.Axis{request.Rho, r.kAxis()}}
	}
	var err error
	if r.listed, err = r.listing(); err != nil {
		return nil, err
	}
	r.compose()
	return r, nil
}

// Answer is Prepare, [labwork.Work.Run] and Of in one call.
func Answer(ctx context.Context, lab request.Lab, runner study.Runner, program Program) (*Report, error) {
	if err := Prepare(lab, program); err != nil {
		return nil, err
	}
	results, err := lab.Work().Run(ctx, runner)
	if err != nil {
		return nil, err
	}
	return Of(lab, results, program)
}

func (r *Report) compose() {
	answers := [...]func(request.Question){
		labwork.Formulas:  r.formulas,
		labwork.Simulator: r.simulator,
		labwork.Buffer:    r.buffer,
		labwork.Draws:     r.draws,
		labwork.Runs:      r.runs,
		labwork.Curves:    r.curves,
		labwork.Overload:  r.overload,
	}
	r.document.Add(doc.Heading{Level: 1, Text: r.lab.Title})
	if r.lab.Author != "" {
		r.document.Add(doc.Byline(r.lab.Author))
	}
	for _, q := range r.lab.Questions {
		title := fmt.Sprintf("Question %d", q.Number)
		if q.Title != "" {
			title += ". " + q.Title
		}
		r.document.Add(doc.Heading{Level: 2, Text: title})
		if q.Text != "" {
			r.document.Add(doc.Paragraph(q.Text))
		}
		answers[q.Kind](q)
	}
	r.explainMethod()
	r.explainSampling()
	r.compareEngines()
	r.reproduction()
	r.attachSource()
}

// points lists what was simulated for the questions, in their order.
func (r *Report) points(kinds ...labwork.Kind) (points []study.Point) {
	for _, q := range r.lab.Questions {
		if slices.Contains(kinds, q.Kind) {
			points = slices.Concat(points, r.answers[q.Number].Points, r.answers[q.Number].Extra)
		}
	}
	return points
}

func (r *Report) say(format string, args ...any) {
	r.document.Add(doc.Paragraph(fmt.Sprintf(format, args...)))
}

// paragraph adds the sentences that are not empty, as one paragraph.
func (r *Report) paragraph(texts ...string) {
	if text := sentences(texts...); text != "" {
		r.document.Add(doc.Paragraph(text))
	}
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
