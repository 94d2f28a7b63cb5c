// Package study repeats runs on several workers and sums them up: means,
// intervals, the stability verdict, exact values and warnings. It is handed an
// engine and imports none.
//
// Start with [Runner.Run], which turns a [Job] into a [Point] for each queue.
// workers.go shares out the runs, estimate.go makes the intervals, stability.go
// applies the 5% criterion, and warnings.go says what the numbers do not.
package study

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"queuelab/queues"
	"queuelab/queues/theory"
)

// Job is a list of setups, each of which is run in the same way.
type Job struct {
	Setups []queues.Setup
	Plan
	// Variants is nil, or has the variant of each setup. Plan is then that of the first.
	Variants []*Variant
}

// Plan is how to run a setup.
type Plan struct {
	Runs    int
	Seed    uint64
	Workers int // never changes a digit
	Engine  queues.EngineName
	Detail  bool // waits, percentiles and the distribution of N
	Rule    Rule
	Rare    bool // measure by importance sampling the probabilities that are too small to count

	Warmup     float64 // seconds at the start of each run that are not measured
	AutoWarmup bool    // choose the warm-up by MSER-5

	// A point's length is doubled, at most Doublings times, until it is stable
	// if UntilStable is set, and until its intervals are within Precision of
	// their means if that is not 0.
	UntilStable bool
	Precision   float64
	Doublings   int

	// Windows, if not 0, asks for Point.Courses.
	Windows int64

	// Every, if not 0, asks for Point.Intervals of so many seconds.
	Every float64

	// Packets, if not 0, stops the arrivals after so many, and ends each run when
	// the last has left. A setup's length is then the most that a run may take.
	Packets int64

	// BesidePoisson asks for Point.Poisson, where the arrivals are recorded.
	BesidePoisson bool

	Explain bool        // asks for Point.Explanation
	Per     queues.Unit // the period of the rates in warnings, workings and tables; zero for a second

	Typed     Typed
	comparing bool // the engines, which leaves no choice of one
}

// The limits of a job. The lab needs 5e9 ticks and 1.25e7 packets in a run.
const (
	MaxTicks  = 1e15
	MaxPoints = 100_000
	MaxRuns   = 10_000
	// MaxDoublings is the default cap on lengthening. It also stops before a run
	// would pass maxLengthened packets.
	MaxDoublings = 10

	maxTrials     = 2_000_000 // points × runs
	maxRunPackets = 5e10
	maxJobPackets = 1e13
	maxLengthened = 1e9
)

// forecast is what one run is expected to take.
type forecast struct {
	work    float64 // packets, in a network their visits to stations, and among cells events
	backlog float64 // the most packets present
}

func (p Plan) foresee(s queues.Setup, network *theory.Network) forecast {
	if network != nil {
		return forecast{network.Work() * s.Seconds(), network.Growth() * s.Seconds()}
	}
	if s.Cells != nil {
		traffic := s.Cells.Traffic()
		return forecast{traffic.Events * s.Seconds(), traffic.Held}
	}
	m := s.Model
	packets := mostArrivals(m) * s.Seconds()
	held := min(packets, m.Erlangs(), float64(m.Servers)) + max(0, packets*(1-1/m.Rho()))
	if p.Engine != queues.Event {
		held += m.Lambda() * s.Tick // a tick lets all its packets in before any leaves
	}
	return forecast{packets, min(held, float64(m.Capacity), mostHeld(m))}
}

// Check refuses a job that is impossible, or beyond the limits.
func (j Job) Check() error {
	j, err := j.completed()
	if err != nil {
		return err
	}
	return j.check(j.subjects())
}

func (j Job) check(subjects []*subject) error {
	if err := cmp.Or(j.checkEngine(), j.checkPackets(), j.checkIntervals(subjects)); err != nil {
		return err
	}
	if trials := len(j.Setups) * j.Runs; trials > maxTrials {
		return fmt.Errorf("%d points with %d runs each are above the limit of %s runs in a job: "+
			"split the job or lower --runs",
			len(j.Setups), j.Runs, count(maxTrials))
	}
	err := j.withinLimits(subjects)
	if errors.Is(err, errTooBig) {
		longest := 0.0
		for _, s := range subjects {
			longest = max(longest, s.Seconds())
		}
		if seconds, ok := j.adviser(subjects).shorter(longest); ok {
			return TooLongError{err, seconds}
		}
	}
	return err
}

func (j Job) checkEngine() error {
	for _, setup := range j.Setups {
		if whyNot := setup.WhyNotTicks(); whyNot != nil && j.Engine != queues.Event {
			return fmt.Errorf("the %v engine %w: use the event engine", j.Engine, whyNot)
		}
	}
	return nil
}

// errTooBig marks a job that shorter runs might bring within the limits.
var errTooBig = errors.New("limit")

func (p Plan) withinLimits(subjects []*subject) error {
	total := 0.0
	for _, s := range subjects {
		f := p.foresee(s.Setup, s.network)
		total += f.work * float64(p.Runs)
		switch {
		case p.warmupTicks(s.Setup) >= s.Ticks:
			return fmt.Errorf("a warm-up of %s leaves nothing of a run of %s: give a shorter --warmup, or raise -T",
				queues.Duration(p.Warmup), queues.Duration(s.Seconds()))
		case !(f.work <= maxRunPackets) && s.Cells != nil:
			return fmt.Errorf("a run of %s would take %.3g events, above the %w of %.0g: "+
				"use fewer or larger cells, a lower λ or speed, or a longer step",
				queues.Duration(s.Seconds()), f.work, errTooBig, float64(maxRunPackets))
		case !(f.work <= maxRunPackets) && s.Scenario != nil:
			return fmt.Errorf("a run of %s would take %.3g events, above the %w of %.0g: "+
				"use lower rates, less feedback or a longer quantum",
				queues.Duration(s.Seconds()), f.work, errTooBig, float64(maxRunPackets))
		case !(f.work <= maxRunPackets):
			return fmt.Errorf("a run of %s would handle %.3g packets, above the %w of %.0g: lower λ",
				queues.Duration(s.Seconds()), f.work, errTooBig, float64(maxRunPackets))
		case f.backlog > queues.MaxBacklog:
			return fmt.Errorf("the backlog would grow to %.3g packets, above the memory %w of %s: "+
				"check the units of λ, L, C and the tick, or give a smaller K",
				f.backlog, errTooBig, count(queues.MaxBacklog))
		}
	}
	if total > maxJobPackets {
		work := "packets"
		if subjects[0].Cells != nil {
			work = "events"
		}
		return fmt.Errorf("the job would handle %.3g %s, above the %w of %.0g: split it",
			total, work, errTooBig, float64(maxJobPackets))
	}
	return nil
}

// Ticks is the most ticks that the whole job can take, lengthening included.
func (j Job) Ticks() float64 {
	ticks := 0.0
	for _, s := range j.Setups {
		ticks += j.ticksToDrain(s) * float64(j.Runs)
	}
	doublings := 0
	if j.lengthens() {
		doublings = j.Doublings
	}
	if j.Rule == Doubling {
		doublings++
	}
	if j.AutoWarmup {
		ticks *= 2
	}
	return ticks * (math.Ldexp(2, doublings) - 1)
}

func (p Plan) lengthens() bool { return p.UntilStable || p.Precision > 0 }

func (p Plan) warmupTicks(s queues.Setup) int64 {
	return int64(min(math.Round(p.Warmup/s.Tick), MaxTicks))
}
