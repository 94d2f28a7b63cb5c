package command

import (
	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/queues/theory"
)

// The flags of the size command.
var (
	maxLossFlag = &param.Param{
		Name: "max-loss", Value: "SHARE",
		Usage:   "the largest P_LOSS allowed, such as 0.01 or 1%",
		Example: "a share between 0 and 1, such as 0.01 or 1%",
	}
	maxDelayFlag = &param.Param{
		Name: "max-delay", Value: "DURATION",
		Usage:   "the largest E[T] allowed, such as 5ms",
		Example: "a duration above 0, such as 5ms",
	}
	maxWaitFlag = &param.Param{
		Name: "max-wait", Value: "DURATION",
		Usage:   "the largest mean wait allowed before service",
		Example: "a duration above 0, such as 5ms",
	}
	maxP99Flag = &param.Param{
		Name: "max-p99", Value: "DURATION",
		Usage:   "the longest sojourn allowed for 99% of the packets",
		Example: "a duration above 0, such as 20ms",
	}
)

// Size reads the size command.
func Size(c *cli.Context) (request.Size, error) {
	p := fromFlags(c)
	refuseArguments(p, c)
	r := request.Size{Format: param.Get(p, formatFlag, parseFormat), Detail: p.On(param.Details), Per: periodOf(p)}
	r.Find = param.Get(p, param.Find, param.OneOf(theory.Places, theory.Servers, theory.Speed, theory.Rate))
	r.Explain, r.Unit = readExplain(p, r.Format), unitOfRates(r.Per, r.Format)
	r.KExcludesService = p.On(param.KExcludesService)
	r.Targets, r.Seed = readTargets(p), param.Get(p, param.Seed, param.ParseSeed)
	sought := [...]*param.Param{
		theory.Places: param.K, theory.Servers: param.Servers, theory.Speed: param.C, theory.Rate: param.Mu,
	}[r.Find]
	switch {
	case !p.Has(param.Find):
		p.Fail(param.Find, "--find is missing: give --find K, --find servers, --find C or --find mu")
	case len(r.Targets) == 0:
		p.Fail(maxLossFlag, "the target is missing: give --max-loss, --max-delay, --max-wait, --max-p99, "+
			"--min-service-level or --max-abandon, as in --max-loss 0.01")
	case p.Has(sought):
		p.Fail(sought, "%s is what --find looks for: leave it out", sought.Label())
	case r.Find == theory.Rate && (p.Has(param.L) || p.Has(param.C)):
		p.Fail(param.Find, "--find mu takes the place of L and C: leave them out, or give -L with --find C")
	case p.Has(param.Rho) && r.Find != theory.Places:
		p.Fail(param.Rho, "ρ (--rho) changes with %v, so it cannot be fixed: give --lambda instead", r.Find)
	}

	if r.Model = param.ReadOpenModel(p, r.Find); p.Err() != nil {
		return r, p.Err()
	}

	if !study.IsRecorded(queues.Setup{Model: r.Model}) {
		param.Get(p, maxLossFlag, param.ParseFraction) // which refuses 0: only a recording can lose nothing
	}

	switch lossless := p.Has(maxLossFlag) && !r.Model.Finite(); {
	case r.Find == theory.Places && r.Model.Servers == queues.Unlimited:
		p.Fail(param.Model, "unlimited servers need no buffer: give a number of servers")
	case r.Find == theory.Speed && r.Model.Link.C == 0:
		p.Fail(param.Find, "--find C needs a packet length: give -L in place of --mu, or a --service in bits")
	case lossless && (r.Find == theory.Speed || r.Find == theory.Rate):
		p.Fail(param.K, "an infinite buffer loses nothing at any speed: give -K with --max-loss")
	case lossless && r.Find == theory.Servers:
		r.Model.Capacity = r.Model.Servers // Erlang's question: circuits without a buffer
	}
	return r, p.Err()
}

func parseLoss(text string) (float64, error) {
	if share, err := typed.Share.NotNegative(text); err == nil && share == 0 {
		return 0, nil
	}
	return param.ParseFraction(text)
}

func readTargets(p *param.Set) queues.Values {
	targets := queues.Values{}
	if p.Has(maxLossFlag) {
		targets[queues.PLoss] = param.Get(p, maxLossFlag, parseLoss)
	}
	if p.Has(maxDelayFlag) {
		targets[queues.ET] = param.Get(p, maxDelayFlag, typed.Seconds.Positive)
	}
	if p.Has(maxWaitFlag) {
		targets[queues.Wait] = param.Get(p, maxWaitFlag, typed.Seconds.Positive)
	}
	if p.Has(maxP99Flag) {
		targets[queues.T99] = param.Get(p, maxP99Flag, typed.Seconds.Positive)
	}
	readWaitingTargets(p, targets)
	return targets
}
