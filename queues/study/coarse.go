package study

import "queuelab/queues/random"

// TickWarnings says whether a single queue's tick is so coarse that a run on ticks will
// miss the exact values. A simulated point has these among its Warnings; this is for one
// from [Exact].
func (p *Point) TickWarnings() []Warning {
	if random.Validate(p.Model.Gaps) != nil || random.Validate(p.Model.Service) != nil {
		return nil
	}
	copied := *p
	copied.Warnings = nil
	copied.warnIfCoarse(p.Model, Plan{comparing: true}) // so the remedy is the tick, and not another engine
	return copied.Warnings
}

// comesInSteps reports whether a distribution is discrete, so that sums of its draws
// can equal those of another exactly. A trace is recorded to so many digits.
func comesInSteps(d random.Distribution) bool {
	switch d.(type) {
	case random.Table, random.Discrete, random.Trace:
		return true
	}
	return d.Variance() == 0
}
