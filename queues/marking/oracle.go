package marking

import (
	"context"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/theory"
)

// oracle gives exact values, and remembers them. Once its context is cancelled it works out
// no more, so the marking ends quickly.
type oracle struct {
	ctx   context.Context
	known map[queueKey]*facts
	// tick is set for a program under examination, whose rounding to ticks is allowed for.
	tick float64
}

// queueKey has only seven digits of each moment, so a load is the same whether ρ or λ gave it.
type queueKey struct {
	gaps, service                           queues.Letter
	servers, capacity                       queues.Count
	gap, gapVariance, mean, serviceVariance float32
	seconds                                 float64 // only where the values depend on it
	tick                                    float64
}

func keyOf(m queues.Model) queueKey {
	return queueKey{
		gaps: queues.LetterOf(m.Gaps), service: queues.LetterOf(m.Service), servers: m.Servers, capacity: m.Capacity,
		gap: float32(m.Gaps.Mean()), gapVariance: float32(m.Gaps.Variance()),
		mean: float32(m.Service.Mean()), serviceVariance: float32(m.Service.Variance()),
	}
}

// facts is what theory knows of a queue. A file may have thousands, so it is small.
type facts struct {
	model    queues.Model
	isSteady bool
	values   []float64        // in the order of graded
	scatter  []theory.Scatter // likewise
	rounding []float64        // likewise: how far rounding to ticks can move each value. It may be nil.

	wait, pWait, throughput float64
	nobodyWaits             float64 // the share of time with no more packets than servers
}

// of solves a queue. The length of the run matters only under overload.
func (o oracle) of(m queues.Model, seconds float64) *facts {
	key, isSteady := keyOf(m), m.SteadyState()
	if key.tick = o.tick; !isSteady {
		key.seconds = seconds
	}
	switch {
	case o.known[key] != nil:
	case o.ctx.Err() != nil:
		return factsOf(m, theory.Result{}, nil)
	case isSteady && o.tick > 0:
		o.known[key] = o.inTicks(m, seconds)
	case isSteady:
		exact := theory.Of(m, true)
		o.known[key] = factsOf(m, exact, theory.ScatterOf(m, exact))
	default:
		values, scatter := overload(m, seconds)
		o.known[key] = factsOf(m, theory.Result{Values: values}, scatter)
	}
	return o.known[key]
}

func factsOf(m queues.Model, r theory.Result, scatter map[queues.Metric]theory.Scatter) *facts {
	f := &facts{
		model: m, isSteady: m.SteadyState(), wait: r.Values.Get(queues.Wait), pWait: r.Values.Get(queues.PWait),
		throughput: r.Values.Get(queues.Throughput), nobodyWaits: math.NaN(),
	}
	for _, metric := range graded {
		f.values, f.scatter = append(f.values, r.Values.Get(metric)), append(f.scatter, scatter[metric])
	}
	if len(r.Occupancy) > 0 {
		f.nobodyWaits = 0
		for _, p := range r.Occupancy[:min(len(r.Occupancy)-1, int(m.Servers))+1] {
			f.nobodyWaits += p
		}
	}
	return f
}

func (f *facts) exact(m queues.Metric) float64 { return f.values[slices.Index(graded, m)] }

// runs is how a value was measured: as the mean of count runs, each of so many seconds.
type runs struct{ seconds, count float64 }

func (f *facts) standardError(m queues.Metric, r runs) float64 {
	return math.Sqrt(f.scatter[slices.Index(graded, m)].Variance / (r.seconds * r.count))
}

func (f *facts) roundingOf(m queues.Metric) float64 {
	if f.rounding == nil {
		return 0
	}
	return f.rounding[slices.Index(graded, m)]
}

// startBias is how far the empty start moves a value, on average.
func (f *facts) startBias(m queues.Metric, r runs) float64 {
	return f.scatter[slices.Index(graded, m)].Bias / r.seconds
}

const (
	// standardErrors is wide because a class hands in thousands of values. A right one
	// lies further out once in 1.7 million.
	standardErrors = 5
	// The bias of the empty start is itself random, so its mean is taken this many times.
	startBiases = 3
	// By Markov's inequality, a value exceeds this multiple of its mean once in as many runs.
	markovBound = 1e4
	// An exponential gap is this many times its mean once in e¹⁰ = 22,000 runs.
	longGap = 10
)

// noise is how far from the exact value a right simulator can land, above it or below.
func (f *facts) noise(m queues.Metric, r runs, above bool) float64 {
	exact, bias := f.exact(m), f.startBias(m, r)
	noise := standardErrors * f.standardError(m, r)
	if mayBeRare := m != queues.PIdle || f.model.Finite(); above && exact > 0 && mayBeRare {
		// What is rare comes in clumps, so it overshoots further than a normal distribution
		// would. This is the second term of the score interval for a Poisson count.
		noise = min(noise+noise*noise/(2*exact), markovBound*exact)
	}
	if pullsUp := bias > 0; pullsUp == above {
		noise += startBiases * math.Abs(bias)
	}
	noise += f.roundingOf(m)
	if m == queues.PIdle && above { // the server idles until the first packet comes
		noise += longGap * max(bias, f.model.Gaps.Mean()/r.seconds)
	}
	return noise
}
