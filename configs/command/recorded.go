package command

import (
	"slices"

	"queuelab/configs/internal/param"
	"queuelab/queues/study"
)

// playRecordings plays recorded arrivals once, unless the flags give a length or a number of runs.
func playRecordings(p *param.Set, job *study.Job) {
	if !slices.ContainsFunc(job.Setups, study.IsRecorded) {
		return
	}
	runs := job.Runs
	if job.Packets == 0 && !hasLength(p) {
		if job.Warmup > 0 || job.AutoWarmup {
			p.Fail(param.Warmup, "--warmup: a recording is played once, from an empty queue: "+
				"leave it out, or give the length of the run with -T")
		}
		*job = job.PlayedOnce()
	}
	if job.Runs = 1; p.Has(param.Runs) {
		job.Runs = runs
	}
	if job.UntilStable || job.Precision > 0 {
		p.Fail(param.UntilStable,
			"a longer run would only repeat the recording: leave out --until-stable and --precision")
	}
	job.BesidePoisson, job.Rare = true, false
}
