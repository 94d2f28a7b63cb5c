package random

import (
	"cmp"
	"slices"
)

// Histogram sorts draws into equal bins, beside the exact probability of each.
type Histogram struct {
	Of    Distribution
	Draws int64
	// From is where the first bin starts. Each bin includes its upper end.
	From, Width float64
	// Sample and Exact are the share of the values up to the start, and then up to the end of each
	// bin. So they are the distribution function. Exact is nil where it is not known.
	Sample, Exact []float64
}

// Histograms has one for each of the distributions that [CheckGenerator] checks, on the same draws.
// It takes at most ten million draws of each, by when a picture no longer changes.
func Histograms(seed uint64, samples int64, others ...Distribution) (all []Histogram) {
	const bins, mostDraws = 40, 10_000_000
	for i, d := range append([]Distribution{Uniform{0, 1}}, others...) {
		if Validate(d) != nil {
			continue
		}
		h := Histogram{Of: d, Draws: min(max(samples, 1), mostDraws), Sample: make([]float64, bins+1)}
		atoms := slices.SortedFunc(slices.Values(d.Atoms()), func(a, b Atom) int { return cmp.Compare(a.Value, b.Value) })
		from, to := rangeOf(d, atoms)
		h.From, h.Width = from, (to-from)/bins
		ends := make([]float64, bins+1)
		for bin := range ends {
			if ends[bin] = h.From + float64(bin)*h.Width; atoms != nil {
				h.Exact = append(h.Exact, shareUpTo(atoms, ends[bin], isContinuous(d)))
			}
		}
		sampler := NewSampler(d, Seeds{Seed: seed}.Stream(checking, i))
		for range h.Draws {
			if bin, _ := slices.BinarySearch(ends, sampler.Next()); bin <= bins {
				h.Sample[bin] += 1 / float64(h.Draws)
			}
		}
		for bin := range bins {
			h.Sample[bin+1] += h.Sample[bin]
		}
		all = append(all, h)
	}
	return all
}

func isContinuous(d Distribution) bool {
	switch d.(type) {
	case Table, Discrete, Trace, Deterministic:
		return false
	}
	return true
}

// rangeOf is where nearly all the values lie. A long tail would squeeze the rest into one bin.
func rangeOf(d Distribution, sorted []Atom) (from, to float64) {
	const leftOut = 0.005
	if u, isUniform := d.(Uniform); isUniform && u.Max > u.Min {
		return u.Min, u.Max
	}
	to, soFar := 5*d.Mean(), 0.0
	for _, a := range sorted {
		if to, soFar = a.Value, soFar+a.Weight; soFar > 1-leftOut {
			break
		}
	}
	if to = cmp.Or(to, 1); !isContinuous(d) { // so that no value lies on the end of a bin
		return -0.013 * to, 1.1 * to
	}
	return 0, to
}

// shareUpTo is P(X ≤ x). The atom of a continuous distribution stands for the values on both sides of it.
func shareUpTo(sorted []Atom, x float64, isContinuous bool) (share float64) {
	for i, a := range sorted {
		from, to := a.Value, a.Value
		if isContinuous {
			from, to = (a.Value+sorted[max(i-1, 0)].Value)/2, (a.Value+sorted[min(i+1, len(sorted)-1)].Value)/2
		}
		if x >= to {
			share += a.Weight
		} else if x > from {
			share += a.Weight * (x - from) / (to - from)
		}
	}
	return share
}
