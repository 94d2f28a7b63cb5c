package configs

import (
	"slices"
	"strconv"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/typed"
	"queuelab/queues"
	"queuelab/queues/study"
)

// Format is a form of output.
type Format int

// The formats.
const (
	Table Format = iota
	CSV
	JSON
	Markdown
)

func (f Format) String() string { return [...]string{"table", "csv", "json", "markdown"}[f] }

var parseFormat = oneOf(Table, CSV, JSON, Markdown)

// Request is a job, and how to show its results.
type Request struct {
	study.Job
	Format Format
	Swept  []Axis          // the parameters that have several values
	Ticks  []float64       // the tick lengths to compare
	Plot   string          // a file to draw in, or ""
	Graphs []queues.Metric // what to draw; none for the usual
}

// Run reads the run command.
func Run(c *cli.Context) (Request, error) {
	p := fromFlags(c)
	p.takeArguments(c.Args().Slice())
	return p.request()
}

// Sweep reads the sweep and theory commands.
func Sweep(c *cli.Context) (Request, error) { return fromLists(c).request() }

func fromLists(c *cli.Context) *params {
	p := fromFlags(c)
	p.many = true
	p.refuseArguments(c)
	p.exclude(pFile, pPlot, "a scenario has no curve to draw")
	return p
}

// Compare reads the compare command.
func Compare(c *cli.Context) (Request, error) {
	p := fromLists(c)
	ticks := get(p, pTick, func(text string) ([]float64, error) {
		return typed.List(text, study.MaxPoints, typed.Seconds, typed.Seconds.Positive)
	})
	if p.err != nil {
		return Request{}, p.err
	}
	slices.Sort(ticks)
	p.texts[pTick] = strconv.FormatFloat(ticks[0], 'g', -1, 64)
	r, err := p.request()
	if err != nil {
		return r, err
	}
	r.Ticks, r.Rare = slices.Compact(ticks), false // a comparison is of what the engines count
	total := 0.0
	for _, tick := range r.Ticks {
		total += r.Job.Ticks() * ticks[0] / tick
	}
	switch longest := r.Ticks[len(r.Ticks)-1]; {
	case r.Engine == queues.Event && p.has(pEngine):
		p.fail(pEngine, "--engine: compare always runs event; give tick or skip for the other side")
	case longest > r.Setups[0].Seconds():
		p.fail(pTick, "--tick: %s is longer than the run: give a shorter tick or a longer -T", queues.Duration(longest))
	case len(r.Ticks)*len(r.Setups) > study.MaxPoints || r.Plot != "" && len(r.Ticks) > 1 && len(r.Setups) > maxCurves:
		p.fail(pTick, "--tick: %d ticks for %d queues are too many (100,000 points; %d queues in a plot): use fewer", len(r.Ticks), len(r.Setups), maxCurves)
	}
	r.Engine = p.engine(total)
	return r, p.err
}

func (p *params) request() (Request, error) {
	var r Request
	var models []queues.Model
	var scenario *queues.Scenario
	if p.has(pFile) {
		scenario, models = p.scenario(), []queues.Model{{}}
	} else {
		models, r.Swept = p.grid()
	}
	length := p.length()
	for _, m := range models {
		r.Setups = append(r.Setups, queues.Setup{Model: m, Scenario: scenario, Length: length})
	}
	r.Plan, r.Format, r.Graphs = p.plan(), get(p, pFormat, parseFormat), get(p, pGraphs, parseMetrics)
	r.Detail = r.Detail || slices.ContainsFunc(r.Graphs, needsDetail)
	r.Rare = p.rare(len(r.Setups) <= mostSampledPoints)
	if p.err != nil {
		return r, p.err
	}

	r.Engine = p.engineFor(r.Job)
	r.Plot = get(p, pPlot, r.checkPlot)
	return r, p.err
}
