package study

import (
	"fmt"
	"math"
	"strconv"

	"queuelab/queues"
)

// Typed is how a job was asked for, so that advice can be given in the same terms.
type Typed struct {
	BareTicks   bool // the length was a number of ticks, with no unit
	TakesWarmup bool // the command has --warmup
	Deadline    bool // a length was given, beside any number of packets
}

// adviser gives only advice that the same command would accept. A length applies
// to every setup of a job, so it tries each piece of advice on all of them.
type adviser struct {
	Plan
	subjects []*subject
	tried    map[change]bool
}

// change is a job's length, warm-up and engine as some advice would have them.
type change struct {
	seconds, warmup float64
	engine          queues.EngineName
}

func (j Job) adviser(subjects []*subject) *adviser {
	return &adviser{j.Plan, subjects, map[change]bool{}}
}

func (a *adviser) accepts(c change) bool {
	if accepted, ok := a.tried[c]; ok {
		return accepted
	}
	plan, fits := a.Plan, true
	plan.Warmup, plan.Engine = c.warmup, c.engine
	changed := make([]*subject, len(a.subjects))
	for i, sub := range a.subjects {
		setup := sub.Setup
		setup.Length, fits = LengthOf(c.seconds, sub.Tick, c.engine == queues.Event && !a.comparing)
		if changed[i] = (&subject{Setup: setup, network: sub.network}); !fits {
			break
		}
	}
	a.tried[c] = fits && plan.withinLimits(changed) == nil
	return a.tried[c]
}

// acceptsLength tries a length alone.
func (a *adviser) acceptsLength(seconds float64) bool {
	return a.accepts(change{seconds, a.Warmup, a.Engine})
}

// LengthOf counts a time in ticks, and reports whether they number from 1 to
// MaxTicks. In continuous time a tick only measures the run, so it is made
// coarser or finer until they do.
func LengthOf(seconds, tick float64, continuous bool) (queues.Length, bool) {
	for continuous && seconds/tick > MaxTicks && !math.IsInf(seconds, 1) {
		tick = queues.Tidy(tick * 10)
	}
	if continuous && seconds > 0 && math.Round(seconds/tick) < 1 {
		tick = seconds
	}
	ticks := math.Round(seconds / tick)
	if !(ticks >= 1 && ticks <= MaxTicks) {
		return queues.Length{Tick: tick}, false
	}
	return queues.Length{Tick: tick, Ticks: int64(ticks)}, true
}

// cure advises the least change that leaves the needed seconds to count, clear
// of the empty start: a warm-up, or else a length, or else both.
func (a *adviser) cure(sub *subject, pace pace, needed float64) string {
	// quick is the packets in a run that nobody minds waiting for: about a second.
	const quick = 1e7
	warmup := queues.RoundUp(max(pace.warmup(), 2*a.Warmup, sub.Tick))
	longer := func(seconds float64) float64 { return queues.RoundUp(max(seconds, 2*sub.Seconds())) }
	// Without a warm-up, the start must become too small a share of the run to matter.
	enough := a.Warmup + max(needed, pace.start()/aim)
	if a.Packets > 0 {
		return a.morePackets(sub, enough)
	}
	alone := change{longer(enough), a.Warmup, a.Engine}
	both := change{longer(warmup + needed), warmup, a.Engine}
	if a.AutoWarmup {
		alone.seconds = longer(2 * max(needed, 2*warmup)) // MSER-5 cuts at most half of a run
	}

	mayWarm := a.Typed.TakesWarmup && !a.AutoWarmup && a.Warmup < pace.warmup() && sub.points[0].SteadyState
	asked := math.Ldexp(sub.Seconds(), -sub.doublings)
	if mayWarm && warmup+needed <= asked && a.accepts(change{asked, warmup, a.Engine}) {
		return fmt.Sprintf("Try --warmup %s.", toType(warmup))
	}
	bare := ""
	if asSeconds := math.Ldexp(float64(sub.Ticks), -sub.doublings); a.Typed.BareTicks && asked < 1 {
		if asSeconds >= alone.seconds && a.acceptsLength(asSeconds) {
			return fmt.Sprintf("A bare n counts ticks: for %.0f seconds, type %s.", asSeconds, toType(asSeconds))
		}
		bare = "A bare n counts ticks. "
	}

	changes := []change{alone}
	slow := a.foresee(sub.Setup, sub.network).work/sub.Seconds()*alone.seconds > quick
	switch clockwork := !sub.points[0].isRandom(); {
	case mayWarm && (clockwork || slow && both.seconds < alone.seconds):
		changes = []change{both, alone}
	case mayWarm:
		changes = []change{alone, both}
	}
	// The most ticks that are allowed may do, at up to twice the error aimed for.
	if most := queues.Tidy(MaxTicks * sub.Tick); most < alone.seconds && most > max(enough/4, sub.Seconds()) {
		changes = append(changes, change{most, a.Warmup, a.Engine})
	}
	return bare + a.firstAccepted(changes)
}

// firstAccepted words the first change that is within the limits, if need be on
// the event engine, which has no limit on ticks.
func (a *adviser) firstAccepted(changes []change) string {
	for _, engine := range []queues.EngineName{a.Engine, queues.Event} {
		for _, c := range changes {
			if c.engine = engine; !a.accepts(c) {
				continue
			}
			flags := ""
			if c.warmup != a.Warmup {
				flags += " --warmup " + toType(c.warmup)
			}
			if engine != a.Engine {
				flags += " --engine event"
			}
			if flags != "" {
				flags = " with" + flags
			}
			return fmt.Sprintf("Try a length of %s%s.", toType(c.seconds), flags)
		}
	}
	return "Runs that are long enough would be beyond the limits of this job."
}

// shorter returns the longest round length below the given one that is within
// the limits, and false if there is none.
func (a *adviser) shorter(seconds float64) (float64, bool) {
	const margin = 1.05 // for the backlog, which is only a forecast
	const shortest = 1e-12
	for ; seconds > shortest; seconds /= 2 {
		if round := roundDown(seconds); a.acceptsLength(round) && a.acceptsLength(margin*round) {
			return round, true
		}
	}
	return 0, false
}

// roundDown keeps the first two digits.
func roundDown(x float64) float64 {
	step := math.Pow10(int(math.Floor(math.Log10(x))) - 1)
	return queues.Tidy(math.Floor(queues.Tidy(x/step)) * step)
}

// toType writes a time as a flag takes it.
func toType(seconds float64) string {
	return strconv.FormatFloat(queues.Tidy(seconds), 'f', -1, 64) + "s"
}
