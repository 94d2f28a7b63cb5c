package study

import (
	"context"
	"fmt"
)

// Key is something that a sweep varies by name: a flag, or a key of a scenario.
type Key struct {
	Name   string
	Values int    // how many it takes
	Unit   string // of the numbers of its settings
	IsX    bool   // a plot takes it for its x axis
}

// Setting is one value of a key.
type Setting struct {
	*Key
	Value  string  // as typed
	Number float64 // NaN unless all the key's values are numbers
}

// Variant is a setting for each key. A key may change how the runs are made, so it has its own plan.
type Variant struct {
	Settings []Setting
	Plan     Plan
}

// variantOf is the variant of a setup, or nil.
func (j Job) variantOf(setup int) *Variant {
	if setup < len(j.Variants) {
		return j.Variants[setup]
	}
	return nil
}

// byPlan cuts a job of variants wherever their plan changes. It is nil if one plan serves them all.
func (j Job) byPlan() (jobs []Job) {
	start := 0
	for i := range min(len(j.Setups), len(j.Variants)) {
		plan, end := j.Variants[i].Plan, i+1
		if end == len(j.Setups) || j.Variants[end].Plan != plan {
			jobs = append(jobs, Job{Setups: j.Setups[start:end], Plan: plan, Variants: j.Variants[start:end]})
			start = end
		}
	}
	if len(jobs) == 1 {
		return nil
	}
	return jobs
}

// runEach checks all the jobs, and only then runs them in turn. The plan of the results is the first job's.
func (r Runner) runEach(ctx context.Context, jobs []Job, take func(Results) error) (all Results, err error) {
	trials := 0
	for _, job := range jobs {
		if err := job.Check(); err != nil {
			return all, err
		}
		trials += len(job.Setups) * job.Runs
	}
	if trials > maxTrials {
		return all, fmt.Errorf("%d runs are above the limit of %s in a job: split the job or lower --runs",
			trials, count(maxTrials))
	}
	for i, job := range jobs {
		results, err := r.run(ctx, job, take)
		if err != nil {
			return all, err
		}
		if i == 0 {
			all.Plan, all.Generator = results.Plan, results.Generator
		}
		all.Took += results.Took
	}
	return all, nil
}
