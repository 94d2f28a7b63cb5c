package scenarios

import (
	"queuelab/configs/internal/param"
	"queuelab/queues"
	"queuelab/queues/study"
)

// Load makes a job of a scenario file, or of a shipped scenario, as "queuelab run --file" does.
func Load(name string) (study.Job, error) {
	p := param.NewSet()
	p.Put(param.File, name)
	setup := queues.Setup{Scenario: Read(p), Length: param.ReadLength(p)}
	job := study.Job{Setups: []queues.Setup{setup}, Plan: param.ReadPlan(p)}
	job.Engine, job.Rare = queues.Event, true
	if job.BesidePoisson = true; p.Err() == nil && !p.Has(param.Time) {
		runs := job.Runs
		if job = job.PlayedOnce(); p.Has(param.Runs) {
			job.Runs = runs
		}
	}
	return job, p.Err()
}
