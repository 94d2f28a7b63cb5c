package theory

import (
	"math"
	"math/cmplx"

	"queuelab/queues"
)

// mdc solves M/D/c, for ρ < 1. Crommelin (1932, 1934) gave two forms: the series converges fast under
// a light load, where the one with roots would subtract nearly equal numbers.
func mdc(m queues.Model, w *working) Result {
	a, c, rho := m.Erlangs(), int(m.Servers), m.Rho()
	w.offeredLoad(m)
	form := mdcByRoots
	// Term i of the series is about exp(−decay·i), so at this decay it needs some 400.
	const fastEnough = 0.1
	if decay := float64(c) * (rho - 1 - math.Log(rho)); decay > fastEnough {
		form = mdcBySeries
	}
	waiting, delayed := form(a, c, w)
	return Result{Values: queues.Values{queues.ENq: waiting, queues.PWait: delayed}}
}

// mdcBySeries sums over the first i service times, in which X ~ Poisson(i·a)
// packets come and i·c can leave:
//
//	E[Nq] = Σ E[max(0, X − ic)]/i, and P(no wait) = exp(−Σ P(X ≥ ic)/i).
func mdcBySeries(a float64, c int, w *working) (waiting, delayed float64) {
	const lostInTail, lostInSeries = 1e-18, 1e-17 // shares of a sum that are below its last digit
	w.equation("Crommelin's series has a term for each i from 1. The arrivals A in i services are Poisson, "+
		"with the mean i·a", "t(i) = E[max(0, A−i·c)] / i")
	var terms []float64
	exponent := 0.0
	for i := 1; ; i++ {
		mean, served := float64(i)*a, float64(i*c)
		logFactorial, _ := math.Lgamma(served + 1)
		var tail, excess float64
		first := math.Exp(served*math.Log(mean) - mean - logFactorial) // the Poisson chance of exactly that many
		for k, p := served, first; p > lostInTail*tail; k, p = k+1, p*mean/(k+1) {
			tail += p
			excess += p * (k - served)
		}
		waiting += excess / float64(i)
		exponent += tail / float64(i)
		if w != nil {
			terms = append(terms, excess/float64(i))
		}
		if tail <= lostInSeries*exponent {
			w.series(terms, "", waiting)
			return waiting, -math.Expm1(-exponent)
		}
	}
}

// mdcByRoots uses the c−1 roots z of z^c = exp(a(z−1)) inside the unit circle:
//
//	E[Nq] = Σ 1/(1−z) + (a² − c(c−1)) / (2(c−a)), and P(no wait) = (c−a) / Π(1−z).
func mdcByRoots(a float64, servers int, w *working) (waiting, delayed float64) {
	c := float64(servers)
	rho := complex(a/c, 0)
	waiting = (c - (c-a)*(c+a)) / (2 * (c - a))
	w.equation("Crommelin's equation has c − 1 roots inside the unit circle", "z^c = exp(a·(z − 1))")
	w.equation("Newton's method finds them. Each gives a term, the real part of", "t(i) = 1 / (1 − z(i))")
	var terms []float64
	logProduct := 0.0
	for k := 1; k < servers; k++ {
		unity := cmplx.Rect(1, 2*math.Pi*float64(k)/c)
		var z complex128
		for range 100 { // Newton's method on z = unity · exp(ρ(z−1))
			image := unity * cmplx.Exp(rho*(z-1))
			step := (z - image) / (1 - rho*image)
			z -= step
			if cmplx.Abs(step) < 1e-13 { // the error left is about the square of that
				break
			}
		}
		waiting += real(1 / (1 - z))
		logProduct += math.Log(cmplx.Abs(1 - z))
		if w != nil {
			terms = append(terms, real(1/(1-z)))
		}
	}
	w.series(terms, " + (a^2 − c·(c − 1)) / (2·(c − a))", waiting)
	return waiting, 1 - (c-a)*math.Exp(-logProduct)
}

// series records E[Nq] as the sum of the terms t(1), t(2), …, and of any more that the formula has.
func (w *working) series(terms []float64, more string, waiting float64) {
	if w != nil {
		sum := w.sum(terms, aNumber, func(i int) string { return w.let(at("t", i+1), terms[i], aNumber) })
		w.step(meanWaiting, "E[Nq] = "+sum+more, waiting, aNumber)
	}
}
