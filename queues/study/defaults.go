package study

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"slices"

	"queuelab/queues"
)

// completed is the job with its defaults, or an error if it is impossible even so.
func (j Job) completed() (Job, error) {
	j = j.withDefaults()
	return j, j.possible()
}

// withDefaults fills in what a program left unset. A Seed of 0 is a seed like any other.
func (j Job) withDefaults() Job {
	j.Runs, j.Workers = cmp.Or(j.Runs, queues.LabRuns), cmp.Or(j.Workers, runtime.GOMAXPROCS(0))
	j.Setups = slices.Clone(j.Setups)
	for i, setup := range j.Setups {
		j.Setups[i] = setup.WithDefaults()
	}
	return j
}

// possible refuses a job that makes no sense, whatever its size.
func (j Job) possible() error {
	switch {
	case j.Runs < 1 || j.Workers < 1:
		return fmt.Errorf("the Plan has %d Runs and %d Workers: give at least 1 of each", j.Runs, j.Workers)
	case j.Engine < queues.Tick || j.Engine > queues.Event:
		return fmt.Errorf("the Plan's Engine, %d, is not Tick, Skip or Event", j.Engine)
	case !(j.Warmup >= 0 && j.Precision >= 0) || math.IsInf(j.Warmup, 1) || j.Windows < 0 || j.Packets < 0:
		return fmt.Errorf("the Plan's Warmup, Precision, Windows and Packets must be 0 or more: it has %+v", j.Plan)
	}
	const mostWindows = 1_000_000 // each takes memory in every run, and a graph shows far fewer
	if j.Windows > mostWindows {
		return fmt.Errorf("the Plan has %d Windows, above the limit of %d: ask for fewer", j.Windows, mostWindows)
	}
	for _, setup := range j.Setups {
		if err := setup.Check(); err != nil {
			return err
		}
	}
	return nil
}

// fitsEngine refuses a job that its engine cannot run.
func (r Runner) fitsEngine(job Job) error {
	if !slices.ContainsFunc(r.Engines, func(e queues.Engine) bool { return e.Name == job.Engine && e.Run != nil }) {
		return fmt.Errorf("the Plan asks for the %v engine, which the Runner lacks: "+
			"add it to Engines, or use sim.Runner()",
			job.Engine)
	}
	for _, setup := range job.Setups {
		if setup.Ticks > MaxTicks && job.Engine != queues.Event {
			return fmt.Errorf("a run of %d Ticks is above the limit of %.0g: lengthen the Tick", setup.Ticks, MaxTicks)
		}
	}
	return nil
}
