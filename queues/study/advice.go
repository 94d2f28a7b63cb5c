package study

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"queuelab/queues"
)

// Advice is a change to a job that should remove a warning. A field that is zero
// stays as it was, so the zero Advice advises nothing.
type Advice struct {
	Seconds     float64 // the length of a run
	Warmup      float64 // in seconds
	Packets     int64   // in a run, for a job with Plan.Packets
	EventEngine bool
	FinerTick   bool // will do in place of EventEngine
	Rare        bool // set Plan.Rare
}

// String is the advice as a sentence for the command line, or "".
func (a Advice) String() string {
	switch {
	case a == Advice{}:
		return ""
	case a.Rare:
		return "--rare measures it by sampling."
	case a.FinerTick && a.EventEngine:
		return "Use a finer --tick, or --engine event."
	case a.FinerTick:
		return "Use a finer --tick."
	}
	var flags, parts []string
	if a.Packets > 0 {
		flags = append(flags, fmt.Sprint("--packets ", a.Packets))
	}
	if a.Warmup > 0 {
		flags = append(flags, "--warmup "+toType(a.Warmup))
	}
	if a.EventEngine {
		flags = append(flags, "--engine event")
	}
	if a.Seconds > 0 {
		parts = append(parts, "a length of "+toType(a.Seconds))
	}
	if flags != nil {
		parts = append(parts, strings.Join(flags, " "))
	}
	return "Try " + strings.Join(parts, " with ") + "."
}

// TooLongError refuses a job that would be within the limits if its runs were shorter.
type TooLongError struct {
	Err     error
	Seconds float64 // a length that would do
}

func (e TooLongError) Error() string {
	return fmt.Sprintf("%v. Or shorten the run (-T) to %s", e.Err, toType(e.Seconds))
}

// Unwrap returns the limit that the job is beyond.
func (e TooLongError) Unwrap() error { return e.Err }

// Typed is how a job was asked for, so that advice can be given in the same terms.
type Typed struct {
	BareTicks   bool // the length was a number of ticks, with no unit
	TakesWarmup bool // the command has --warmup
	Deadline    bool // a length was given, beside any number of packets
	InForm      bool // it came from the page, which has no flags
}

// adviser gives only advice that the same command would accept. A length applies
// to every setup of a job, so each piece of advice is checked against all of them.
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

// takesWarmup reports whether the job may be given a warm-up.
func (a *adviser) takesWarmup() bool { return a.Typed.TakesWarmup && a.Packets == 0 }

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

// warnTooShort completes the words "The runs are too short" with why, and gives the advice.
func (a *adviser) warnTooShort(sub *subject, p *Point, why string, advice Advice) {
	switch asked := math.Ldexp(sub.Seconds(), -sub.doublings); {
	case advice == Advice{}:
		why += ". Runs that are long enough would be beyond the limits of this job"
	case a.Typed.BareTicks && asked < 1 && advice.Seconds > 0:
		why += ". A bare n counts ticks, not seconds"
	}
	p.advise(TooShort, advice, "The runs are too short%s.", why)
}

// longerRuns advises the least change after which a run counts the needed seconds, and its
// empty start does not matter. That is a warm-up, or else a length, or else both.
func (a *adviser) longerRuns(sub *subject, pace pace, needed float64) Advice {
	// A run of so many packets takes about a second, which nobody minds waiting for.
	const quick = 1e7
	warmup := queues.RoundUp(max(pace.warmup(), 2*a.Warmup, sub.Tick))
	longer := func(seconds float64) float64 { return queues.RoundUp(max(seconds, 2*sub.Seconds())) }
	// Without a warm-up, the start must become too small a share of the run to matter.
	enough := a.Warmup + max(needed, pace.start()/targetError)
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
		return Advice{Warmup: warmup}
	}
	// Someone who typed n = 5000 may well have meant 5000 s.
	asSeconds := math.Ldexp(float64(sub.Ticks), -sub.doublings)
	if a.Typed.BareTicks && asked < 1 && asSeconds >= alone.seconds && a.acceptsLength(asSeconds) {
		return Advice{Seconds: asSeconds}
	}

	changes := []change{alone}
	slow := a.foresee(sub.Setup, sub.network).work/sub.Seconds()*alone.seconds > quick
	switch deterministic := !sub.points[0].isRandom(); {
	case mayWarm && (deterministic || slow && both.seconds < alone.seconds):
		changes = []change{both, alone}
	case mayWarm:
		changes = []change{alone, both}
	}
	// The longest run that ticks allow may do. A quarter of the length only doubles the error.
	if most := queues.Tidy(MaxTicks * sub.Tick); most < alone.seconds && most > max(enough/4, sub.Seconds()) {
		changes = append(changes, change{most, a.Warmup, a.Engine})
	}
	return a.firstAccepted(changes)
}

// firstAccepted advises the first change that is within the limits. If none is, it
// tries them on the event engine, which has no limit on ticks.
func (a *adviser) firstAccepted(changes []change) Advice {
	for _, engine := range []queues.EngineName{a.Engine, queues.Event} {
		for _, c := range changes {
			if c.engine = engine; !a.accepts(c) {
				continue
			}
			advice := Advice{Seconds: c.seconds, EventEngine: engine != a.Engine}
			if c.warmup != a.Warmup {
				advice.Warmup = c.warmup
			}
			return advice
		}
	}
	return Advice{}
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
