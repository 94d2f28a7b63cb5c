package request

import (
	"context"
	"fmt"

	"queuelab/queues"
	"queuelab/queues/replay"
)

// LogCheck is the check command, for a student's event log.
type LogCheck struct {
	replay.Job
	Name       string
	Runs       [][]replay.Event
	Assignment string  // a sentence
	Tick       float64 // seconds
	// Unit is the seconds that a 1 in the log is worth. If UnitIsAssumed, the log does not say so itself.
	Unit          float64
	UnitIsAssumed bool
	LeftOut       int // the lines that hold no event of a packet
	Format        Format
}

// Compare plays the log's arrivals through our model. It asks for the unit if the assumed one makes no sense.
func (c LogCheck) Compare(ctx context.Context) (replay.Result, error) {
	const farOff = 30 // about halfway to the next unit, which is 1000 times as large
	r, err := c.Job.Compare(ctx, c.Runs)
	ratio := r.Services.Mean / c.Service
	if err == nil && c.UnitIsAssumed && !r.Passed() && ratio > 0 && max(ratio, 1/ratio) > farOff {
		err = fmt.Errorf("%s does not name its unit of time. If 1 means %s, a service takes %s and not %s. "+
			"Which unit is it? Add --time-unit with ticks, s, ms or us", c.Name,
			queues.Duration(c.Unit), queues.Duration(r.Services.Mean*c.Tick), queues.Duration(c.Service*c.Tick))
	}
	return r, err
}
