package study

import (
	"testing"

	"queuelab/queues"
)

func TestWhichLoadsSuggestAWrongUnit(t *testing.T) {
	for _, c := range []struct {
		rho                 float64
		servers, population queues.Count
		unlikely            bool
	}{
		{49, 1, 0, false}, {50, 1, 0, true}, {1e-4, 1, 0, false}, {9e-5, 1, 0, true},
		{4900, 1, 100, false}, {5000, 1, 100, true}, // each source may offer as much
		{0, queues.Unlimited, 0, false}, // ρ says nothing of such a queue
	} {
		p := Point{Rho: c.rho, Servers: c.servers}
		p.Model.Population = c.population
		if p.warnOfUnits(); p.warns(WrongUnit) != c.unlikely {
			t.Errorf("%+v: %v", c, p.Warnings)
		}
	}
}
