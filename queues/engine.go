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
	// Cells, if set, is simulated in place of both, by the engine of package cells.
	Cells Cells
}

// Trial is one run of a setup.
type Trial struct {
	Setup
	Seeds  random.Seeds
	Warmup int64 // ticks at the start that are left out of the counters
	Detail bool  // fill Counters.Detail
	// Windows, if not 0, asks for Outcome.Course. It excludes a warm-up.
	Windows int64
	// Trend asks for Outcome.Trends, and changes no counter. It excludes Windows.
	Trend bool
	// Work is the number of events or packets to expect. It sets how often the
	// run looks up to report progress and to see whether it was interrupted.
	Work float64
	// Progress, if not nil, is told each further share of the run that is done.
	Progress func(share float64)

	// Packets, if not 0, stops the arrivals after so many. The run then ends as the
	// last of them leaves, or at Ticks. It excludes Warmup, Windows and Trend.
	Packets int64
	// Log, if not nil, is told every event in order. See Engine.Log.
	Log func(LogEntry)
	// ReadAt lists ticks, in rising order, and asks for Outcome.Readings.
	ReadAt []int64
	// ReadStation, if not nil, is the station to read in place of the whole network.
	ReadStation *Node
	// ReadParts asks for Outcome.PartReadings too.
	ReadParts bool
}

// Outcome is the result of a trial.
type Outcome struct {
	// Parts has one entry for a single queue. For a scenario it has one for
	// each station, then one for each class, then one for the whole.
	Parts []Counters
	// Course is the mean number of packets present in each of Trial.Windows
	// equal stretches of the run.
	Course []float64
	// Trends has, for each of Parts, the mean number of packets present in each of
	// some equal stretches of the time after the warm-up.
	Trends [][]float64
	// Readings has the last of Parts, or Trial.ReadStation, as it stood after each of
	// Trial.ReadAt, without Detail.
	Readings []Counters
	// PartReadings has all of Parts at each of those times.
	PartReadings [][]Counters
}

// MaxBacklog is the most packets that a run may hold at once.
const MaxBacklog = 20_000_000

// ErrBacklog ends a run that holds more than MaxBacklog packets.
var ErrBacklog = fmt.Errorf("the backlog passed the limit of %d packets: "+
	"lower the load, give a finite K or shorten the run", MaxBacklog)
