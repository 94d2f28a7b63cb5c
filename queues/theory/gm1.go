package theory

import (
	"math"

	"queuelab/queues"
)

// gm1 solves G/M/1, for independent gaps and ρ < 1. An arrival finds n present with the
// probability (1−σ)σⁿ, where σ is the root in (0, 1) of
//
//	σ = E[exp(−μ(1−σ)·gap)]. Then E[Nq] = ρσ / (1−σ).
//
// See Kleinrock, Queueing Systems, volume 1, chapter 6.
func gm1(m queues.Model, detail bool, w *working) Result {
	gaps, mu, rho := m.Gaps.Atoms(), 1/m.Service.Mean(), m.Rho()
	empty := threshold(func(u float64) bool { // u = 1−σ
		image := 0.0
		for _, gap := range gaps {
			image -= gap.Weight * math.Expm1(-mu*u*gap.Value)
		}
		return image <= u
	})
	sigma := 0.0
	for _, gap := range gaps {
		sigma += gap.Weight * math.Exp(-mu*empty*gap.Value)
	}

	r := Result{Values: queues.Values{queues.ENq: rho * sigma / empty, queues.PWait: sigma}}
	w.step(serviceRate, "μ = 1 / E[S]", mu, aRate)
	w.equation("An arrival finds n packets with the chance (1 − σ)·σ^n. With A a gap, σ is the root below 1 of",
		"σ = E[exp(−μ·(1−σ)·A)]")
	w.step("Bisection finds that root", "σ", sigma, aNumber)
	w.metric(meanWaiting, r.Values, queues.ENq, "ρ·σ / (1 − σ)")
	if detail {
		r.Occupancy = geometric([]float64{1 - rho}, rho*empty, sigma)
		addPercentiles(r.Values, func(share float64) float64 { return -math.Log1p(-share) / (mu * empty) })
	}
	return r
}

// gm1k solves G/M/1/K at any load, through its dual. The free places that arrivals find
// move as the packets of M/G/1/K+1 do, with gaps and services exchanged.
func gm1k(m queues.Model, w *working) Result {
	capacity := int64(m.Capacity)
	dual, ok := solveEmbedded(m.Gaps, 1/m.Service.Mean(), capacity+1)
	if !ok {
		return Result{}
	}
	// Over time, p(n+1) = ρ × P(an arrival finds n), and the server idles for
	// as long as the services that the dual loses would take.
	free := dual.left
	o := occupancy{first: capacity + 2 - int64(len(free))}
	if o.first == 1 {
		o = occupancy{0, []float64{dual.lost}}
	}
	var admitted, delayed float64
	for places := len(free) - 1; places >= 1; places-- {
		o.weights = append(o.weights, free[places])
		admitted += free[places]
		if int64(places) < capacity {
			delayed += free[places]
		}
	}
	r := o.result(m)
	r.Values[queues.PLoss], r.Values[queues.PWait] = free[0], delayed/admitted
	w.equation("Let f(j) be the chance that an arrival finds j places free, and A the services that would fit "+
		"in a gap. The chain of f balances, with i from 1 to j", "f(j+1)·P(A=0) = f(0)·P(A>j) + Σ f(i)·P(A>j−i+1)")
	w.firstTerms("Its solution begins", "f", free)
	w.metric("An arrival is lost if no place is free", r.Values, queues.PLoss, "f(0)")
	w.equation("The chance of n packets, over time", "p(n) = ρ·f(K−n+1)")
	w.meansOfChain(r.Values)
	return r
}
