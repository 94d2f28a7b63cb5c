package theory

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
)

// pollaczekKhinchine solves M/G/1, for ρ < 1 and any order of service that ignores the lengths.
// With c² the squared coefficient of variation of the service,
//
//	E[Nq] = ρ²(1 + c²) / (2(1−ρ)).
//
// The percentiles are for FIFO. See Kleinrock, Queueing Systems, volume 1, chapter 5.
func pollaczekKhinchine(m queues.Model, detail bool, w *working) Result {
	rho := m.Rho()
	r := Result{Values: queues.Values{
		queues.ENq:   rho * rho * (1 + random.Variability(m.Service)) / (2 * (1 - rho)),
		queues.PWait: rho,
	}}
	w.variability(m.Service)
	w.metric("The mean number waiting, by the Pollaczek-Khinchine formula", r.Values, queues.ENq,
		"ρ^2·(1 + V_S) / (2·(1 − ρ))")
	if !detail {
		return r
	}
	// A finite buffer changes the chain's first states by a common factor only.
	const states = 2000
	if chain, ok := solveEmbedded(m.Service, m.Lambda(), states); ok {
		for _, left := range chain.left {
			r.Occupancy = append(r.Occupancy, left/chain.left[0]*(1-rho))
		}
	}
	if m.Service.Variance() == 0 {
		addPercentiles(r.Values, func(share float64) float64 {
			return m.Service.Mean() * (1 + md1WaitQuantile(rho, r.Occupancy, share))
		})
	}
	return r
}

// md1WaitQuantile is in service times. p is the distribution of N.
func md1WaitQuantile(rho float64, p []float64, share float64) float64 {
	if share <= 1-rho {
		return 0
	}
	return threshold(func(x float64) bool { return md1WaitsAtMost(rho, p, x) >= share })
}

// md1WaitsAtMost is P(W ≤ x) by Franx's formula (2001), whose terms are all positive:
// with k = ⌊x⌋+1, it is the sum over j < k of Poisson(j; ρ(k−x)) · P(N ≤ k−j).
// Erlang's older series alternates, and gives 3.8e8 at ρ = 0.9 and x = 50.
func md1WaitsAtMost(rho float64, p []float64, x float64) float64 {
	const far = 40 // from here on the tail is one exponential, to the last digit
	if x > far {
		decay := threshold(func(g float64) bool { return rho*math.Expm1(g) >= g })
		return 1 - (1-md1WaitsAtMost(rho, p, far))*math.Exp(-decay*(x-far))
	}
	k := int(x) + 1
	mean := rho * (float64(k) - x)
	sum, poisson := 0.0, math.Exp(-mean)
	for j := range k {
		for _, pn := range p[:min(k-j+1, len(p))] {
			sum += poisson * pn
		}
		poisson *= mean / float64(j+1)
	}
	return sum
}
