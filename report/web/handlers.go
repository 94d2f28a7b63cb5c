package web

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/labwork"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/report"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
	"queuelab/report/lab"
)

func (s Site) readWatch(form request.Form) (request.Simulation, error) {
	asked, err := s.Read.Watch(form)
	if err != nil {
		return asked, err
	}
	setup := asked.Setups[0]
	return asked, checkTick(setup, setup.Tick, setTick(setup))
}

func (s Site) watch(ctx context.Context, form request.Form, _ study.Progress) (answer, error) {
	asked, err := s.readWatch(form)
	if err != nil {
		return answer{}, err
	}
	asked.Detail = true // for the distribution of N
	exact, err := study.Exact(ctx, asked.Job)
	if err != nil {
		return answer{}, err
	}
	setup, point := asked.Setups[0], &exact.Points[0]
	point.Warnings = append(point.Warnings, point.TickWarnings()...)
	buttons := accepted(buttonsFor(takeAdvice(point), setup), form, s.readWatch)

	firstRun := queues.Trial{Setup: setup, Seeds: random.Seeds{Seed: asked.Seed}}
	recorded, err := record(s.engine(asked.Engine).Log(ctx, firstRun), point)
	if err != nil {
		return answer{}, err
	}
	watched := answer{Recording: recorded, Advice: buttons}
	if recorded.Ticks < setup.Ticks {
		watched.Ran = map[string]string{queueLength: strconv.FormatInt(recorded.Ticks, 10)}
	}
	return watched, nil
}

func (s Site) run(ctx context.Context, form request.Form, progress study.Progress) (answer, error) {
	asked, err := s.Read.Run(form)
	if err != nil {
		return answer{}, err
	}
	setup := asked.Setups[0]
	if err := errors.Join(checkSize(asked.Job, 1, queueLength), checkTick(setup, setup.Tick, setTick(setup))); err != nil {
		return answer{}, err
	}
	results, err := s.runner(progress).Run(ctx, asked.Job)
	if err != nil {
		return answer{}, err
	}
	taken := takeAdvice(&results.Points[0])

	asked.Format = request.HTML
	table, err := printed(func(w io.Writer) error { return report.Run(w, asked, results) })
	table.Advice = accepted(buttonsFor(taken, setup), form, s.readCompare) // the Run view asks for both jobs
	if len(asked.Ticks) > 1 {
		table.Ran = map[string]string{"tick": toType(setup.Tick)}
	}
	return table, err
}

func (s Site) readCompare(form request.Form) (request.Simulation, error) {
	asked, err := s.Read.Compare(form)
	if err != nil {
		return asked, err
	}
	setup, passes, longestTick := asked.Setups[0], len(asked.Ticks)+1, slices.Max(asked.Ticks)
	return asked, errors.Join(checkSize(asked.Job, passes, queueLength), checkTick(setup, longestTick, setTick(setup)))
}

func (s Site) compare(ctx context.Context, form request.Form, progress study.Progress) (answer, error) {
	asked, err := s.readCompare(form)
	if err != nil {
		return answer{}, err
	}
	comparison, err := s.runner(progress).Compare(ctx, asked.Job, asked.Ticks)
	if err != nil {
		return answer{}, err
	}
	event, metrics := &comparison.Event.Points[0], show.Sweep{Points: comparison.Event.Points}.Metrics()
	takeAdvice(event) // the table of runs has the same, as buttons

	var sentences doc.Document
	best := coarse
	for _, results := range comparison.Ticks {
		takeAdvice(&results.Points[0])
		verdict, sentence := judgeTick(&results.Points[0], event, metrics)
		best = min(best, verdict)
		sentences.Add(doc.Note(sentence))
	}
	needed := study.Advice{FinerTick: best == coarse}
	if best == undecided && asked.Runs > 1 {
		needed.Seconds = longerRuns(event)
	}

	asked.Format = request.HTML
	table, err := printed(func(w io.Writer) error {
		return cmp.Or(sentences.WriteHTML(w), report.Compare(w, asked, comparison))
	})
	table.Advice = accepted(buttonsFor(needed, asked.Setups[0]), form, s.readCompare)
	return table, err
}

// labsOwnTick is the advice against a tick that is too long for the lab.
func labsOwnTick() advice { return advice{"Use the lab's own tick", map[string]string{"tick": ""}} }

func (s Site) readLab(form request.Form) (request.Lab, error) {
	asked, err := s.Read.Lab(form)
	if err != nil {
		return asked, err
	}
	job := asked.Job()
	for _, setup := range job.Setups {
		err = cmp.Or(err, checkTick(setup, setup.Tick, labsOwnTick()))
	}
	return asked, errors.Join(checkSize(job, 1, labLength), err)
}

func (s Site) answerLab(ctx context.Context, form request.Form, progress study.Progress) (answer, error) {
	asked, err := s.readLab(form)
	if err != nil {
		return answer{}, err
	}
	results, err := asked.Work().Run(ctx, s.runner(progress))
	if err != nil {
		return answer{}, err
	}
	// The files are the command's, and keep its advice. The page has buttons instead.
	saved, err := lab.Of(asked, results, s.Program)
	if err != nil {
		return answer{}, err
	}
	downloads, err := downloadsOf(ctx, saved)
	if err != nil {
		return answer{}, err
	}
	buttons := takeLabAdvice(results, strings.TrimSpace(form.Fields["tick"]) != "")
	shown, err := lab.Of(asked, results, s.Program)
	if err != nil {
		return answer{}, err
	}
	answers, err := printed(shown.WriteAnswers)
	answers.Downloads, answers.Advice = downloads, accepted(buttons, form, s.readLab)
	return answers, err
}

// takeLabAdvice is takeAdvice for every point of a lab.
func takeLabAdvice(results labwork.Results, tickWasGiven bool) (buttons []advice) {
	var needed study.Advice
	for _, a := range results.Answers {
		for _, points := range [][]study.Point{a.Points, a.Extra} {
			for i := range points {
				taken := takeAdvice(&points[i])
				needed.Seconds, needed.FinerTick = max(needed.Seconds, taken.Seconds), needed.FinerTick || taken.FinerTick
			}
		}
	}
	if needed.Seconds > 0 {
		buttons = append(buttons, setLength(labLength, needed.Seconds))
	}
	if needed.FinerTick && tickWasGiven {
		buttons = append(buttons, labsOwnTick())
	}
	return buttons
}

func (s Site) runner(progress study.Progress) study.Runner {
	return study.Runner{Engines: s.Engines, Progress: progress}
}

func (s Site) engine(name queues.EngineName) queues.Engine {
	return s.Engines[slices.IndexFunc(s.Engines, func(e queues.Engine) bool { return e.Name == name })]
}

// printed makes an answer of the HTML that a printer writes.
func printed(write func(io.Writer) error) (answer, error) {
	html, err := textOf(write)
	return answer{HTML: html}, err
}

func textOf(write func(io.Writer) error) (string, error) {
	var text strings.Builder
	err := write(&text)
	return text.String(), err
}
