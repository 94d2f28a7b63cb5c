package rare

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
	"queuelab/queues/random"
)

// arrivals is the distribution of A, the number of packets that arrive during one service.
// It holds ln P(A = n) for n = 0, 1, …, since a tilt can make much of 1e-300.
type arrivals []float64

// lightTailed reports whether services are independent, and a long one is
// exponentially unlikely. No other distribution can be tilted towards more arrivals.
func lightTailed(service random.Distribution) bool {
	switch service := service.(type) {
	case random.Discrete:
		const mostSteps = 100 // on average; more make too many atoms to mix
		return service.Mean() <= mostSteps*service.Step
	case random.Deterministic, random.Exponential, random.Erlang, random.Hyperexponential,
		random.Uniform, random.Normal, random.Table:
		return true
	}
	return false
}

// arrivalsIn mixes Poisson distributions: in a service of length s, A has the mean λs.
// It fails if A ranges too widely to be listed.
func arrivalsIn(m queues.Model, metric queues.Metric) (logChances arrivals, ok bool) {
	const (
		longest     = 8192
		beyondFloat = -760 // ln of a chance that can add nothing to a float64
		negligible  = -23  // ln 1e-10
	)
	atoms := m.Service.Atoms()
	means, logMeans := make([]float64, len(atoms)), make([]float64, len(atoms))
	terms := make([]float64, len(atoms)) // ln P(this length, and A = n)
	for i, atom := range atoms {
		means[i] = atom.Value / m.Gaps.Mean()
		logMeans[i] = math.Log(means[i])
		terms[i] = math.Log(atom.Weight) - means[i]
	}

	floor := float64(beyondFloat)
	for n := range longest {
		logChances = append(logChances, floats.LogSumExp(terms))
		if fillsBuffer := queues.Count(n) == m.Capacity; fillsBuffer && metric == queues.PIdle {
			// To the idle time, all numbers that fill the buffer are alike.
			logChances[n] = math.Log(max(0, -math.Expm1(floats.LogSumExp(logChances[:n]))))
			return logChances, true
		} else if fillsBuffer {
			floor = max(floor, logChances[n]+negligible)
		}
		stillToPeak := 0.0 // the chance of a service in which more than n are expected
		logNext := math.Log(float64(n + 1))
		for i, atom := range atoms {
			terms[i] += logMeans[i] - logNext
			if means[i] > float64(n) {
				stillToPeak += atom.Weight
			}
		}
		if n >= 2 && logChances[n] < floor && math.Log(stillToPeak) < floor {
			return logChances, true
		}
	}
	return nil, false
}

// tilted multiplies P(A = n) by e^(θ(n−1)), where n−1 is the step of the walk,
// and divides by the sum of these products, whose logarithm it returns too.
// For a constant service that is to multiply λ by e^θ.
func (a arrivals) tilted(theta float64) (logChances arrivals, logSum float64) {
	logChances = make(arrivals, len(a))
	for n := range a {
		logChances[n] = a[n] + theta*float64(n-1)
	}
	logSum = floats.LogSumExp(logChances)
	floats.AddConst(-logSum, logChances)
	return logChances, logSum
}

func (a arrivals) mean() (mean float64) {
	for n, logChance := range a {
		mean += float64(n) * math.Exp(logChance)
	}
	return mean
}

// reversingTilt finds by bisection the θ, of the given sign, at which the sum
// in tilted is 1 again. That tilt reverses the drift, and gives all paths across
// the buffer the same weight. It stops short if one service would on average
// overfill the buffer, for then nearly every path would overshoot.
func (a arrivals) reversingTilt(sign float64, capacity queues.Count) float64 {
	tooWeak := func(size float64) bool {
		logChances, logSum := a.tilted(sign * size)
		return logSum < 0 && (sign < 0 || logChances.mean() < capacity.Float())
	}
	const strongest, halvings = 2048, 60 // e^−2048 is far beyond a float64
	weak, strong := 0.0, float64(strongest)
	for range halvings {
		if middle := (weak + strong) / 2; tooWeak(middle) {
			weak = middle
		} else {
			strong = middle
		}
	}
	return sign * weak
}
