package data

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"queuelab/queues"
	"queuelab/queues/cells"
	"queuelab/queues/study"
)

// Cells is the object that the cells command prints.
type Cells struct {
	Version   int         `json:"version"`
	Points    []cellPoint `json:"points"`
	Generator []Check     `json:"generator"`
}

type cellPoint struct {
	Kind        string `json:"kind"`
	Grid        string `json:"grid"`
	Shape       string `json:"shape"`
	Side        Number `json:"side_m"`
	Channels    Number `json:"channels"`
	Guard       Number `json:"guard"`
	Lambda      Number `json:"lambda"`
	Service     string `json:"service"`
	Erlangs     Number `json:"erlangs"`
	Speed       Number `json:"speed_mps"`
	Motion      string `json:"motion"`
	Alpha       Number `json:"alpha"`
	SpeedSD     Number `json:"speed_sd_mps"`
	DirectionSD Number `json:"direction_sd"`
	Step        Number `json:"step_seconds"`

	Seconds Number `json:"seconds"`
	Warmup  Number `json:"warmup_seconds"`
	Seed    uint64 `json:"seed"`
	Stable  *bool  `json:"stable"`

	Metrics       Metrics     `json:"metrics"`
	Approximation *fixedPoint `json:"approximation,omitempty"`
	Distribution  []Metric    `json:"distribution,omitempty"`
	Counts        []calls     `json:"counts"`
	Warnings      []string    `json:"warnings"`
	Advice        []advice    `json:"advice,omitempty"`

	approximate []Number // in the order of Metrics, for CSV
}

type fixedPoint struct {
	Method    string `json:"method"`
	Block     Number `json:"p_block"`
	Fail      Number `json:"p_handover_fail"`
	Drop      Number `json:"p_drop"`
	Handovers Number `json:"handovers_per_call"`
	Busy      Number `json:"busy"`
}

// calls is one run's counts: new + carried = blocked + dropped + completed + remaining.
type calls struct {
	New       int64 `json:"new"`
	Carried   int64 `json:"carried"`
	Blocked   int64 `json:"blocked"`
	Dropped   int64 `json:"dropped"`
	Completed int64 `json:"completed"`
	Remaining int64 `json:"remaining"`
	Handovers int64 `json:"handovers"`
}

var callColumns = []string{"new", "carried", "blocked", "dropped", "completed", "remaining", "handovers"}

func (c calls) inColumns() []int64 {
	return []int64{c.New, c.Carried, c.Blocked, c.Dropped, c.Completed, c.Remaining, c.Handovers}
}

// OfCells converts the results of cells.
func OfCells(r study.Results) Cells {
	out := Cells{Version: Version, Generator: Checks(r.Generator)}
	for i := range r.Points {
		out.Points = append(out.Points, cellPointOf(&r.Points[i]))
	}
	return out
}

func cellPointOf(p *study.Point) cellPoint {
	m, none := p.Cells.(cells.Model), Number(math.NaN())
	warmup := queues.Length{Ticks: p.Warmup, Tick: p.Tick}
	out := cellPoint{
		Kind: p.Kind.String(), Grid: m.Grid.String(), Shape: m.Grid.Shape.String(), Side: Number(m.Grid.Side),
		Channels: Number(m.Channels.Float()), Guard: Number(m.Guard),
		Lambda: Number(m.Lambda), Service: m.Length.String(), Erlangs: Number(m.Erlangs()),
		Speed: Number(m.Speed), Motion: "straight", Alpha: none, SpeedSD: none, DirectionSD: none, Step: none,
		Seconds: Number(p.Seconds()), Warmup: Number(warmup.Seconds()), Seed: p.Seed, Advice: adviceOf(p),
	}
	if g := m.GaussMarkov; g != nil {
		out.Motion, out.Alpha, out.Step = "gauss-markov", Number(g.Alpha), Number(g.Step)
		out.SpeedSD, out.DirectionSD = Number(g.SpeedSD), Number(g.DirectionSD)
	}
	out.Stable, out.Metrics, out.Distribution, out.Warnings = findingsOf(p)
	for _, metric := range p.Metrics {
		out.approximate = append(out.approximate, Number(p.Approximation.Get(metric)))
	}
	if p.Approximation != nil {
		of := func(m queues.Metric) Number { return Number(p.Approximation.Get(m)) }
		out.Approximation = &fixedPoint{
			Method: "fixed point", Block: of(queues.PBlock), Fail: of(queues.PHandoverFail), Drop: of(queues.PDrop),
			Handovers: of(queues.HandoversPerCall), Busy: of(queues.BusyChannels),
		}
	}
	for _, c := range p.Counts {
		out.Counts = append(out.Counts, calls{
			New: c.Arrived - c.Carried, Carried: c.Carried, Blocked: c.Lost, Dropped: c.Dropped,
			Completed: c.Departed - c.Dropped, Remaining: c.Remaining, Handovers: c.Handovers,
		})
	}
	return out
}

// Rows is the results as CSV, a row a point. The counts are summed over the runs.
func (r Cells) Rows() [][]string {
	header := []string{
		"kind", "grid", "shape", "side_m", "channels", "guard", "lambda", "service", "erlangs", "speed_mps", "motion",
		"alpha", "speed_sd_mps", "direction_sd", "step_seconds", "seconds", "warmup_seconds", "runs", "seed", "stable",
	}
	for _, m := range r.Points[0].Metrics {
		header = append(append(header, metricColumns(m.key)...), m.key+"_approximation")
	}
	rows := [][]string{slices.Concat(header, callColumns, []string{"warnings", "notes"})}
	for _, p := range r.Points {
		rows = append(rows, p.row())
	}
	return rows
}

func (p cellPoint) row() []string {
	row := []string{
		p.Kind, p.Grid, p.Shape, p.Side.String(), p.Channels.String(), p.Guard.String(),
		p.Lambda.String(), Text(p.Service), p.Erlangs.String(), p.Speed.String(), p.Motion,
		p.Alpha.String(), p.SpeedSD.String(), p.DirectionSD.String(), p.Step.String(),
		p.Seconds.String(), p.Warmup.String(), strconv.Itoa(len(p.Counts)), optional(&p.Seed), optional(p.Stable),
	}
	for i, m := range p.Metrics {
		row = append(append(row, m.cells()...), p.approximate[i].String())
	}
	for column := range callColumns {
		var sum int64
		for _, run := range p.Counts {
			sum += run.inColumns()[column]
		}
		row = append(row, strconv.FormatInt(sum, 10))
	}
	return append(row, Text(strings.Join(p.Warnings, " ")), p.Metrics.notes())
}
