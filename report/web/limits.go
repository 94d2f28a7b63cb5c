package web

import (
	"errors"
	"fmt"
	"math"
	"time"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/show"
)

// The page's limits keep a slip of the finger from tying up a laptop. The command
// line's are far wider. docs/page.md lists them, with those in configs/command/form.go.
const (
	maxJobs       = 4                // at once, from all tabs together
	maxJobTime    = 10 * time.Minute // the lab takes seconds
	maxJobPackets = 5e9              // several times the whole lab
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
// It advises the longest round length that fits, for the field that holds the length.
func checkSize(job study.Job, times int, lengthField string) error {
	var packets, perSecond float64
	for _, setup := range job.Setups {
		rate := setup.Model.Lambda() * float64(job.Runs*times)
		packets, perSecond = packets+rate*setup.Seconds(), perSecond+rate
	}
	if packets <= maxJobPackets {
		return checkBacklog(job, lengthField)
	}
	err := fmt.Errorf("the job would handle %s packets, above the page's limit of %s: "+
		"shorten %s, or use the command line", show.Digits(packets, 5), show.Digits(maxJobPackets, 1), lengthField)
	longest := maxJobPackets / perSecond
	decade := math.Pow10(int(math.Floor(math.Log10(longest))))
	fits := setLength(lengthField, queues.Tidy(math.Floor(longest/decade)*decade))
	return request.FieldError{Field: lengthField, Err: advisedError{err, fits}}
}

// checkBacklog gives a button to the one limit of the command line that a job on the
// page can reach: that on the packets in an overloaded queue.
func checkBacklog(job study.Job, lengthField string) error {
	tooLong, ok := errors.AsType[study.TooLongError](job.Check())
	if !ok {
		return nil
	}
	err := fmt.Errorf("more than %s packets would wait, which is the limit: shorten %s",
		show.Count(queues.MaxBacklog), lengthField)
	return request.FieldError{Field: lengthField, Err: advisedError{err, setLength(lengthField, tooLong.Seconds)}}
}

// checkTick refuses a tick in which too many packets would arrive.
func checkTick(setup queues.Setup, tick float64, mend advice) error {
	packets := setup.Model.Lambda() * tick
	if packets <= maxInATick {
		return nil
	}
	err := fmt.Errorf("%s packets would arrive in one tick, above the page's limit of %d: shorten the tick",
		show.Short(packets), maxInATick)
	return request.FieldError{Field: "tick", Err: advisedError{err, mend}}
}
