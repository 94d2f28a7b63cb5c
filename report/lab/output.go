package lab

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"queuelab/queues/labwork"
	"queuelab/report/internal/data"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/files"
	"queuelab/report/internal/show"
)

// Save writes the report's files, and prints its tables to w. Every file is made
// in memory first, so an interruption leaves an earlier report as it was.
func (r *Report) Save(ctx context.Context, w io.Writer) error {
	contents, err := r.render(ctx)
	if err != nil {
		return err
	}
	written := slices.Sorted(maps.Keys(contents))
	kept, err := files.Commit(r.lab.Out, contents)
	if err != nil {
		return err
	}
	return show.Output[data.Results]{
		Document: func() doc.Document {
			return append(r.digest(), r.receipt(written, kept, files.Others(r.lab.Out, contents))...)
		},
		Object: func() data.Results {
			return data.Of(r.points(labwork.Runs, labwork.Curves, labwork.Overload), r.generator)
		},
		Rows: data.Results.Rows,
	}.Write(w, r.lab.Format)
}

func (r *Report) render(ctx context.Context) (map[string][]byte, error) {
	contents, err := r.sourceFiles()
	if err != nil {
		return nil, err
	}
	var mutex sync.Mutex
	var group errgroup.Group
	group.SetLimit(r.lab.Plan.Workers)
	add := func(name string, write func(io.Writer) error) {
		group.Go(func() error {
			var content bytes.Buffer
			err := ctx.Err()
			if err == nil {
				err = write(&content)
			}
			mutex.Lock()
			defer mutex.Unlock()
			contents[name] = content.Bytes()
			return err
		})
	}
	addData := func(name string, results data.Results) {
		add(name+".json", func(w io.Writer) error { return data.WriteJSON(w, results) })
		add(name+".csv", func(w io.Writer) error { return data.WriteCSV(w, results.Rows()) })
	}

	add("report.pdf", func(w io.Writer) error { return r.document.WritePDF(w, r.lab.Title) })
	add("report.md", r.document.WriteMarkdown)
	for _, block := range r.document {
		if figure, ok := block.(doc.Figure); ok {
			add(doc.FigureFolder+"/"+figure.Name+".png", figure.WritePNG)
			add(doc.FigureFolder+"/"+figure.Name+".svg", figure.WriteSVG)
		}
	}
	for _, q := range r.lab.Questions {
		if a := r.answers[q.Number]; a != nil {
			addData(fmt.Sprintf("q%d", q.Number), data.Of(slices.Concat(a.Points, a.Extra), r.generator))
		}
	}
	if r.appendix != nil {
		addData("appendix", data.OfComparison(r.appendix.Comparison))
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return contents, ctx.Err()
}
