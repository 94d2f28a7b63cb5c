package checking

import (
	"context"
	"time"

	"queuelab/queues"
	"queuelab/queues/marking"
)

// Program is a student's simulator, built and ready to run.
type Program interface {
	// Takes says which parameters the program can be given.
	Takes() Takes
	// Run runs it once, and stops it when the limit has passed.
	Run(ctx context.Context, p Parameters, limit time.Duration) Run
}

// Takes says which parameters a command has a place for. Each number is the step of a parameter:
// every value must be a multiple of it, so that {C/1e6} comes out whole. A step of 0 means that
// the command has no place for the parameter.
type Takes struct {
	Ticks, Lambda, L, C int64
	K                   bool
	// Load is set if the command is given ρ and not λ. Lambda is then 1.
	Load bool
}

// Parameters are those of one run. They are whole, since most students read integers.
type Parameters struct {
	Ticks  int64
	Lambda int64 // packets a second
	L      int64 // bits
	C      int64 // bits a second
	K      queues.Count
	Tick   float64 // seconds
}

// Seconds is the length of the run.
func (p Parameters) Seconds() float64 { return queues.Tidy(float64(p.Ticks) * p.Tick) }

// Rho is the load, λL/C.
func (p Parameters) Rho() float64 {
	return queues.Tidy(float64(p.Lambda) * float64(p.L) / float64(p.C))
}

// Status says how a run ended.
type Status int

// The ways in which a run can end.
const (
	Finished    Status = iota
	BuildFailed        // so it was never started
	NotStarted         // the command was not found, or may not be run
	Crashed            // its exit status was not 0, or a signal ended it, and it gave no results
	WantsInput         // it asked for more input than it was given
	TimedOut
	Flooded // it printed more than the limit
	OutOfMemory
	NoResults // it ended well, but nothing that it printed could be read as a result
)

func (s Status) String() string {
	return [...]string{
		"ok", "build failed", "not started", "crashed", "wants more input", "timed out", "too much output",
		"out of memory", "no results",
	}[s]
}

// Run is what one run of a program gave.
type Run struct {
	Command []string // with the values in place, and without the wrapper
	Input   string   // what it was given on standard input
	Status  Status
	Took    time.Duration
	// LastLines is the end of what it printed, for a run that did not finish well. It may hold any bytes.
	LastLines []string
	Results
}

// Results are the numbers that a run printed.
type Results struct {
	Values map[queues.Metric]marking.Reported
	// The counts are nil where none was printed.
	Arrived, Lost, IdleTicks *float64
	// Unread lists the labels that may hold a result, but were not understood.
	Unread []string
}
