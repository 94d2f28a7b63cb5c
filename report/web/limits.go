package web

import (
	"fmt"
	"time"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/show"
)

// The page's limits keep a slip of the finger from tying up a laptop. The command
// line's are far wider. docs/page.md lists them.
const (
	maxJobs       = 4                // at once, from all tabs together
	maxJobTime    = 10 * time.Minute // the lab takes seconds
	maxJobPackets = 5e9              // several times the whole lab
	maxRuns       = 100              // each is a row of the table
	maxWatched    = 20_000           // packets, whose log of about 2 MB goes to the browser
	maxInATick    = 1000             // packets, on average. A run cannot be stopped within a tick.
	maxFieldBytes = 500
)

// uploadLimits are also given to the page, which checks them before it sends.
var uploadLimits = struct{ Megabytes, Files int }{Megabytes: 20, Files: 500}

var (
	errBusy = fmt.Errorf("%d jobs are running, which is the limit: wait for one to end, or close its tab", maxJobs)
	errSlow = fmt.Errorf("the job was stopped at the page's limit of %.0f minutes: shorten it, or use the command line",
		maxJobTime.Minutes())
	errTooLarge = fmt.Errorf("the upload is over the page's limit of %d MB in %d files: "+
		"send fewer, or use the command line", uploadLimits.Megabytes, uploadLimits.Files)
)

// checkSize refuses a job that is too large for the page, if it is run so many times.
func checkSize(job study.Job, times int) error {
	packets := 0.0
	for _, setup := range job.Setups {
		if err := checkTick(setup.Model, setup.Tick); err != nil {
			return err
		}
		packets += setup.Model.Lambda() * setup.Seconds() * float64(job.Runs*times)
	}
	switch {
	case job.Runs > maxRuns:
		return request.FieldError{Field: "runs", Err: fmt.Errorf(
			"%d runs are above the page's limit of %d: ask for fewer, or use the command line", job.Runs, maxRuns)}
	case packets > maxJobPackets:
		size, limit := show.Digits(packets, 5), show.Digits(maxJobPackets, 1)
		return fmt.Errorf("the job would handle %s packets, above the page's limit of %s: "+
			"shorten the runs, lower λ, or use the command line", size, limit)
	}
	return nil
}

func checkTick(m queues.Model, tick float64) error {
	if packets := m.Lambda() * tick; packets > maxInATick {
		return request.FieldError{Field: "tick", Err: fmt.Errorf(
			"%s packets would arrive in one tick, above the page's limit of %d: shorten the tick or lower λ",
			show.Short(packets), maxInATick)}
	}
	return nil
}
