package tick

import (
	"math"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

// A packet comes every 10 ticks and stays for 20, so once started two are in service.
func TestTheShareOfTheServersTime(t *testing.T) {
	tr := trial(random.Deterministic(10e-6), random.Deterministic(20e-6), queues.Unlimited, 1000)
	tr.Warmup, tr.Model.Servers = 100, 8
	c := simulate(t, Engine(), tr)[0].Parts[0]
	if c.Value(queues.PIdle) != 0.75 || c.Value(queues.Utilisation) != 0.25 {
		t.Errorf("two of eight servers are busy, but %+v", c)
	}
	tr.Model.Servers = queues.Unlimited
	c = simulate(t, Engine(), tr)[0].Parts[0]
	if c.Value(queues.EN) != 2 || !math.IsNaN(c.Value(queues.PIdle)) || !math.IsNaN(c.Value(queues.Utilisation)) {
		t.Errorf("unlimited servers have no share of their time, but %+v", c)
	}
}
