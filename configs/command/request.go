package command

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/configs/scenarios"
	"queuelab/queues"
	"queuelab/queues/study"
)

// mostSampledPoints is the largest job whose rare probabilities are sampled
// without being asked for. Each can take a good part of a second.
const mostSampledPoints = 500

// Run reads the run command.
func Run(c *cli.Context) (request.Simulation, error) {
	p := fromFlags(c)
	refuseMisplaced(p, c)
	takeArguments(p, c.Args().Slice())
	r, err := readRequest(p)
	if err == nil && r.Graphs != nil && r.Every == 0 {
		err = errors.New(`--graphs: run draws its metrics against time. Give --graphs distribution, ` +
			`or add --every, or use "queuelab sweep" to draw a metric against the load`)
	}
	return r, err
}

// Sweep reads the sweep and theory commands.
func Sweep(c *cli.Context) (request.Simulation, error) { return readSweep(fromLists(c)) }

func fromLists(c *cli.Context) *param.Set {
	p := fromFlags(c)
	p.Lists = true
	refuseArguments(p, c)
	return p
}

// Compare reads the compare command.
func Compare(c *cli.Context) (request.Simulation, error) {
	p := fromLists(c)
	if slices.ContainsFunc(waitingGroup.names, p.Has) {
		p.Fail(nil, `compare needs a tick engine, which cannot simulate patience, a service level or a finite `+
			`population: use "queuelab run" or "queuelab sweep"`)
	}
	ticks := param.Get(p, param.Tick, func(text string) ([]float64, error) {
		return typed.List(text, study.MaxPoints, typed.Seconds, typed.Seconds.Positive)
	})
	if p.Err() != nil {
		return request.Simulation{}, p.Err()
	}
	slices.Sort(ticks)
	p.Put(param.Tick, strconv.FormatFloat(ticks[0], 'g', -1, 64))
	r, err := readRequest(p)
	if err != nil {
		return r, err
	}
	r.Ticks, r.Rare = slices.Compact(ticks), false // a comparison is of what the engines count
	total := 0.0
	for _, tick := range r.Ticks {
		total += r.Job.Ticks() * ticks[0] / tick
	}
	tooManyCurves := r.Plot != "" && len(r.Ticks) > 1 && len(r.Setups) > param.MaxCurves
	switch longest := r.Ticks[len(r.Ticks)-1]; {
	case r.Distribution:
		p.Fail(graphsFlag, `--graphs: compare draws metrics. "queuelab sweep" draws the distribution of N`)
	case r.Engine == queues.Event && p.Has(param.Engine):
		p.Fail(param.Engine, "--engine: compare always runs event. Give tick or skip, to compare with it")
	case longest > r.Setups[0].Seconds():
		p.Fail(param.Tick, "--tick: %s is longer than the run: give a shorter tick or a longer -T",
			queues.Duration(longest))
	case len(r.Ticks)*len(r.Setups) > study.MaxPoints || tooManyCurves:
		p.Fail(param.Tick, "--tick: %d tick lengths for %d queues are too many "+
			"(the limits are 100,000 points, and %d queues in a plot): use fewer",
			len(r.Ticks), len(r.Setups), param.MaxCurves)
	}
	r.Engine = param.ReadEngine(p, total)
	return r, p.Err()
}

func readRequest(p *param.Set) (request.Simulation, error) {
	var r request.Simulation
	var models []queues.Model
	var scenario *queues.Scenario
	lengthWasTyped, warmupWasTyped := hasLength(p), p.Has(param.Warmup)
	overrideWarmup(p)
	if p.Has(param.File) {
		scenario, models = scenarios.Read(p), []queues.Model{{}}
	} else {
		models, r.Swept = param.ReadGrid(p)
	}
	r.Per = periodOf(p)
	length := param.ReadLength(p)
	for _, m := range models {
		r.Setups = append(r.Setups, queues.Setup{Model: m, Scenario: scenario, Length: length})
	}
	r.Plan = param.ReadPlan(p)
	r.Format = param.Get(p, formatFlag, parseFormat)
	r.Explain, r.Plan.Per = readExplain(p, r.Format), unitOfRates(r.Per, r.Format)
	r.Warn = p.Warn
	readGraphs(p, &r)
	checkWaitingGraphs(p, r)
	checkIntervalGraphs(p, r.Graphs)
	if r.Every = param.Get(p, param.Every, typed.Seconds.Positive); r.Every > 0 && !warmupWasTyped {
		r.Warmup, r.AutoWarmup = 0, false // a scenario's own warm-up would hide its start
	}
	r.Rare = p.OnOr(param.Rare, len(r.Setups) <= mostSampledPoints && r.Every == 0)
	if p.Err() != nil {
		return r, p.Err()
	}

	readPackets(p, &r.Job, lengthWasTyped)
	playRecordings(p, &r.Job)
	r.Engine = engineFor(p, r.Job)
	r.Plot = param.Get(p, plotFlag, func(path string) (string, error) {
		if r.Every > 0 || r.Distribution {
			return checkPlot(path, len(r.Setups))
		}
		return checkPlot(path, param.CountCurves(r.Setups, r.Swept))
	})
	r.Log = readLog(p, r)
	return r, p.Err()
}

// checkIntervalGraphs refuses a graph of a metric that an interval does not have.
func checkIntervalGraphs(p *param.Set, graphs []queues.Metric) {
	for _, m := range graphs {
		if p.Has(param.Every) && !slices.Contains(study.IntervalMetrics(), m) {
			p.Fail(graphsFlag, "--graphs: --every does not measure %s: choose from en, enq, et, p_idle, p_loss, "+
				"throughput and n_at_end", m.Key())
		} else if m == queues.NAtEnd && !p.Has(param.Every) {
			p.Fail(graphsFlag, "--graphs: n_at_end is measured in intervals: add --every, as in --every 20ms")
		}
	}
}

// periodOf is the time in which λ was typed, or else μ.
func periodOf(p *param.Set) (per request.Period) {
	per.Name, per.Seconds = typed.Period(cmp.Or(p.Text(param.Lambda), p.Text(param.Mu), p.FirstRate))
	return per
}
