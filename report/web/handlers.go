package web

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/report"
	"queuelab/report/grade"
	"queuelab/report/lab"
)

func (s Site) watch(ctx context.Context, form request.Form, _ study.Progress) (answer, error) {
	asked, err := s.Read.Watch(form)
	if err != nil {
		return answer{}, err
	}
	setup := asked.Setups[0]
	if err := checkTick(setup.Model, setup.Tick); err != nil {
		return answer{}, err
	}
	asked.Detail = true // for the distribution of N
	exact, err := study.Exact(ctx, asked.Job)
	if err != nil {
		return answer{}, err
	}
	firstRun := queues.Trial{Setup: setup, Seeds: random.Seeds{Seed: asked.Seed}}
	recorded, err := record(s.engine(asked.Engine).Log(ctx, firstRun), &exact.Points[0])
	return answer{Recording: recorded}, err
}

func (s Site) run(ctx context.Context, form request.Form, progress study.Progress) (answer, error) {
	asked, err := s.Read.Run(form)
	if err != nil {
		return answer{}, err
	}
	if err := checkSize(asked.Job, 1); err != nil {
		return answer{}, err
	}
	results, err := s.runner(progress).Run(ctx, asked.Job)
	if err != nil {
		return answer{}, err
	}
	asked.Format = request.HTML
	return printed(func(w io.Writer) error { return report.Run(w, asked, results) })
}

func (s Site) compare(ctx context.Context, form request.Form, progress study.Progress) (answer, error) {
	asked, err := s.Read.Compare(form)
	if err != nil {
		return answer{}, err
	}
	passes, longestTick := len(asked.Ticks)+1, slices.Max(asked.Ticks)
	if err := cmp.Or(checkSize(asked.Job, passes), checkTick(asked.Setups[0].Model, longestTick)); err != nil {
		return answer{}, err
	}
	comparison, err := s.runner(progress).Compare(ctx, asked.Job, asked.Ticks)
	if err != nil {
		return answer{}, err
	}
	asked.Format = request.HTML
	return printed(func(w io.Writer) error { return report.Compare(w, asked, comparison) })
}

func (s Site) answerLab(ctx context.Context, form request.Form, progress study.Progress) (answer, error) {
	asked, err := s.Read.Lab(form)
	if err != nil {
		return answer{}, err
	}
	if err := checkSize(asked.Job(), 1); err != nil {
		return answer{}, err
	}
	results, err := asked.Work().Run(ctx, s.runner(progress))
	if err != nil {
		return answer{}, err
	}
	answers, err := lab.Of(asked, results, s.Program)
	if err != nil {
		return answer{}, err
	}
	graphs, err := printed(answers.WriteGraphs)
	if err != nil {
		return answer{}, err
	}
	graphs.Downloads, err = downloadsOf(ctx, answers)
	return graphs, err
}

func (s Site) mark(ctx context.Context, form request.Form, _ study.Progress) (answer, error) {
	asked, err := s.Read.Grade(form)
	if err != nil {
		return answer{}, err
	}
	asked.Format = request.HTML
	files, err := asked.Mark(ctx)
	if err != nil {
		return answer{}, err
	}
	return printed(grade.Of(asked, files).Print)
}

func (s Site) runner(progress study.Progress) study.Runner {
	return study.Runner{Engines: s.Engines, Progress: progress}
}

func (s Site) engine(name queues.EngineName) queues.Engine {
	return s.Engines[slices.IndexFunc(s.Engines, func(e queues.Engine) bool { return e.Name == name })]
}

// printed makes an answer of the HTML that a printer writes.
func printed(write func(io.Writer) error) (answer, error) {
	var html strings.Builder
	err := write(&html)
	return answer{HTML: html.String()}, err
}
