package command

import (
	"slices"

	"queuelab/configs/internal/param"
	"queuelab/configs/request"
	"queuelab/queues"
)

// The targets of size that hang on patience and on a service level.
var (
	minServiceLevelFlag = &param.Param{
		Name: "min-service-level", Value: "P",
		Usage:   "the smallest service level allowed, such as 80%: the share of arrivals served --within a time",
		Example: "a share between 0 and 1, such as 0.8 or 80%",
	}
	maxAbandonFlag = &param.Param{
		Name: "max-abandon", Value: "SHARE",
		Usage:   "the largest P_ABANDON allowed with --patience, such as 5%",
		Example: "a share between 0 and 1, such as 0.05 or 5%",
	}
)

var (
	waitingGroup = under(modelGroup.heading, param.Patience, param.Within, param.Population)
	// compare takes these without listing them, so that it can say why it refuses them.
	unlistedWaiting = under("", waitingGroup.names...)
)

// readWaitingTargets adds the service level and abandonment to the targets of size.
func readWaitingTargets(p *param.Set, targets queues.Values) {
	if p.Has(minServiceLevelFlag) {
		targets[queues.ServiceLevel] = param.Get(p, minServiceLevelFlag, param.ParseFraction)
		if !p.Has(param.Within) {
			p.Fail(param.Within, "--min-service-level needs its time: add --within, as in --within 20s")
		}
	}
	if p.Has(maxAbandonFlag) {
		targets[queues.PAbandon] = param.Get(p, maxAbandonFlag, param.ParseFraction)
		if !p.Has(param.Patience) {
			p.Fail(param.Patience, "--max-abandon needs packets that give up: add --patience, as in --patience exp:30s")
		}
	}
}

// checkWaitingGraphs refuses a graph of a metric that the job does not measure.
func checkWaitingGraphs(p *param.Set, r request.Simulation) {
	hasPatience, hasWithin := p.Has(param.Patience), p.Has(param.Within)
	for _, setup := range r.Setups {
		if setup.Scenario == nil {
			break
		}
		for _, station := range setup.Scenario.Stations {
			hasPatience, hasWithin = hasPatience || station.Patience != nil, hasWithin || station.Within != nil
		}
	}
	if slices.Contains(r.Graphs, queues.PAbandon) && !hasPatience {
		p.Fail(graphsFlag, "--graphs: p_abandon needs packets that give up: add --patience, as in --patience exp:30s")
	}
	if slices.Contains(r.Graphs, queues.ServiceLevel) && !hasWithin {
		p.Fail(graphsFlag, "--graphs: service_level needs its time: add --within, as in --within 20s")
	}
}
