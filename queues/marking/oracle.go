package marking

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/theory"
)

// oracle remembers exact results: a class hands in the same few queues.
type oracle map[modelKey]*facts

type modelKey struct {
	name                            string
	gap, service, spread, gapSpread float64
}

func keyOf(m queues.Model) modelKey {
	return modelKey{m.Name(), queues.Tidy(m.Gaps.Mean()), m.Service.Mean(), m.Service.Variance(), queues.Tidy(m.Gaps.Variance())}
}

// facts is what theory knows of a queue.
type facts struct {
	model queues.Model
	queues.Values
	occupancy []float64
	scatter   map[queues.Metric]theory.Scatter
	spoilt    map[queues.Metric][]spoilt // filled when first needed
}

func (o oracle) of(m queues.Model) *facts {
	key := keyOf(m)
	if o[key] == nil {
		r := theory.Of(m, true)
		o[key] = &facts{m, r.Values, r.Occupancy, theory.ScatterOf(m, r), map[queues.Metric][]spoilt{}}
	}
	return o[key]
}

// noise is how far from the exact value a correct run of the given length can
// land, above it or below: five standard errors, since a file holds many values,
// and three times the pull of the empty start, which is itself random.
func (f *facts) noise(m queues.Metric, seconds float64, above bool) float64 {
	const z = 5
	s, exact := f.scatter[m], f.Get(m)
	noise := z * math.Sqrt(s.Variance/seconds)
	if above && exact > 0 && (m != queues.PIdle || f.model.Finite()) {
		// What is rare comes in clumps, so it overshoots further than a normal
		// law would. Markov's inequality limits by how much.
		noise = min(noise+z*z/2*s.Variance/seconds/exact, 1e4*exact)
	}
	if bias := s.Bias / seconds; bias > 0 == above {
		noise += 3 * math.Abs(bias)
	}
	if m == queues.PIdle && above { // the first gaps may be long
		noise += 10 * max(s.Bias, f.model.Gaps.Mean()) / seconds
	}
	return noise
}

// spoilt is a value that a mistake gives.
type spoilt struct {
	mistake int
	value   float64
}

func (o oracle) spoilt(f *facts, m queues.Metric) []spoilt {
	values, known := f.spoilt[m]
	for i := 0; i < len(mistakes) && !known; i++ {
		for _, value := range mistakes[i].gives(o, f, m) {
			values = append(values, spoilt{i, value})
		}
	}
	f.spoilt[m] = values
	return values
}

// variant returns the facts of the same queue with a change, or nil if the
// change leaves it as it is or makes it impossible.
func (o oracle) variant(f *facts, change func(*queues.Model)) *facts {
	m := f.model
	if change(&m); m.Capacity < m.Servers || keyOf(m) == keyOf(f.model) {
		return nil
	}
	return o.of(m)
}

func exponentialService(m *queues.Model) { m.Service = random.Exponential(m.Service.Mean()) }

func constantService(m *queues.Model) { m.Service = random.Deterministic(m.Service.Mean()) }

func onePlaceFewer(m *queues.Model) {
	if m.Finite() {
		m.Capacity--
	}
}
