// Package data writes results for programs: JSON and CSV. Neither holds a
// timing, so one build on one kind of processor gives the same bytes for a command.
// Start with [Of], which makes the JSON's objects; csv.go turns those into rows.
package data

import (
	"encoding/json"
	"io"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
)

// Version is that of the JSON format.
const Version = 1

// Number is null in JSON, and empty in CSV, where it does not exist.
type Number float64

func (n Number) exists() bool { return !math.IsNaN(float64(n)) && !math.IsInf(float64(n), 0) }

// MarshalJSON implements json.Marshaler.
func (n Number) MarshalJSON() ([]byte, error) {
	if !n.exists() {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}

func positive(x float64) Number {
	if x > 0 {
		return Number(x)
	}
	return Number(math.NaN())
}

// Results is the object that the simulating commands print.
type Results struct {
	Version   int     `json:"version"`
	Points    []Point `json:"points"`
	Generator []Check `json:"generator,omitempty"`
}

// Point is a study.Point.
type Point struct {
	Name        string  `json:"name"`
	Kind        string  `json:"kind"`
	Engine      *string `json:"engine"`
	Lambda      Number  `json:"lambda"`
	Rho         Number  `json:"rho"`
	K           Number  `json:"K"`
	Servers     Number  `json:"servers"`
	L           Number  `json:"L"`
	C           Number  `json:"C"`
	Mu          Number  `json:"mu"`
	Arrival     string  `json:"arrival,omitempty"`
	Service     string  `json:"service,omitempty"`
	Ticks       *int64  `json:"ticks"`
	TickSeconds Number  `json:"tick_seconds"`
	WarmupTicks *int64  `json:"warmup_ticks"`
	Seed        *uint64 `json:"seed"`
	Stable      *bool   `json:"stable"`
	SteadyState *bool   `json:"steady_state"`
	waiting
	Varied map[string]string `json:"varied,omitempty"`

	Metrics       Metrics        `json:"metrics"`
	Approximation *approximation `json:"approximation,omitempty"`
	Distribution  []Metric       `json:"distribution,omitempty"`
	// MinusEvent is the paired difference from the event engine, in a comparison.
	MinusEvent Metrics    `json:"minus_event,omitempty"`
	MinusFirst Metrics    `json:"minus_first,omitempty"`
	Intervals  []interval `json:"intervals,omitempty"`
	Counts     []counts   `json:"counts"`
	Warnings   []string   `json:"warnings"`
	Advice     []advice   `json:"advice,omitempty"`

	// Poisson has the same metrics for Poisson arrivals, beside recorded ones.
	Poisson Metrics `json:"poisson,omitempty"`

	explained

	total queues.Counters // of all runs, for CSV
}

// Metric is a study.Estimate.
type Metric struct {
	key       string
	Mean      Number   `json:"mean"`
	HalfWidth Number   `json:"half_width"`
	Theory    Number   `json:"theory"`
	Runs      []Number `json:"runs"`
	Rare      *sampled `json:"rare,omitempty"`
	Notes     []string `json:"notes,omitempty"`
}

// sampled is a study.Sampled.
type sampled struct {
	Mean       Number   `json:"mean"`
	HalfWidth  Number   `json:"half_width"`
	Runs       []Number `json:"runs"`
	Cycles     int64    `json:"cycles"`
	Capped     bool     `json:"capped"`
	BelowRange bool     `json:"below_range"`
}

// Metrics is an object whose keys keep their order.
type Metrics []Metric

// MarshalJSON implements json.Marshaler.
func (ms Metrics) MarshalJSON() ([]byte, error) {
	out := []byte("{")
	for i, m := range ms {
		value, err := json.Marshal(m)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			out = append(out, ',')
		}
		out = append(append(out, `"`+m.key+`":`...), value...)
	}
	return append(out, '}'), nil
}

type approximation struct {
	Method string `json:"method"`
	EN     Number `json:"en"`
	ENq    Number `json:"enq"`
	ET     Number `json:"et_seconds"`
}

type counts struct {
	Arrived     int64  `json:"arrived"`
	Departed    int64  `json:"departed"`
	Lost        int64  `json:"lost"`
	Remaining   int64  `json:"remaining"`
	MaxInSystem int64  `json:"max_in_system"`
	Abandoned   *int64 `json:"abandoned,omitempty"`
	// Where a station pushes out, Lost is the sum of these two.
	Refused *int64 `json:"refused,omitempty"`
	Evicted *int64 `json:"evicted,omitempty"`
}

// Of converts results.
func Of(points []study.Point, generator random.Checks) Results {
	r := Results{Version: Version, Points: make([]Point, len(points)), Generator: Checks(generator)}
	for i := range points {
		r.Points[i] = pointOf(&points[i])
	}
	return r
}

