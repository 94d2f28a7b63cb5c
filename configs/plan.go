package configs

import (
	"errors"
	"fmt"
	"runtime"
	"strconv"
	"strings"

	"queuelab/configs/internal/typed"
	"queuelab/queues"
	"queuelab/queues/study"
)

// tickBudget is the most ticks that the default engine will visit one by one.
const tickBudget = 3e10

// engine is the one asked for, or the default for a job of so many ticks.
func (p *params) engine(ticks float64) queues.EngineName {
	if !p.has(pEngine) && ticks > tickBudget {
		return queues.Skip
	}
	return get(p, pEngine, oneOf(queues.Tick, queues.Skip, queues.Event))
}

// length reads --tick, and -n or -T.
func (p *params) length() queues.Length {
	tick := get(p, pTick, typed.Seconds.Positive)
	p.exclude(pTicks, pTime, "each sets the length of a run")
	name := pTime
	if p.has(pTicks) {
		name = pTicks
	}
	return get(p, name, func(text string) (queues.Length, error) {
		if p.bareTicks() {
			ticks, err := typed.Whole(text, 1, study.MaxTicks)
			return queues.Length{Tick: tick, Ticks: ticks}, err
		}
		seconds, err := typed.Seconds.Positive(text)
		if err != nil || p.err != nil {
			return queues.Length{}, err
		}
		length, fits := study.LengthOf(seconds, tick, p.continuous())
		switch {
		case fits:
			return length, nil
		case seconds < tick:
			err = fmt.Errorf("is shorter than a tick of %s: lengthen the run or shorten --tick", queues.Duration(tick))
		default:
			err = fmt.Errorf("is %.3g ticks, above the limit of %.0g: shorten the run or lengthen --tick",
				seconds/tick, float64(study.MaxTicks))
		}
		return length, remedied{err}
	})
}

// bareTicks reports whether the length is a number of ticks, with no unit.
func (p *params) bareTicks() bool { return p.has(pTicks) && !typed.Seconds.Marks(p.text(pTicks)) }

// continuous reports whether the job is for the event engine, which has no ticks to limit.
func (p *params) continuous() bool {
	if p.has(pEngine) {
		return p.engine(0) == queues.Event
	}
	return p.has(pFile)
}

func (p *params) plan() study.Plan {
	plan := study.Plan{
		Runs: int(get(p, pRuns, whole(1, study.MaxRuns))), Seed: get(p, pSeed, parseSeed),
		Workers: int(get(p, pWorkers, whole(1, 4096))), Detail: p.on(pDetails),
		UntilStable: p.on(pUntilStable), Precision: get(p, pPrecision, parseFraction), Doublings: study.MaxDoublings,
		AutoWarmup: strings.EqualFold(typed.Clean(p.text(pWarmup)), "auto"),
		Typed:      study.Typed{BareTicks: p.bareTicks(), TakesWarmup: p.takesWarmup},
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

// mostSampledPoints is the largest job whose rare probabilities are sampled
// without being asked for. Each can take a good part of a second.
const mostSampledPoints = 500

// rare is what --rare says, or the default if it was not given.
func (p *params) rare(byDefault bool) bool {
	if p.has(pRare) {
		return p.on(pRare)
	}
	return byDefault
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
