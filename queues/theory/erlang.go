package theory

import (
	"math"

	"queuelab/queues"
)

// mm1 is Erlang C with one server, which the textbook writes more simply.
func mm1(m queues.Model, detail bool, w *working) Result {
	r := erlangDelay(m, detail, nil)
	w.equation("The chance of n packets, from the balance λ·p(n) = μ·p(n+1)", "p(n) = (1 − ρ)·ρ^n")
	w.equation("Its mean", "E[N] = Σ n·p(n) = ρ / (1 − ρ)")
	w.metric("The mean number waiting: E[N] less the ρ in service", r.Values, queues.ENq, "ρ^2 / (1 − ρ)")
	return r
}

// erlangDelay solves M/M/c, for ρ < 1. Erlang C, the probability of waiting, follows from
// Erlang B, the loss of the same servers without a buffer:
//
//	C = B / (1 − ρ + ρB), and E[Nq] = Cρ / (1 − ρ).
//
// See Kleinrock, Queueing Systems, volume 1, chapter 3.
func erlangDelay(m queues.Model, detail bool, w *working) Result {
	m.Capacity = m.Servers
	w.remark("Start with the same servers and no room to wait.")
	var noBuffer Result
	if o, ok := birthDeathOccupancy(m, w); ok {
		noBuffer = o.result(m)
		w.full("Erlang B: the loss if there were no room to wait", "B", m, noBuffer.Values)
	}
	b, rho := noBuffer.Values[queues.PLoss], m.Rho()
	c := b / (1 - rho + rho*b)
	r := Result{Values: queues.Values{queues.PWait: c, queues.ENq: c * rho / (1 - rho)}}
	w.metric("Erlang C: the chance that a packet has to wait", r.Values, queues.PWait, "B / (1 − ρ + ρ·B)")
	w.metric(meanWaiting, r.Values, queues.ENq, "P_WAIT·ρ / (1 − ρ)")
	if !detail {
		return r
	}

	// Up to n = c the states keep the proportions that they have without a buffer.
	for _, p := range noBuffer.Occupancy {
		r.Occupancy = append(r.Occupancy, p*(1-rho)/(1-rho+rho*b))
	}
	if len(r.Occupancy) == int(m.Servers)+1 {
		r.Occupancy = geometric(r.Occupancy, c*(1-rho)*rho, rho)
	}

	// In service times: those who wait, wait an exponential time of this rate.
	rate := float64(m.Servers) * (1 - rho)
	longer := func(t float64) float64 {
		both, gap := t, math.Abs(rate-1) // the convolution of the two exponentials
		if gap > 0 {
			both = -math.Expm1(-gap*t) / gap
		}
		return math.Exp(-t) + c*both*math.Exp(-min(rate, 1)*t)
	}
	addPercentiles(r.Values, func(share float64) float64 {
		return m.Service.Mean() * threshold(func(t float64) bool { return longer(t) <= 1-share })
	})
	return r
}
