package marking

import (
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/theory"
)

// oracle remembers exact results: a class hands in the same few queues.
type oracle map[modelKey]*facts

type modelKey struct {
	name                                       string
	gap, gapVariance, service, serviceVariance float64
}

func keyOf(m queues.Model) modelKey {
	return modelKey{
		name: m.Name(),
		gap:  queues.Tidy(m.Gaps.Mean()), gapVariance: queues.Tidy(m.Gaps.Variance()),
		service: m.Service.Mean(), serviceVariance: m.Service.Variance(),
	}
}

// facts is what theory knows of a queue. A file may have thousands, so it is small.
type facts struct {
	model   queues.Model
	values  []float64        // in the order of graded
	scatter []theory.Scatter // likewise

	wait, pWait, throughput float64
	nobodyWaits             float64 // the share of time with no more packets than servers

	mistaken [][]prediction // in the order of graded; filled when first needed
}

func (o oracle) of(m queues.Model) *facts {
	key := keyOf(m)
	if o[key] != nil {
		return o[key]
	}
	r := theory.Of(m, true)
	f := &facts{
		model: m, wait: r.Values.Get(queues.Wait), pWait: r.Values.Get(queues.PWait),
		throughput: r.Values.Get(queues.Throughput), nobodyWaits: math.NaN(),
	}
	scatter := theory.ScatterOf(m, r)
	for _, metric := range graded {
		f.values, f.scatter = append(f.values, r.Values.Get(metric)), append(f.scatter, scatter[metric])
	}
	if len(r.Occupancy) > 0 {
		f.nobodyWaits = 0
		for _, p := range r.Occupancy[:min(len(r.Occupancy)-1, int(m.Servers))+1] {
			f.nobodyWaits += p
		}
	}
	o[key] = f
	return f
}

func (f *facts) exact(m queues.Metric) float64 { return f.values[slices.Index(graded, m)] }

// standardError is that of one run of the given length.
func (f *facts) standardError(m queues.Metric, seconds float64) float64 {
	return math.Sqrt(f.scatter[slices.Index(graded, m)].Variance / seconds)
}

const (
	// standardErrors is wide because a class hands in thousands of values. A right one
	// lies further out once in 1.7 million.
	standardErrors = 5
	// The pull of the empty start is itself random, so its mean is taken this many times.
	startPulls = 3
	// By Markov's inequality, a value exceeds this multiple of its mean once in as many runs.
	markovBound = 1e4
	// An exponential gap is this many times its mean once in e¹⁰ = 22,000 runs.
	longGap = 10
)

// noise is how far from the exact value a correct run of the given length can
// land, above it or below.
func (f *facts) noise(m queues.Metric, seconds float64, above bool) float64 {
	exact, bias := f.exact(m), f.scatter[slices.Index(graded, m)].Bias/seconds
	noise := standardErrors * f.standardError(m, seconds)
	if mayBeRare := m != queues.PIdle || f.model.Finite(); above && exact > 0 && mayBeRare {
		// What is rare comes in clumps, so it overshoots further than a normal law
		// would. This is the second term of the score interval for a Poisson count.
		noise = min(noise+noise*noise/(2*exact), markovBound*exact)
	}
	if pullsUp := bias > 0; pullsUp == above {
		noise += startPulls * math.Abs(bias)
	}
	if m == queues.PIdle && above { // the server idles until the first packet comes
		noise += longGap * max(bias, f.model.Gaps.Mean()/seconds)
	}
	return noise
}
