package configs

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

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

const (
	// tickBudget is the most ticks that the default engine will visit one by one.
	tickBudget = 3e10
	maxCurves  = 12
)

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
	r.Ticks = slices.Compact(ticks)
	total := 0.0
	for _, tick := range r.Ticks {
		total += r.Job.Ticks() * ticks[0] / tick
	}
	switch longest := r.Ticks[len(r.Ticks)-1]; {
	case r.Engine == queues.Event:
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
	length := p.length(get(p, pTick, typed.Seconds.Positive))
	for _, m := range models {
		r.Setups = append(r.Setups, queues.Setup{Model: m, Scenario: scenario, Length: length})
	}
	r.Plan, r.Format, r.Graphs = p.plan(), get(p, pFormat, parseFormat), get(p, pGraphs, parseMetrics)
	r.Detail = r.Detail || slices.ContainsFunc(r.Graphs, needsDetail)
	if p.err != nil {
		return r, p.err
	}

	r.Engine = p.engine(r.Job.Ticks())
	if _, single := r.Setups[0].Queue(); !single {
		if p.has(pEngine) && r.Engine != queues.Event {
			p.fail(pEngine, "--engine %v models one FIFO queue, and this scenario has more to it: leave --engine out, or give --engine event", r.Engine)
		}
		r.Engine = queues.Event
	}
	r.Plot = get(p, pPlot, r.checkPlot)
	return r, p.err
}

// engine is the one asked for, or the default for a job of so many ticks.
func (p *params) engine(ticks float64) queues.EngineName {
	if !p.has(pEngine) && ticks > tickBudget {
		return queues.Skip
	}
	return get(p, pEngine, oneOf(queues.Tick, queues.Skip, queues.Event))
}

// length reads -n or -T.
func (p *params) length(tick float64) queues.Length {
	p.exclude(pTicks, pTime, "each sets the length of a run")
	name := pTime
	if p.has(pTicks) {
		name = pTicks
	}
	return queues.Length{Tick: tick, Ticks: get(p, name, func(text string) (int64, error) {
		if name == pTicks && !typed.Seconds.Marks(text) {
			return typed.Whole(text, 1, study.MaxTicks)
		}
		seconds, err := typed.Seconds.Positive(text)
		switch ticks := math.Round(seconds / tick); {
		case err != nil:
			return 0, err
		case ticks < 1:
			return 0, remedied{fmt.Errorf("is shorter than a tick of %s: lengthen the run or shorten --tick", queues.Duration(tick))}
		case ticks > study.MaxTicks:
			return 0, remedied{fmt.Errorf("is %.3g ticks, above the limit of %.0g: shorten the run or lengthen --tick", ticks, float64(study.MaxTicks))}
		default:
			return int64(ticks), nil
		}
	})}
}

func (p *params) plan() study.Plan {
	plan := study.Plan{
		Runs: int(get(p, pRuns, whole(1, study.MaxRuns))), Seed: get(p, pSeed, parseSeed),
		Workers: int(get(p, pWorkers, whole(1, 4096))), Detail: p.on(pDetails),
		UntilStable: p.on(pUntilStable), Precision: get(p, pPrecision, parseFraction), Doublings: study.MaxDoublings,
		AutoWarmup: strings.EqualFold(typed.Clean(p.text(pWarmup)), "auto"),
	}
	if plan.Workers == 0 {
		plan.Workers = runtime.GOMAXPROCS(0)
	}
	if !plan.AutoWarmup {
		plan.Warmup = get(p, pWarmup, typed.Seconds.NotNegative)
	}
	if plan.Runs == 1 && (plan.UntilStable || plan.Precision > 0) {
		p.fail(pRuns, "--runs: one run has nothing to be compared with: give at least 2, or leave out --until-stable and --precision")
	}
	return plan
}

func parseSeed(text string) (uint64, error) {
	if seed, err := strconv.ParseUint(typed.Clean(text), 10, 64); err == nil {
		return seed, nil
	}
	seed, err := typed.Whole(text, 0, 1e15)
	return uint64(seed), err
}

func parseFraction(text string) (float64, error) {
	x, err := typed.Share.Positive(text)
	if err == nil && x >= 1 {
		return 0, errors.New("is not below 1 (100%)")
	}
	return x, err
}

// metricName is a metric's key without its unit, as flags and lab files write it.
type metricName queues.Metric

func (m metricName) String() string { return strings.TrimSuffix(queues.Metric(m).Key(), "_seconds") }

func parseMetrics(text string) (metrics []queues.Metric, err error) {
	var names []metricName
	for m := queues.EN; m <= queues.T99; m++ {
		names = append(names, metricName(m))
	}
	for _, item := range typed.Items(text) {
		name, err := typed.Choice(strings.TrimSuffix(strings.ReplaceAll(item, "-", "_"), "_seconds"), names...)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(metrics, queues.Metric(name)) {
			metrics = append(metrics, queues.Metric(name))
		}
	}
	return metrics, nil
}

func needsDetail(m queues.Metric) bool { return m > queues.PLoss }

// checkPlot finds out before the simulation whether the plot can be made.
func (r Request) checkPlot(path string) (string, error) {
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".svg" && extension != ".png" {
		return "", errors.New("does not end in .svg or .png")
	}
	if curves := countCurves(r.Setups, r.Swept); curves > maxCurves {
		return "", remedied{fmt.Errorf("would have %d curves, and more than %d cannot be told apart: list fewer values", curves, maxCurves)}
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return "", errors.New("is a folder")
	}
	probe, err := os.CreateTemp(filepath.Dir(path), ".queuelab-*")
	if err != nil {
		return "", fmt.Errorf("cannot be written (%w)", errors.Unwrap(err))
	}
	return path, errors.Join(probe.Close(), os.Remove(probe.Name()))
}

// countCurves counts the combinations of all the swept axes but the first.
func countCurves(setups []queues.Setup, swept []Axis) int {
	curves := map[spot]bool{}
	for _, s := range setups {
		var at spot
		for _, axis := range swept[min(1, len(swept)):] {
			at[axis] = axis.Of(s.Model)
		}
		curves[at] = true
	}
	return len(curves)
}
