package command

import (
	"slices"

	"queuelab/configs/internal/param"
	"queuelab/queues"
	"queuelab/queues/study"
)

// engineFor is the engine asked for, if that can run the job. By default it is event
// for a scenario and for a queue that ticks cannot time or model, and else a tick engine.
func engineFor(p *param.Set, job study.Job) queues.EngineName {
	engine, first := param.ReadEngine(p, job.Ticks()), job.Setups[0]
	job.Engine = engine
	_, single := first.Queue()
	tooFine := single && slices.ContainsFunc(job.Setups, func(s queues.Setup) bool { return !s.TicksCanTime() })
	tooFine = tooFine && job.Check() == nil // a job beyond the limits is refused for that
	const remedy = "leave --engine out, or give --engine event"
	switch {
	case !p.Has(param.Engine) && (first.Scenario != nil || tooFine || needsEvents(job.Setups)):
		return queues.Event
	case engine == queues.Event:
	case !single:
		p.Fail(param.Engine, "--engine %v models one FIFO queue, and this scenario has more to it: %s", engine, remedy)
	case needsEvents(job.Setups):
		p.Fail(param.Engine, "--engine %v %s: %s", engine, beyondTicks, remedy)
	case tooFine:
		p.Fail(param.Engine, "--engine %v cannot time so small a part of a tick as this service over %.3g ticks: %s",
			engine, float64(first.Ticks), remedy)
	}
	return engine
}
