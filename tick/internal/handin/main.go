// This program is handed in with a lab report. It asks for the manual's inputs,
// n, λ, L, C and K, simulates the queue and prints the metrics.
//
// The simulation itself starts in tick/loop.go. The report copies this package
// to the top of its source folder, with a settings.go of its own.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"text/tabwriter"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/tick"
)

// The most runs of one queue, as in queuelab.
const maxRuns = 10_000

func main() {
	s := reportSettings()
	flag.Uint64Var(&s.seed, "seed", s.seed, "seed of the random numbers")
	flag.IntVar(&s.runs, "runs", s.runs, "runs to average")
	flag.StringVar(&s.model, "model", s.model, "M/D/1 or M/M/1")
	loop := flag.Bool("loop", false, "visit every tick, as the manual's loop does")
	flag.Parse()
	if *loop {
		s.engine = tick.Engine()
	}
	if err := s.run(flag.Args(), os.Stdin, os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

// settings are what a result depends on beside the manual's five inputs.
type settings struct {
	engine queues.Engine
	model  string
	seed   uint64
	runs   int
	tick   float64 // seconds
	// kExcludesService says that K counts only the packets that wait.
	kExcludesService bool
	// defaults are the answers to an empty line: n, λ, L, C and K.
	defaults [5]string
}

func (s settings) run(args []string, in io.Reader, out, prompts io.Writer) error {
	if s.model != "M/D/1" && s.model != "M/M/1" {
		return fmt.Errorf("-model: %q is not known here: give M/D/1 or M/M/1", s.model)
	}
	if s.runs < 1 || s.runs > maxRuns {
		return fmt.Errorf("-runs: give a whole number from 1 to %d", maxRuns)
	}
	given, err := s.read(args, in, prompts)
	if err != nil {
		return err
	}
	setup, err := s.setup(given)
	if err != nil {
		return err
	}
	return s.simulate(setup, out)
}

// setup makes the queue. Tidy takes the rounding error off a short decimal.
func (s settings) setup(given inputs) (queues.Setup, error) {
	gap, service := queues.Tidy(1/given.lambda), queues.Tidy(given.l/given.c)
	m := queues.Model{
		Gaps: random.Exponential(gap), Service: random.Deterministic(service),
		Servers: 1, Capacity: given.k,
	}
	if s.model == "M/M/1" {
		m.Service = random.Exponential(service)
	}
	if s.kExcludesService && m.Finite() {
		m.Capacity++
	}
	setup := queues.Setup{Model: m, Length: queues.Length{Ticks: given.ticks, Tick: s.tick}}

	const mostPacketsInATick = 1000 // far beyond what a tick can tell apart
	if given.lambda*s.tick > mostPacketsInATick {
		return setup, errors.New("λ is too high for the length of a tick: give a lower one")
	}
	return setup, nil
}

// simulate prints each run as it ends, and then the means.
func (s settings) simulate(setup queues.Setup, out io.Writer) error {
	m := setup.Model
	metrics := []queues.Metric{queues.EN, queues.ENq, queues.ET, queues.PIdle}
	if m.Finite() {
		metrics = append(metrics, queues.PLoss)
	}
	_, _ = fmt.Fprintf(out, "%s at ρ = %.6g, for %s a run, on the %v engine with seed %d\n\n",
		m.Name(), m.Rho(), queues.Duration(setup.Seconds()), s.engine.Name, s.seed)

	const columnWidth = 13
	table := tabwriter.NewWriter(out, columnWidth, 0, 1, ' ', tabwriter.AlignRight)
	row := func(name string, cell func(queues.Metric) string) error {
		line := name + "\t"
		for _, metric := range metrics {
			line += cell(metric) + "\t"
		}
		_, _ = fmt.Fprintln(table, line)
		return table.Flush()
	}
	_ = row("Run", heading)

	// A run in which no packet left has no E[T], and is left out of that mean.
	sums, known := queues.Values{}, queues.Values{}
	events := 2 * m.Lambda() * setup.Seconds() // an arrival and a departure for each packet
	for run := range s.runs {
		trial := queues.Trial{Setup: setup, Seeds: random.Seeds{Seed: s.seed, Run: run}, Work: events}
		outcomes, err := s.engine.Run(context.Background(), []queues.Trial{trial})
		if err != nil {
			return err
		}
		counters := outcomes[0].Parts[0]
		for _, metric := range metrics {
			if x := counters.Value(metric); !math.IsNaN(x) {
				sums[metric] += x
				known[metric]++
			}
		}
		_ = row(fmt.Sprint(run+1), func(m queues.Metric) string { return s.cell(m, counters.Value(m)) })
	}
	return row("mean", func(m queues.Metric) string { return s.cell(m, sums[m]/known[m]) })
}

func heading(m queues.Metric) string {
	if m.IsTime() {
		return m.String() + " (ticks)"
	}
	return m.String()
}

// cell writes five digits, as the report's table of runs does.
func (s settings) cell(m queues.Metric, x float64) string {
	const fiveWholeDigits = 9999.95
	if m.IsTime() {
		x /= s.tick
	}
	switch {
	case math.IsNaN(x):
		return "-"
	case x == 0 || x >= fiveWholeDigits:
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%#.5g", x)
}
