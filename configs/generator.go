package configs

import (
	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/typed"
	"queuelab/queues/random"
)

// GeneratorRequest is the rng command.
type GeneratorRequest struct {
	Seed    uint64
	Samples int64
	Laws    []random.Distribution // to check beside U(0,1)
	Format  Format
}

const (
	leastSamples, mostSamples = 10, 1e10
	manualsLambda             = 100
)

// Generator reads the rng command.
func Generator(c *cli.Context) (GeneratorRequest, error) {
	p := fromFlags(c)
	p.refuseArguments(c)
	r := GeneratorRequest{
		Seed: get(p, pSeed, parseSeed), Samples: get(p, pSamples, whole(leastSamples, mostSamples)), Format: get(p, pFormat, parseFormat),
	}
	if p.has(pLambda) {
		r.Laws = append(r.Laws, random.Exponential(1/get(p, pLambda, typed.Rate.Positive)))
	}
	for _, name := range []param{pArrival, pService} {
		if l := p.law(name); l.bits {
			r.Laws = append(r.Laws, l.Scaled(1/get(p, pC, typed.Speed.Positive)))
		} else if l.Distribution != nil {
			r.Laws = append(r.Laws, l.Distribution)
		}
	}
	if r.Laws == nil {
		r.Laws = append(r.Laws, random.Exponential(1.0/manualsLambda))
	}
	return r, p.err
}
