package study

// TickWarnings says whether a single queue's tick is so coarse that a run on ticks will
// miss the exact values. A simulated point has these among its Warnings; this is for one
// from [Exact].
func (p *Point) TickWarnings() []Warning {
	probe := *p
	probe.Warnings = nil
	probe.warnIfCoarse(p.Model, Plan{comparing: true}) // so the remedy is the tick, and not another engine
	return probe.Warnings
}
