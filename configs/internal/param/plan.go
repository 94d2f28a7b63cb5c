package param

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"queuelab/configs/internal/typed"
	"queuelab/queues"
	"queuelab/queues/study"
)

// tickBudget is the most ticks that the default engine will visit one by one.
const tickBudget = 3e10

// ReadEngine is the one asked for, or the default for a job of so many ticks.
func ReadEngine(p *Set, ticks float64) queues.EngineName {
	if !p.Has(Engine) && ticks > tickBudget {
		return queues.Skip
	}
	return Get(p, Engine, OneOf(queues.Tick, queues.Skip, queues.Event))
}

// ReadLength reads --tick, and -n or -T.
func ReadLength(p *Set) queues.Length {
	tick := Get(p, Tick, typed.Seconds.Positive)
	p.Exclude(Ticks, Time, "each sets the length of a run")
	name := Time
	if p.Has(Ticks) {
		name = Ticks
	}
	return Get(p, name, func(text string) (queues.Length, error) {
		if bareTicks(p) {
			ticks, err := typed.Whole(text, 1, study.MaxTicks)
			return queues.Length{Tick: tick, Ticks: ticks}, err
		}
		seconds, err := typed.Seconds.Positive(text)
		if err != nil || p.Err() != nil {
			return queues.Length{}, err
		}
		length, fits := study.LengthOf(seconds, tick, continuous(p))
		switch {
		case fits:
			return length, nil
		case seconds < tick:
			err = fmt.Errorf("is shorter than a tick of %s: lengthen the run or shorten --tick", queues.Duration(tick))
		default:
			err = fmt.Errorf("is %.3g ticks, above the limit of %.0g: shorten the run or lengthen --tick",
				seconds/tick, float64(study.MaxTicks))
		}
		return length, typed.WithRemedy(err)
	})
}

// bareTicks reports whether the length is a number of ticks, with no unit.
func bareTicks(p *Set) bool { return p.Has(Ticks) && !typed.Seconds.Marks(p.Text(Ticks)) }

// continuous reports whether the job is for the event engine, which has no ticks to limit.
func continuous(p *Set) bool {
	if p.Has(Engine) {
		return ReadEngine(p, 0) == queues.Event
	}
	return slices.ContainsFunc([]*Param{File, Capture, Patience, Within, Population}, p.Has) // whose default it is
}

// maxWorkers is more than a machine has cores, so a larger number is a slip.
const maxWorkers = 4096

// ReadPlan reads how to run each point, but for the engine.
func ReadPlan(p *Set) study.Plan {
	plan := study.Plan{
		Runs: int(Get(p, Runs, Whole(1, study.MaxRuns))), Seed: Get(p, Seed, ParseSeed),
		Workers: int(Get(p, Workers, Whole(1, maxWorkers))), Detail: p.On(Details),
		UntilStable: p.On(UntilStable), Precision: Get(p, Precision, ParseFraction), Doublings: study.MaxDoublings,
		AutoWarmup: strings.EqualFold(typed.Clean(p.Text(Warmup)), "auto"),
		Typed:      study.Typed{BareTicks: bareTicks(p), TakesWarmup: slices.Contains(p.Takes, Warmup)},
	}
	if plan.Workers == 0 {
		plan.Workers = runtime.GOMAXPROCS(0)
	}
	if !plan.AutoWarmup {
		plan.Warmup = Get(p, Warmup, typed.Seconds.NotNegative)
	}
	if plan.Runs == 1 && (plan.UntilStable || plan.Precision > 0) {
		p.Fail(Runs, "--runs: one run is too few to check that runs agree: "+
			"give at least 2, or leave out --until-stable and --precision")
	}
	return plan
}
