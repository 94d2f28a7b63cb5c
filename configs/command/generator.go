package command

import (
	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues/random"
)

// The flags of the rng command.
var (
	samplesFlag = &param.Param{
		Name: "samples", Value: "NUMBER", Default: "1000000",
		Usage:   "how many numbers to draw from each distribution",
		Example: "a whole number of draws from 10 to 1e10",
	}
)

const (
	mostSamples   = 1e10 // a few minutes of drawing
	manualsLambda = 100  // the rate in the manual's own check
)

// Generator reads the rng command.
func Generator(c *cli.Context) (request.Generator, error) {
	p := fromFlags(c)
	refuseArguments(p, c)
	r := request.Generator{
		Seed:    param.Get(p, param.Seed, param.ParseSeed),
		Samples: param.Get(p, samplesFlag, param.Whole(param.LeastSamples, mostSamples)),
		Format:  param.Get(p, formatFlag, parseFormat),
		Plot:    param.Get(p, plotFlag, func(path string) (string, error) { return checkPlot(path, 1) }),
	}
	if p.Has(param.Lambda) {
		r.Laws = append(r.Laws, random.Exponential(1/param.Get(p, param.Lambda, typed.Rate.Positive)))
	}
	for _, name := range []*param.Param{param.Arrival, param.Service} {
		if l := param.ReadDistribution(p, name); l.Bits {
			r.Laws = append(r.Laws, l.Scaled(1/param.Get(p, param.C, typed.Speed.Positive)))
		} else if l.Distribution != nil {
			r.Laws = append(r.Laws, l.Distribution)
		}
	}
	if r.Laws == nil {
		r.Laws = append(r.Laws, random.Exponential(1.0/manualsLambda))
	}
	return r, p.Err()
}
