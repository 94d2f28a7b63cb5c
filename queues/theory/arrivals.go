package theory

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"queuelab/queues/random"
)

// arrivals is the distribution of A, the Poisson arrivals during one service.
type arrivals struct {
	none   float64   // P(A = 0)
	more   []float64 // P(A > k), up to the last that matters
	excess []float64 // E[max(0, A − k)]
}

func (a arrivals) moreThan(k int) float64 {
	if k >= len(a.more) {
		return 0
	}
	return a.more[k]
}

func (a arrivals) beyond(room int64) float64 {
	if room >= int64(len(a.excess)) {
		return 0
	}
	return a.excess[room]
}

// servicePart is a share of the services: a constant time, or the sum of some exponential phases.
type servicePart struct {
	random.Atom     // its mean and its weight
	phases      int // 0 for a constant
}

// partsOf keeps exponential phases whole, which is far quicker than their many atoms.
func partsOf(service random.Distribution, lambda float64) (parts []servicePart) {
	phases, atoms := 0, []random.Atom(nil)
	switch s := service.(type) {
	case random.Erlang:
		phases, atoms = s.Phases, []random.Atom{{Value: s.Average, Weight: 1}}
	case random.Hyperexponential:
		phases, atoms = 1, s.Means.Atoms()
	}
	const mostArrivals = 100 // in a service. With many more, P(A = 0) could underflow.
	isLong := func(atom random.Atom) bool { return lambda*atom.Value > mostArrivals }
	if atoms == nil || slices.ContainsFunc(atoms, isLong) {
		phases, atoms = 0, service.Atoms()
	}
	for _, atom := range atoms {
		parts = append(parts, servicePart{atom, phases})
	}
	return parts
}

// terms visits weight × P(A = k) wherever that matters. A is Poisson in a constant time,
// and negative binomial in exponential phases.
func (s servicePart) terms(lambda float64, limit int, visit func(k int, p float64)) {
	mean, phases := lambda*s.Value, float64(s.phases)
	if s.phases == 0 {
		poissonTerms(mean, s.Weight, limit, visit)
		return
	}
	arrivalFirst := mean / (mean + phases) // the chance that a packet arrives before a phase ends
	p := s.Weight * math.Exp(-phases*math.Log1p(mean/phases))
	for k := 0; p > negligible; k++ {
		visit(k, p)
		p *= arrivalFirst * (float64(k) + phases) / float64(k+1)
	}
}

// countArrivals mixes the arrivals in each part of the service time, for k
// up to limit. Tails are summed from the far end, never taken as 1 − the rest.
func countArrivals(service random.Distribution, lambda float64, limit int) arrivals {
	var (
		exactly      = []float64{0} // P(A = k)
		more, excess float64        // of the tail beyond the limit
		missing      = lambda * service.Mean()
	)
	for _, part := range partsOf(service, lambda) {
		mean := lambda * part.Value
		missing -= part.Weight * mean
		var within, short, over, overBy float64
		part.terms(lambda, limit, func(k int, p float64) {
			if k > limit {
				over, overBy = over+p, overBy+p*float64(k-limit)
				return
			}
			exactly = padded(exactly, k+1)
			exactly[k] += p
			within, short = within+p, short+p*float64(limit-k)
		})
		if mean > float64(limit) { // the tail is the larger part, so it is safe to subtract
			over, overBy = part.Weight-within, part.Weight*(mean-float64(limit))+short
		}
		more, excess = more+over, excess+overBy
	}
	const rounding = 1e-9 // of the sum over the atoms
	if missing > rounding*lambda*service.Mean() {
		excess += missing // a tail so heavy that some of its mean is out of the atoms' reach
	}
	if more > 0 {
		exactly = padded(exactly, limit+1)
	}

	a := arrivals{none: exactly[0], more: make([]float64, len(exactly)), excess: make([]float64, len(exactly))}
	for k := len(exactly) - 1; k >= 0; k-- {
		a.more[k], a.excess[k] = more, excess
		more += exactly[k]
		excess += more
	}
	return a
}

// poissonTerms visits weight × Poisson(k; mean) wherever that matters, outwards
// from the mode. If the mean is beyond the limit, it stops at the limit.
func poissonTerms(mean, weight float64, limit int, visit func(k int, p float64)) {
	if mean == 0 {
		visit(0, weight)
		return
	}
	start := int(math.Min(mean, float64(limit)))
	atStart := weight * distuv.Poisson{Lambda: mean}.Prob(float64(start))
	for k, p := start, atStart; k >= 0 && p > negligible; k, p = k-1, p*float64(k)/mean {
		visit(k, p)
	}
	if mean > float64(limit) {
		return
	}
	for k, p := start+1, atStart*mean/float64(start+1); p > negligible; k, p = k+1, p*mean/float64(k+1) {
		visit(k, p)
	}
}

func padded(xs []float64, length int) []float64 {
	return append(xs, make([]float64, max(0, length-len(xs)))...)
}
