package theory

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
)

// addServiceLevel adds the share of arrivals whose service starts within m.Within, for
// a queue without patience or a population. v holds its other values.
func addServiceLevel(v queues.Values, m queues.Model, w *working) {
	delayed, known := v[queues.PWait]
	if !known {
		return
	}
	within, rho := *m.Within, m.Rho()
	services := within / m.Service.Mean()
	switch {
	case within == 0 || delayed == 0:
		v[queues.ServiceLevel] = (1 - v[queues.PLoss]) * (1 - delayed)
	case random.Independent(m.Gaps) && memoryless(m.Service) && !m.Finite():
		// In M/M/c and G/M/1, those who wait do so for an exponential time.
		v[queues.ServiceLevel] = 1 - delayed*math.Exp(-within*delayed/v[queues.Wait])
		const name = "The service level: the share that waits no longer than t"
		w.step(name, "t", within, aTime)
		w.metric(name, v, queues.PWait, "")
		w.metric(name, v, queues.ServiceLevel, "1 − P_WAIT·exp(−t·P_WAIT / E[W])")
	case memoryless(m.Gaps) && memoryless(m.Service):
		if level, ok := selfLimiting(m, nil).Values[queues.ServiceLevel]; ok {
			v[queues.ServiceLevel] = level
		}
	case memoryless(m.Gaps) && m.Service.Variance() == 0 && m.Servers == 1 && !m.Finite():
		v[queues.ServiceLevel] = min(1, md1WaitsAtMost(rho, pollaczekKhinchine(m, true, nil).Occupancy, services))
	}
}

// serviceLevel is the chance that an arrival's service starts within a time t.
//
// A packet that is served from place j has waited for j exponential times, with the
// rates cμ + θ, …, cμ + jθ. In any order their sum is the same, so it is at most t if
// a pure birth process with those rates takes X ≥ j steps by t. X is negative binomial
// (Yule), or Poisson if θ = 0:
//
//	P(X = 0) = exp(−(cμ + θ)t), and P(X = k) = P(X = k−1) · (cμ + kθ)/k · (1 − exp(−θt))/θ.
func (q markovQueue) serviceLevel(seen arrivalsView, t float64) float64 {
	if len(seen.inLine) == 0 {
		return seen.free
	}
	span := t
	if q.theta > 0 {
		span = -math.Expm1(-q.theta*t) / q.theta
	}
	logP := -q.lineRate(1) * t // P(X = 0) may well be too small for a float
	next := func(k int64) float64 {
		p := math.Exp(logP)
		logP += math.Log(q.lineRate(k+1) / float64(k+1) * span)
		return p
	}

	level, served, soFar := seen.free, 0.0, 0.0 // served from the places up to k; P(X ≤ k)
	k := int64(0)
	for ; k < seen.firstPlace+int64(len(seen.inLine)); k++ {
		if k >= seen.firstPlace {
			served += seen.inLine[k-seen.firstPlace] * q.chanceOfService(k)
		}
		p := next(k)
		level, soFar = level+p*served, soFar+p
	}
	beyond := 1 - soFar
	if soFar > 0.5 { // the subtraction would lose the digits of a small tail
		const lastDigit = 1e-17
		beyond = 0
		for p := 1.0; p > lastDigit*beyond; k++ {
			p = next(k)
			beyond += p
		}
	}
	return min(1, level+beyond*served)
}
