package theory

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
)

// Scatter is how a metric's mean over a run of T seconds strays from the exact
// value: with variance Variance/T, and by Bias/T because the run starts empty.
type Scatter struct {
	Variance, Bias float64
}

// ScatterOf estimates the scatter of E[N], E[Nq], E[T], P_IDLE and P_LOSS. exact
// is Of(m, true).
//
// It uses Whitt's formulas (Operations Research 40, 1992) for a birth-death process, on the queue's own
// distribution of N and with the birth rate slowed for regular gaps or service.
// That is exact for E[N] in M/M/c/K, and errs on the wide side for M/D/1.
func ScatterOf(m queues.Model, exact Result) map[queues.Metric]Scatter {
	variability := m.Variability()
	if exact.Values == nil || variability == 0 || math.IsInf(variability, 1) {
		return nil
	}
	rate, p := m.Lambda()*min(variability, 1/variability), exact.Occupancy
	if p == nil {
		markov := m
		markov.Gaps, markov.Service = random.Exponential(m.Gaps.Mean()), random.Exponential(m.Service.Mean())
		p = Of(markov, true).Occupancy
	}
	servers := float64(m.Servers)
	of := func(f func(n float64) float64) Scatter { return whitt(p, rate, f) }
	scatter := map[queues.Metric]Scatter{
		queues.EN:    of(func(n float64) float64 { return n }),
		queues.ENq:   of(func(n float64) float64 { return max(0, n-servers) }),
		queues.PIdle: of(func(n float64) float64 { return max(0, 1-n/servers) }),
		queues.PLoss: of(func(n float64) float64 { return max(0, n+1-float64(m.Capacity)) }),
	}
	// The arrivals that fall in the time spent full add their own noise.
	loss := scatter[queues.PLoss]
	loss.Variance = 2*loss.Variance + exact.Values.Get(queues.PLoss)/m.Lambda()
	if bound := lossFromCounts(m, exact.Values, scatter[queues.PIdle]); bound < loss.Variance {
		loss.Variance = bound
	}
	scatter[queues.PLoss] = loss

	// By Little's law the wait scatters as E[Nq] does. A run whose services are long by
	// chance stretches the whole sojourn with them.
	throughput, waiting := exact.Values.Get(queues.Throughput), scatter[queues.ENq]
	stretch := math.Sqrt(random.Variability(m.Service) / throughput)
	deviation := math.Sqrt(waiting.Variance)/throughput + stretch*exact.Values.Get(queues.ET)
	scatter[queues.ET] = Scatter{deviation * deviation, 2 * waiting.Bias / throughput}
	return scatter
}

// lossFromCounts bounds the variance of P_LOSS, and is the closer estimate under overload. The
// share that is served is busy time ÷ mean service ÷ arrivals, and so has their relative errors.
// A count of n renewals has the relative variance c²/n, where c² is that of one gap.
func lossFromCounts(m queues.Model, exact queues.Values, idle Scatter) float64 {
	counts := random.Variability(m.Gaps)/m.Lambda() + random.Variability(m.Service)/exact.Get(queues.Throughput)
	busy := math.Sqrt(idle.Variance) / (1 - exact.Get(queues.PIdle))
	deviation := (1 - exact.Get(queues.PLoss)) * (math.Sqrt(counts) + busy)
	return deviation * deviation
}

// whitt gives the scatter of the time average of f(N). With F(j) the sum over
// n ≤ j of (f(n) − mean)·p(n), the variance is 2·Σ F(j)²/(rate·p(j)), and the
// bias is Σ F(j)·P(N > j)/(rate·p(j)).
func whitt(p []float64, rate float64, f func(n float64) float64) (s Scatter) {
	mean := 0.0
	for n, pn := range p {
		mean += pn * f(float64(n))
	}
	// F is summed from whichever end is nearer, so that it keeps its digits.
	fromAbove, above := make([]float64, len(p)), make([]float64, len(p))
	for j := len(p) - 2; j >= 0; j-- {
		fromAbove[j], above[j] = fromAbove[j+1]-(f(float64(j+1))-mean)*p[j+1], above[j+1]+p[j+1]
	}
	fromBelow := 0.0
	for j, pj := range p {
		fromBelow += (f(float64(j)) - mean) * pj
		sum := fromBelow
		if above[j] < 0.5 {
			sum = fromAbove[j]
		}
		if pj > negligible {
			s.Variance += 2 * sum * (sum / pj) / rate
			s.Bias += sum / pj * above[j] / rate
		}
	}
	return s
}