// OfComparison gives, for each queue, a point for each tick length and then the
// event engine's.
func OfComparison(c study.Comparison) Results {
	r := Of(nil, c.Event.Generator)
	for i := range c.Event.Points {
		event := &c.Event.Points[i]
		for _, results := range c.Ticks {
			p := pointOf(&results.Points[i])
			for _, m := range event.Metrics {
				p.MinusEvent = append(p.MinusEvent, metricOf(m.Key(), results.Points[i].Of(m).Minus(event.Of(m))))
			}
			r.Points = append(r.Points, p)
		}
		r.Points = append(r.Points, pointOf(event))
	}
	return r
}

func pointOf(p *study.Point) Point {
	out := Point{
		Name: p.Name, Kind: p.Kind.String(), Lambda: Number(p.Lambda), Rho: Number(p.Rho),
		K: positive(p.Capacity.Float()), Servers: positive(p.Servers.Float()),
		L: positive(p.Model.Link.L), C: positive(p.Model.Link.C), Mu: positive(0), TickSeconds: positive(0),
		Intervals: intervalsOf(p), Counts: []counts{}, total: p.Total(), waiting: waitingOf(p), Advice: adviceOf(p),
	}
	out.Varied = variedOf(p)
	if p.Kind == study.Queue {
		out.Mu = Number(queues.Tidy(1 / p.Model.Service.Mean()))
		out.Arrival, out.Service = p.Model.Gaps.String(), p.Model.Service.String()
	}
	if p.Counts != nil {
		out.Engine, out.Seed = new(p.Engine.String()), &p.Seed
		out.Ticks, out.TickSeconds, out.WarmupTicks = &p.Ticks, Number(p.Tick), &p.Warmup
	}
	if !p.Undecided || !p.SteadyState { // the runs may have shown growth
		out.SteadyState = &p.SteadyState
	}
	out.Stable, out.Metrics, out.Distribution, out.Warnings = findingsOf(p)
	out.Poisson = poissonOf(p)
	out.explained = explainedOf(p.Explanation)
	if a := p.Approximation; a != nil {
		en, enq, et := Number(a.Get(queues.EN)), Number(a.Get(queues.ENq)), Number(a.Get(queues.ET))
		out.Approximation = &approximation{"Allen-Cunneen", en, enq, et}
	}
	for _, c := range p.Counts {
		run := counts{
			Arrived: c.Arrived, Departed: c.Departed, Lost: c.Lost, Remaining: c.Remaining, MaxInSystem: c.MaxInSystem,
			Abandoned: abandonedIn(p, c),
		}
		if slices.Contains(p.Metrics, queues.PEvict) {
			run.Refused, run.Evicted = new(c.Lost-c.Evicted), new(c.Evicted)
		}
		out.Counts = append(out.Counts, run)
	}
	return out
}

// findingsOf converts what a point of any kind has.
func findingsOf(p *study.Point) (stable *bool, metrics Metrics, distribution []Metric, warnings []string) {
	if p.Verdict.Judged {
		stable = new(p.Verdict.Stable())
	}
	for i, m := range p.Metrics {
		metrics = append(metrics, metricOf(m.Key(), p.Estimates[i]))
		metrics[i].Notes = notesOn(p, m)
	}
	for _, e := range p.Occupancy {
		distribution = append(distribution, metricOf("", e))
	}
	warnings = []string{} // [] in JSON, not null
	for _, w := range p.Warnings {
		warnings = append(warnings, w.Text)
	}
	return stable, metrics, distribution, warnings
}

func metricOf(key string, e study.Estimate) Metric {
	m := Metric{key: key, Mean: Number(e.Mean), HalfWidth: Number(e.HalfWidth), Theory: Number(e.Exact)}
	m.Runs = numbers(e.Runs)
	if s := e.Sampled; s != nil {
		m.Rare = &sampled{Number(s.Mean), Number(s.HalfWidth), numbers(s.Runs), s.Cycles, s.Capped, s.BelowRange}
	}
	return m
}

func numbers(xs []float64) []Number {
	out := make([]Number, len(xs))
	for i, x := range xs {
		out[i] = Number(x)
	}
	return out
}

func (ms Metrics) find(key string) Metric {
	if i := slices.IndexFunc(ms, func(m Metric) bool { return m.key == key }); i >= 0 {
		return ms[i]
	}
	return Metric{Mean: positive(0), HalfWidth: positive(0), Theory: positive(0)}
}

// WriteJSON writes one indented object.
func WriteJSON[T any](w io.Writer, object T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(object)
}
