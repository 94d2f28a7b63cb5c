package command

import (
	"queuelab/configs/internal/param"
	"queuelab/queues"
	"queuelab/queues/study"
)

// engineFor is the engine that was asked for, or else the one that suits the job.
func engineFor(p *param.Set, job study.Job) queues.EngineName {
	job.Engine = param.ReadEngine(p, job.Ticks())
	if !p.Has(param.Engine) && study.IsRecorded(job.Setups[0]) {
		return queues.Event // measured instants may be finer than a tick
	}
	chosen, whyNot := queues.ChooseEngine(job.Setups, job.Engine, p.Has(param.Engine))
	switch isTooFine := whyNot != nil && job.Setups[0].WhyNotTicks() == nil; {
	case isTooFine && job.Check() != nil: // a job beyond the limits is refused for that
		return job.Engine
	case whyNot != nil && p.Has(param.Engine):
		p.Fail(param.Engine, "--engine %v %w: leave --engine out, or give --engine event", job.Engine, whyNot)
	}
	return chosen
}
