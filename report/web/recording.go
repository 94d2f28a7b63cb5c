package web

import (
	"fmt"
	"iter"
	"math"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// recording is a run for the Watch view to play: the engine's log, and the exact
// values to hold it against. page/js/watch/replay.js reads it.
type recording struct {
	Title    string       `json:"title"`
	Notes    []string     `json:"notes,omitempty"`
	Capacity queues.Count `json:"capacity,omitempty"` // absent if there is no limit

	Tick    float64 `json:"tick"`    // seconds
	Ticks   int64   `json:"ticks"`   // that the log covers
	Gap     float64 `json:"gap"`     // the mean, in ticks
	Service float64 `json:"service"` // in ticks

	Exact        map[string]float64 `json:"exact"`                  // by the metrics' keys, where they exist
	Distribution []float64          `json:"distribution,omitempty"` // the exact P(N = n)
	Log          columns            `json:"log"`
}

// columns is a log by columns, so that JSON does not repeat the names for every entry.
type columns struct {
	Event         []string `json:"event"`
	Tick          []int64  `json:"tick"`
	Packet        []int64  `json:"packet"`
	InSystem      []int64  `json:"inSystem"`
	NextArrival   []int64  `json:"nextArrival"`
	NextDeparture []int64  `json:"nextDeparture"`
}

func (c *columns) add(entry queues.LogEntry) {
	c.Event = append(c.Event, entry.Kind.String())
	c.Tick = append(c.Tick, entry.Tick)
	c.Packet = append(c.Packet, entry.Packet)
	c.InSystem = append(c.InSystem, entry.InSystem)
	c.NextArrival = append(c.NextArrival, entry.NextArrival)
	c.NextDeparture = append(c.NextDeparture, entry.NextDeparture)
}

// record takes a log down to its end, or to the limit of packets.
func record(log iter.Seq2[queues.LogEntry, error], exact *study.Point) (*recording, error) {
	r := describe(exact)
	for entry, err := range log {
		if err != nil {
			return nil, err
		}
		if entry.Packet > maxWatched {
			if entry.Tick <= 1 {
				return nil, request.FieldError{Field: "tick", Err: fmt.Errorf(
					"the first tick has over %s packets, which is all that Watch holds: shorten the tick",
					show.Count(maxWatched))}
			}
			r.cutBefore(entry.Tick, exact.Length)
			break
		}
		r.Log.add(entry)
	}
	return r, nil
}

// cutBefore ends the recording with the last tick that it holds whole. The page
// plays no entry beyond that.
func (r *recording) cutBefore(tick int64, run queues.Length) {
	r.Ticks = tick - 1
	shown := queues.Length{Tick: run.Tick, Ticks: r.Ticks}
	r.Notes = append(r.Notes, fmt.Sprintf("Watch holds %s packets, which is the first %s of this run of %s. "+
		"The command is for that part.",
		show.Count(maxWatched), queues.Duration(shown.Seconds()), queues.Duration(run.Seconds())))
}

// describe makes a recording with all but its log.
func describe(exact *study.Point) *recording {
	m := exact.Model
	r := &recording{
		Tick: exact.Tick, Ticks: exact.Ticks, Exact: map[string]float64{},
		Gap: min(m.Gaps.Mean()/exact.Tick, study.MaxTicks), Service: min(m.Service.Mean()/exact.Tick, study.MaxTicks),
	}
	service := "service"
	if m.Service.Variance() > 0 {
		service = "mean service"
	}
	r.Title = fmt.Sprintf("%s at ρ = %s, with a %s of %s = %s", m.Name(), show.Short(m.Rho()), service,
		queues.Duration(m.Service.Mean()), show.Amount(m.Service.Mean()/exact.Tick, "tick"))
	if m.Finite() {
		r.Capacity = m.Capacity
	}
	for _, metric := range []queues.Metric{queues.EN, queues.ET, queues.PIdle, queues.PLoss} {
		if x := exact.Of(metric).Exact; isFinite(x) {
			r.Exact[metric.Key()] = x
		}
	}
	for _, share := range exact.Occupancy {
		if !isFinite(share.Exact) {
			break
		}
		r.Distribution = append(r.Distribution, share.Exact)
	}
	for _, warning := range exact.Warnings {
		if warning.Topic == study.NoFormula { // which would send the reader to the run command
			warning.Text = "No formula covers this queue, so there are no exact values to compare with."
		}
		r.Notes = append(r.Notes, doc.Plain(warning.Text))
	}
	return r
}

// isFinite reports whether JSON can hold x.
func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
