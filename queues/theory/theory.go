// Package theory gives the exact steady-state values of queues, one family to
// a file. It never sees a simulation. Start with [Of], and with the table in formulas.go,
// which says what each formula needs. [Analyse] does the same for a network.
package theory

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
)

// Result is what is known about a queue.
type Result struct {
	// Values are exact. A metric without a formula is absent, and one that an
	// infinite variance makes infinite is +Inf.
	Values queues.Values
	// Occupancy is P(N = n) from n = 0, if it was asked for and is known.
	Occupancy []float64
	// Approximation holds Allen-Cunneen estimates where no exact E[N] exists.
	Approximation queues.Values
	// Err says why the model is impossible. There are then no values.
	Err error
}

// Of solves a single queue. With detail it adds the percentiles of the sojourn
// and the distribution of N. A queue without a steady state has no values.
// What the model leaves unset is as in [queues.Model.WithDefaults].
func Of(m queues.Model, detail bool) Result {
	m = m.WithDefaults()
	if err := m.Check(); err != nil {
		return Result{Err: err}
	}
	return of(m, detail, nil)
}

// of is Of without the check, for a network's stations, which may take no time or no packets.
func of(m queues.Model, detail bool, w *working) Result {
	w.load(m)
	if !m.SteadyState() {
		w.overload(m)
		return Result{}
	}
	var r Result
	if m.SelfLimiting() {
		r = selfLimiting(m, w)
	} else {
		r = ordinary(m, detail, w)
	}
	for metric, x := range r.Values {
		r.Values[metric] = queues.Tidy(x)
	}
	if !detail {
		r.Occupancy = nil
	}
	return r
}

// ordinary solves A/S/c/K, whose packets wait for ever and have no end of sources.
func ordinary(m queues.Model, detail bool, w *working) Result {
	var r Result
	if f, found := formulaFor(m); found {
		w.usesFormula(f, m)
		r = f.solve(m, detail, w)
	}
	if r.Values == nil {
		w.whyNoFormula(m)
		r.Values = queues.Values{}
	}
	if !m.Finite() {
		r.Values[queues.PLoss], r.Values[queues.Throughput] = 0, m.Lambda()
		if m.Servers != queues.Unlimited {
			r.Values[queues.PIdle], r.Values[queues.Utilisation] = 1-m.Rho(), m.Rho()
		}
		w.withoutLoss(r.Values)
	}
	if _, exact := r.Values[queues.ENq]; !exact && !m.Finite() && !random.IsProcess(m.Gaps) {
		r.Approximation = allenCunneen(m, w)
	}
	completeByLittle(r.Values, m.Service.Mean(), w)
	if m.Within != nil {
		addServiceLevel(r.Values, m, w)
	}
	return r
}

// completeByLittle derives E[N], E[T] and the wait from E[Nq] and the throughput X, by Little's
// law (1961): wait = E[Nq]/X. It holds in any steady state where every packet that waits is served.
func completeByLittle(v queues.Values, service float64, w *working) {
	waiting, known := v[queues.ENq]
	if !known {
		return
	}
	throughput := v[queues.Throughput]
	v[queues.Wait] = waiting / throughput
	v[queues.ET] = v[queues.Wait] + service
	v[queues.EN] = waiting + throughput*service
	w.metric("The mean wait, by Little's law for the packets that wait", v, queues.Wait, "E[Nq] / X")
	w.metric("The mean sojourn: the wait, and then the service", v, queues.ET, "E[W] + E[S]")
	w.metric("The mean number in the system, by Little's law", v, queues.EN, "X·E[T]")
}

// deterministicQueue is D/D/c at a load of at most 1: a server is always free.
func deterministicQueue(m queues.Model, w *working) Result {
	v := queues.Values{
		queues.ENq: 0, queues.PWait: 0, queues.PLoss: 0, queues.Throughput: m.Lambda(),
		queues.PIdle: 1 - m.Rho(), queues.Utilisation: m.Rho(),
	}
	w.metric("A server is free whenever a packet comes, so none waits", v, queues.ENq, "")
	if m.Finite() { // an infinite buffer gets these steps with every formula
		w.withoutLoss(v)
	}
	addPercentiles(v, func(float64) float64 { return m.Service.Mean() })
	return Result{Values: v}
}

// infiniteServers is G/G/∞. With Poisson arrivals N is Poisson too.
func infiniteServers(m queues.Model, detail bool, w *working) Result {
	r := Result{Values: queues.Values{queues.ENq: 0, queues.PWait: 0}}
	w.metric("Every packet has a server of its own, so none waits", r.Values, queues.ENq, "")
	if detail && memoryless(m.Gaps) {
		r.Occupancy = birthDeath(m, nil).Occupancy
	}
	return r
}

// allenCunneen is an approximation for G/G/c with ρ < 1. With ca² and cs² the squared
// coefficients of variation of the gaps and the service,
//
//	E[Nq] ≈ (the E[Nq] of M/M/c) · (ca² + cs²)/2.
//
// With one server it is Kingman's. See Allen, Probability, Statistics, and Queueing Theory.
func allenCunneen(m queues.Model, w *working) queues.Values {
	variability := m.Variability()
	if math.IsInf(variability, 1) {
		return nil
	}
	markovian := erlangDelay(m, false, nil).Values[queues.ENq]
	v := queues.Values{queues.ENq: variability * markovian, queues.Throughput: m.Lambda()}
	if w != nil {
		w.remark("What follows is only an approximation, that of Allen and Cunneen.")
		w.step("The E[Nq] of M/M/c at the same load", "Q", markovian, aNumber)
		w.step("The squared coefficient of variation of the gaps", "V_A", random.Variability(m.Gaps), aNumber)
		w.variability(m.Service)
		w.metric("The mean number waiting, roughly", v, queues.ENq, "Q·(V_A + V_S) / 2")
	}
	completeByLittle(v, m.Service.Mean(), w)
	delete(v, queues.Throughput)
	return v
}

func addPercentiles(v queues.Values, quantile func(share float64) float64) {
	for _, m := range []queues.Metric{queues.T50, queues.T95, queues.T99} {
		v[m] = quantile(m.Quantile())
	}
}

// threshold bisects for the least x in (0, ∞) at which reached turns true.
func threshold(reached func(x float64) bool) float64 {
	low, high := 0.0, 1.0
	for !reached(high) && !math.IsInf(high, 1) {
		low, high = high, 2*high
	}
	const lastDigits = 1e-15
	const mostHalvings = 200 // which end the search where the answer is 0
	for i := 0; i < mostHalvings && high-low > lastDigits*high; i++ {
		if middle := (low + high) / 2; reached(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}
