package theory

import (
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

func TestATargetThatIsOnlyALimitIsNeverMet(t *testing.T) {
	second := random.Exponential(1)
	gap, service := random.Deterministic(0.1), random.Deterministic(1)
	regular := queues.Model{Gaps: gap, Service: service, Servers: 1, Capacity: inf}
	noLoss := queues.Values{queues.PLoss: 0}
	delay := queues.Values{queues.ET: 1}
	for name, c := range map[string]struct {
		sizing Sizing
		least  int64 // 0 for none
	}{
		"delay of one service": {Sizing{poisson(10, second, 1, inf), Servers, delay, false}, 0},
		"with room to wait":    {Sizing{poisson(10, second, 1, 3), Servers, delay, true}, 0},
		"no wait":              {Sizing{poisson(10, second, 1, inf), Servers, queues.Values{queues.Wait: 0}, false}, 0},
		"no loss":              {Sizing{poisson(0.5, second, 1, inf), Places, noLoss, false}, 0},
		"until none can wait":  {Sizing{poisson(10, second, 1, 500), Servers, delay, false}, 500},
		"no buffer":            {Sizing{poisson(10, second, 60, inf), Places, delay, false}, 60},
		"regular arrivals":     {Sizing{regular, Servers, delay, false}, 10},
	} {
		answer, err := c.sizing.Solve()
		if err != nil || answer.Least != c.least || (answer.Reason == "") != (c.least > 0) {
			t.Errorf("%s: %+v, %v; want %d", name, answer, err, c.least)
		}
	}
}

func TestASearchBeyondTheLargestChainIsRefused(t *testing.T) {
	heavy := poisson(250, random.Pareto{Average: 0.002, Shape: 1.5}, 1, inf)
	answer, err := Sizing{Model: heavy, Find: Places, Targets: queues.Values{queues.PLoss: 3e-4}}.Solve()
	if err == nil || answer.Least != 0 {
		t.Errorf("%+v, %v; want a refusal", answer, err)
	}
}
