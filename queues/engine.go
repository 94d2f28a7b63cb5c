package queues

import (
	"context"
	"fmt"

	"queuelab/queues/random"
)

// EngineName names one of the three engines.
type EngineName int

// The engines.
const (
	Tick  EngineName = iota // visits every tick
	Skip                    // the same model, without the quiet ticks
	Event                   // continuous time
)

func (e EngineName) String() string { return [...]string{"tick", "skip", "event"}[e] }

// Engine turns trials into outcomes.
type Engine struct {
	Name EngineName
	// Run simulates a batch of trials with the same Seeds.
	Run func(context.Context, []Trial) ([]Outcome, error)
	// Shares reports whether a trial is cheaper in a batch than alone.
	Shares func(Trial) bool
}

// Length is how long a run lasts.
type Length struct {
	Ticks int64
	Tick  float64 // seconds
}

// Seconds is the simulated time.
func (l Length) Seconds() float64 { return Tidy(float64(l.Ticks) * l.Tick) }

// PerSecond is the ticks in a second.
func (l Length) PerSecond() float64 { return Tidy(1 / l.Tick) }

// Setup is what to simulate and for how long.
type Setup struct {
	Model Model
	// Scenario, if there is one, is simulated in place of Model.
	Scenario *Scenario
	Length
}

// Queue returns the setup as a single FIFO queue, if that is all it is.
func (s Setup) Queue() (Model, bool) {
	if s.Scenario != nil {
		return s.Scenario.queue()
	}
	return s.Model, true
}

// Trial is one run of a setup.
type Trial struct {
	Setup
	Seeds  random.Seeds
	Warmup int64 // ticks at the start that are left out of the counters
	Detail bool  // fill Counters.Detail
	// Windows, if not 0, asks for Outcome.Course. It excludes a warm-up.
	Windows int64
	// Work is the number of events or packets to expect. It sets how often the
	// run looks up to report progress and to see whether it was interrupted.
	Work float64
	// Progress, if not nil, is told each further share of the run that is done.
	Progress func(share float64)
}

// Outcome is the result of a trial.
type Outcome struct {
	// Parts has one entry for a single queue. For a scenario it has one for
	// each station, then one for each class, then one for the whole.
	Parts []Counters
	// Course is the mean number of packets present in each of Trial.Windows
	// equal stretches of the run.
	Course []float64
}

// MaxBacklog is the most packets that a run may hold at once.
const MaxBacklog = 20_000_000

// ErrBacklog ends a run that holds more than MaxBacklog packets.
var ErrBacklog = fmt.Errorf("the backlog passed the limit of %d packets: lower the load, give a finite K or shorten the run", MaxBacklog)

// Simulation is a run in progress.
type Simulation interface {
	// RunTo simulates up to and including a tick.
	RunTo(tick int64)
	// Counters reads the counters of every part, as in Outcome.Parts.
	Counters() []Counters
	// Present is the number of packets in the system.
	Present() int64
	// Forget restarts the counters and leaves the packets where they are.
	Forget()
}

// Drive takes a simulation through the trial, in strides of at most the given
// ticks. Between strides it keeps the trial's appointments: the end of the
// warm-up, the end of a window, progress and interruption.
func (t Trial) Drive(ctx context.Context, s Simulation, stride int64) (Outcome, error) {
	const workInAStride = 1 << 17
	stride = min(stride, 1+int64(float64(t.Ticks)/(1+t.Work/workInAStride)))
	var now int64
	runTo := func(end int64) error {
		for now < end && ctx.Err() == nil {
			ticks := min(stride, end-now)
			now += ticks
			s.RunTo(now)
			if s.Present() > MaxBacklog {
				return ErrBacklog
			}
			if t.Progress != nil {
				t.Progress(float64(ticks) / float64(t.Ticks))
			}
		}
		return ctx.Err()
	}

	if t.Warmup > 0 {
		if err := runTo(t.Warmup); err != nil {
			return Outcome{}, err
		}
		s.Forget()
	}
	var out Outcome
	var before Counters
	for w := range t.Windows {
		if err := runTo((w + 1) * t.Ticks / t.Windows); err != nil {
			return Outcome{}, err
		}
		parts := s.Counters()
		whole := parts[len(parts)-1]
		out.Course = append(out.Course, (whole.Present-before.Present)/(whole.Elapsed-before.Elapsed))
		before = whole
	}
	err := runTo(t.Ticks)
	out.Parts = s.Counters()
	return out, err
}

// OneByOne makes an engine that runs each trial of a batch on its own.
func OneByOne(name EngineName, run func(context.Context, Trial) (Outcome, error)) Engine {
	return Engine{
		Name:   name,
		Shares: func(Trial) bool { return false },
		Run: func(ctx context.Context, trials []Trial) (outcomes []Outcome, err error) {
			outcomes = make([]Outcome, len(trials))
			for i := 0; i < len(trials) && err == nil; i++ {
				outcomes[i], err = run(ctx, trials[i])
			}
			return outcomes, err
		},
	}
}
