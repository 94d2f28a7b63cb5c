package submissions

import (
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/theory"
)

// guesser finds what a file's numbers would have to be, to lie near the exact values.
type guesser struct {
	*draft
	exact map[guessKey]queues.Values
}

type guessKey struct {
	gap, service float64
	capacity     queues.Count
}

const (
	// guessRows is how many rows of a block a guess looks at, and guessColumns how many columns.
	guessRows, guessColumns = 40, 30
	// closeFit is the mean share by which a long run is off, and which a chance match seldom reaches.
	closeFit = 0.025
	// goodFit is the mean share by which right values are off, even after a short run.
	goodFit = 0.1
	// noFit is the share from which a column tells nothing about what it is.
	noFit = 0.3
)

// usualPlaces are the K that courses ask for, the likeliest first.
var usualPlaces = []queues.Count{queues.Unlimited, 10, 5, 20, 25, 50, 40, 30, 100}

func (g guesser) exactValues(m queues.Model) queues.Values {
	key := guessKey{m.Gaps.Mean(), m.Service.Mean(), m.Capacity}
	values, known := g.exact[key]
	if !known && m.Capacity >= m.Servers && (!m.Finite() || m.Capacity <= maxColumns) {
		values = theory.Of(m, false).Values
		g.exact[key] = values
	}
	return values
}

// misfit is the mean share by which numbers are off as a result, in the unit that suits
// them best. No row counts for more than 1.
func (g guesser) misfit(result queues.Metric, models []queues.Model, numbers []float64) float64 {
	switch {
	case result == queues.EN:
		return min(g.misfitOf(metricOf(result), asNumber, models, numbers), g.misfit(queues.ENq, models, numbers))
	case result.IsTime():
		return g.misfitOf(metricOf(result), asTime, models, numbers)
	case result.IsProbability():
		return g.misfitOf(metricOf(result), asShare, models, numbers)
	}
	return g.misfitOf(metricOf(result), asNumber, models, numbers)
}

func (g guesser) misfitOf(exactOf measure, units []float64, models []queues.Model, numbers []float64) float64 {
	const tooSmallToTell = 0.002 // of anything but a time
	const neverSeen = 1e-12      // in any run, so that no small number passes for such a loss
	least, floor := 1.0, tooSmallToTell
	if slices.Equal(units, asTime) {
		floor = 0
	}
	for _, unit := range units {
		sum := 0.0
		for i, m := range models {
			x, exact := numbers[i]*unit, exactOf(m, g.exactValues(m))
			if isUnheardOf := exact < neverSeen && x > 0; isUnheardOf {
				sum++
			} else if off := math.Abs(x-exact) / max(x, exact, floor); off >= 0 {
				sum += min(off, 1)
			} else { // there is no number, or no steady state
				sum += noFit
			}
		}
		least = min(least, sum/float64(len(models)))
	}
	return least
}

func withLoad(m queues.Model, rho float64) queues.Model {
	m.Gaps = random.WithMean(m.Gaps, m.Service.Mean()/rho/float64(m.Servers))
	return m
}

func withPlaces(models []queues.Model, k queues.Count) []queues.Model {
	models = slices.Clone(models)
	for i := range models {
		models[i].Capacity = k
	}
	return models
}

func (g guesser) number(cell string) float64 {
	cell, _, _ = cutBound(cell)
	n, err := g.decimal.Read(withoutSpread(cell))
	if err != nil {
		return math.NaN()
	}
	if n.Unit == "%" {
		return n.Value / 100
	}
	return n.Value
}

// guessPlaces finds the K that fits a block best, and how well.
func (g guesser) guessPlaces(block int) (best queues.Count, least float64) {
	models, numbers := g.sampleBlock(block)
	misfit := func(k queues.Count) float64 {
		sum, count := 0.0, 0.0
		for q := en; q < quantities; q++ {
			if numbers[q] != nil {
				off := g.misfit(about[q].metric, withPlaces(models, k), numbers[q])
				sum, count = sum+min(off, noFit), count+1 // so that a wrong column does not pull K its way
			}
		}
		return sum / count
	}
	bestOf := func(candidates []queues.Count) (best queues.Count, least float64) {
		least = math.Inf(1)
		for _, k := range candidates {
			if m := misfit(k); m < least {
				best, least = k, m
			}
		}
		return best, least
	}
	// Noise lets some K fit any block a little better. So a K that is not usual must fit
	// clearly better, and so must any limit at all where nothing was lost.
	const highest, clearly = 64, 0.6
	var every []queues.Count
	for k := range queues.Count(highest) {
		every = append(every, k+1)
	}
	best, least = bestOf(usualPlaces[1:])
	if k, m := bestOf(every); m < clearly*least {
		best, least = k, m
	}
	loses := slices.ContainsFunc(numbers[pLoss], func(x float64) bool { return x > 0 })
	unlimited := misfit(queues.Unlimited)
	overloaded := slices.ContainsFunc(models, func(m queues.Model) bool { return m.Rho() >= 1 })
	const withinNoise = 0.005 // of the lab's runs, where no K could be told from another
	fitsBetter := least < clearly*unlimited && unlimited > withinNoise
	if isLimited := loses || fitsBetter || overloaded && least < noFit; !isLimited {
		return queues.Unlimited, unlimited
	}
	return best, least
}

// sampleBlock returns the queues of a block's first rows, without K, and their results.
func (g guesser) sampleBlock(block int) (models []queues.Model, numbers [quantities][]float64) {
	for _, e := range g.entries {
		if int(e.block) != block || len(models) == guessRows || e.series.metrics() != g.blocks[block].metrics {
			continue
		}
		said := *e.said
		said[places] = ""
		if q, err := g.queueOf(g.share(said)); err == nil {
			models = append(models, q.model)
			for _, c := range e.series.results {
				numbers[c.quantity] = append(numbers[c.quantity], g.number(e.row().Cell(c.index)))
			}
		}
	}
	return models, numbers
}
