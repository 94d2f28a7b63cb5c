package configs

import (
	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/typed"
	"queuelab/queues"
	"queuelab/queues/theory"
)

// SizeRequest is the size command.
type SizeRequest struct {
	theory.Sizing
	Format Format
	Detail bool
}

// Size reads the size command.
func Size(c *cli.Context) (SizeRequest, error) {
	p := fromFlags(c)
	p.refuseArguments(c)
	r := SizeRequest{Format: get(p, pFormat, parseFormat), Detail: p.on(pDetails)}
	r.Find, r.Targets = get(p, pFind, oneOf(theory.Places, theory.Servers, theory.Speed)), queues.Values{}
	r.KExcludesService = p.on(pKExcludes)
	if p.has(pMaxLoss) {
		r.Targets[queues.PLoss] = get(p, pMaxLoss, parseFraction)
	}
	if p.has(pMaxDelay) {
		r.Targets[queues.ET] = get(p, pMaxDelay, typed.Seconds.Positive)
	}
	if p.has(pMaxWait) {
		r.Targets[queues.Wait] = get(p, pMaxWait, typed.Seconds.Positive)
	}
	sought := [...]param{theory.Places: pK, theory.Servers: pServers, theory.Speed: pC}[r.Find]
	switch {
	case !p.has(pFind):
		p.fail(pFind, "--find is missing: give --find K, --find servers or --find C")
	case len(r.Targets) == 0:
		p.fail(pMaxLoss, "the target is missing: give --max-loss, --max-delay or --max-wait, as in --max-loss 0.01")
	case p.has(sought):
		p.fail(sought, "%s is what --find looks for: leave it out", options[sought].label(sought))
	case p.has(pRho) && r.Find != theory.Places:
		p.fail(pRho, "ρ (--rho) changes with %v: give --lambda", r.Find)
	}

	// The model's name may leave open what is sought. Any value will do for now.
	b, at := p.blueprint(), spot{}
	for axis, list := range p.lists(b) {
		at[axis] = list[0]
	}
	p.requireLoad()
	switch r.Find {
	case theory.Places:
		b.capacity, b.needsK, b.noBuffer = 0, false, false
	case theory.Servers:
		b.servers, b.noBuffer = 1, b.noBuffer || b.capacity != 0 && b.capacity == b.servers
	}
	if p.err != nil {
		return r, p.err
	}
	r.Model = p.model(b, at)

	switch lossless := p.has(pMaxLoss) && !r.Model.Finite(); {
	case r.Find == theory.Places && r.Model.Servers == queues.Unlimited:
		p.fail(pModel, "unlimited servers need no buffer: give a number of servers")
	case r.Find == theory.Speed && r.Model.Link.C == 0:
		p.fail(pFind, "--find C needs a packet length: give -L in place of --mu, or a --service in bits")
	case lossless && r.Find == theory.Speed:
		p.fail(pK, "an infinite buffer loses nothing at any speed: give -K with --max-loss")
	case lossless && r.Find == theory.Servers:
		r.Model.Capacity = r.Model.Servers // Erlang's question: circuits without a buffer
	}
	return r, p.err
}
