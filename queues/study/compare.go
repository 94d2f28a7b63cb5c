package study

import (
	"context"
	"errors"
	"math"
	"slices"

	"queuelab/queues"
)

// Comparison is the same queues in continuous time and at several tick lengths.
type Comparison struct {
	Event Results
	Ticks []Results // one for each tick length, with points in the order of Event's
}

// Compare runs the job on the event engine, and then on its own engine with
// each tick length. The event runs settle each point's length, so that the
// runs pair up.
func (r Runner) Compare(ctx context.Context, job Job, ticks []float64) (Comparison, error) {
	isNetwork := func(s queues.Setup) bool { return s.Scenario != nil || s.Cells != nil }
	isNoTick := func(seconds float64) bool { return !(seconds > 0) }
	if slices.ContainsFunc(job.Setups, isNetwork) || slices.ContainsFunc(ticks, isNoTick) {
		return Comparison{}, errors.New("a comparison needs single queues, and tick lengths above 0")
	}
	job.comparing = true
	continuous := job
	continuous.Engine = queues.Event
	event, err := r.Run(ctx, continuous)
	if err != nil {
		return Comparison{}, err
	}
	c := Comparison{Event: event}
	job.UntilStable, job.Precision, job.Rule = false, 0, RunToRun
	for _, tick := range ticks {
		job.Setups = nil
		for i, p := range event.Points {
			if job.Packets > 0 { // the point has the time that they took, which may be less than on ticks
				p.Length = continuous.Setups[i].WithDefaults().Length
			}
			length := queues.Length{Tick: tick, Ticks: int64(min(math.Round(p.Seconds()/tick), MaxTicks))}
			job.Setups = append(job.Setups, queues.Setup{Model: p.Model, Length: length})
		}
		results, err := r.Run(ctx, job)
		if err != nil {
			return Comparison{}, err
		}
		c.Ticks = append(c.Ticks, results)
	}
	return c, nil
}
