// A browser has no terminal, and the progress bar would bring net/http into the static site.

//go:build !js

package report

import (
	"context"
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/show"
)

// Watch is called as a job starts. It points out a long job on the tick engine,
// and at a terminal returns a progress bar, else nil. Call stop when the job ends.
func Watch(stderr io.Writer, job study.Job) (progress study.Progress, stop func()) {
	const long = 2e9 // ticks: a second or more
	if job.Engine == queues.Tick && job.Ticks() >= long && job.Check() == nil {
		_, _ = fmt.Fprintln(stderr, "The tick engine visits every tick. --engine skip gives the same digits at once.")
		warnOfUnits(stderr, job)
	}
	if file, ok := stderr.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		return nil, func() {}
	}
	b, stopped := new(bar), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() { b.draw(stderr, stopped) })
	return b, func() {
		close(stopped)
		drawing.Wait()
	}
}

// warnOfUnits says ahead of a long wait what the results would say after it.
func warnOfUnits(stderr io.Writer, job study.Job) {
	job.Setups, job.Detail = job.Setups[:1], false
	exact, _ := study.Exact(context.Background(), job)
	for _, warning := range exact.Points[0].Warnings {
		if warning.Topic == study.WrongUnit {
			Tell(stderr, "Warning: "+warning.Text)
		}
	}
}

// bar shows a job's progress at a terminal.
type bar struct{ show.Meter }

// draw shows nothing for work that ends within half a second.
func (b *bar) draw(w io.Writer, stopped <-chan struct{}) {
	const steps, patience = 1000, 500 * time.Millisecond
	start := time.Now()
	drawn := progressbar.NewOptions(steps, progressbar.OptionSetWriter(w), progressbar.OptionSetWidth(36),
		progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
	defer func() { _ = drawn.Clear() }()
	for wait := patience; ; wait = patience / 4 {
		select {
		case <-stopped:
			return
		case <-time.After(wait):
		}
		share := min(b.Share(), almostDone)
		_ = drawn.Set(int(steps * share))
		drawn.Describe(timeInWords(share, time.Since(start)))
	}
}

// almostDone is the most that is shown: the bar is never full while the job still runs.
const almostDone = 0.999

// timeInWords is the time left. Before and after the work that is counted there is no
// telling, as while a large network is solved, so it is then the time taken.
func timeInWords(share float64, taken time.Duration) string {
	const longest = 1e18 // nanoseconds, which a Duration can hold
	if share == 0 || share >= almostDone {
		return fmt.Sprintf("%6v so far", taken.Round(time.Second))
	}
	left := time.Duration(min(float64(taken)*(1-share)/share, longest))
	return fmt.Sprintf("%8v left", left.Round(time.Second))
}
