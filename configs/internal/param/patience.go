package param

import (
	"queuelab/configs/internal/typed"
	"queuelab/queues/random"
)

// maxPopulation is the most sources, each of which takes memory.
const maxPopulation = 1_000_000

// The parameters of a queue that only the event engine simulates.
var (
	Patience = &Param{
		Name: "patience", Value: "DIST",
		Usage: "how long a packet waits for service before it leaves, such as exp:30s or det:1min",
	}
	Within = &Param{
		Name: "within", Value: "DURATION",
		Usage:   "also show the service level: the share of arrivals whose service starts within this time",
		Example: "a duration such as 20s, or 0 for no wait at all",
	}
	Population = &Param{
		Name: "population", Value: "NUMBER", Lists: true,
		Usage:   "a finite number of sources; λ is then the rate of one idle source",
		Example: "a whole number of sources from 1 to 1000000, or inf",
	}
)

// ReadPatience returns nil if packets wait for ever.
func ReadPatience(p *Set) random.Distribution {
	return ReadDistribution(p, Patience).Distribution
}

// ReadWithin returns nil if no service level is asked for.
func ReadWithin(p *Set) *float64 {
	if !p.Has(Within) {
		return nil
	}
	return new(Get(p, Within, typed.Seconds.NotNegative))
}
