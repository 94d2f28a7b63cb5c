// Package request is what a person asked for, as plain values that have been
// checked. The readers under configs make them, and report shows results as they
// ask. There is a type for each command.
package request

import (
	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/queues/theory"
)

// Simulation is a job, and how to show its results: run, sweep, compare and theory.
type Simulation struct {
	study.Job
	Format Format
	Swept  []Axis          // the parameters that have several values
	Ticks  []float64       // the tick lengths to compare
	Plot   string          // a file to draw in, or ""
	Graphs []queues.Metric // what to draw; none for the usual
	Log    string          // a file for the events of the runs, StandardOutput or ""
	Per    Period          // the time in which λ was typed

	Parts      []string // the stations and classes to show; none for all
	Difference bool     // set each point against the first
	// Distribution asks for a graph of P(N = n), in place of the graphs of metrics.
	Distribution bool
	Warn         Warn
}

// Warn tells the user of something beside the results. It may be nil.
type Warn func(warnings ...string)

// Period is the time in which a rate was typed: the 30min of 100/30min.
type Period struct {
	Name    string // "" for a bare number
	Seconds float64
}

// StandardOutput stands in place of a file's name.
const StandardOutput = "-"

// Size is the size command.
type Size struct {
	theory.Sizing
	Format Format
	Detail bool
	Per    Period
	Seed   uint64 // for a queue that has no exact values

	Explain bool
	Unit    queues.Unit // Per, or zero where rates are to be given in seconds
}

// Generator is the rng command.
type Generator struct {
	Seed    uint64
	Samples int64
	Laws    []random.Distribution // to check beside U(0,1)
	Format  Format
	Plot    string // a file to draw in, or ""
}

// Shipped is a scenario that comes with the program.
type Shipped struct {
	Name, Title string
}
