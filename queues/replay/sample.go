package replay

import "math"

// Sample is gaps or services, in ticks, tested against an exponential distribution.
type Sample struct {
	Count          int
	Mean, Variance float64
	Expected       float64 // the mean that was asked for, or 0 for any
	// Both are false if the sample is too small to test.
	WrongMean, WrongVariance bool
}

// Tested reports whether there are enough values for the normal approximation.
func (s Sample) Tested() bool { return s.Count >= 30 }

// sampleOf tests some values, whose last printed digit is worth step ticks.
func (j Job) sampleOf(values []float64, expected, step float64, runs int) Sample {
	s := Sample{Count: len(values), Expected: expected}
	n := float64(len(values))
	for _, x := range values {
		s.Mean += x / n
	}
	if !s.Tested() {
		return s
	}
	for _, x := range values {
		s.Variance += (x - s.Mean) * (x - s.Mean) / (n - 1)
	}
	// For an exponential, the logarithms of the mean and of deviation ÷ mean both have a standard
	// error of 1/√n. The end of each run also cuts off one value, which is more often a long one.
	const standardErrors = 5
	factor := max(math.Exp(standardErrors/math.Sqrt(n)+float64(runs)/n), 1+j.Tolerance)
	apart := func(a, b, rounding float64) bool { return max(a, b)-rounding > factor*min(a, b) }
	s.WrongMean = expected > 0 && apart(s.Mean, expected, 1) // rounding each value moves the mean by a tick at most
	s.WrongVariance = apart(math.Sqrt(s.Variance), s.Mean, step)
	return s
}

// measure returns the gaps, the times that the server spent on each packet, and the coarsest rounding.
func measure(runs []run) (gaps, services []float64, step float64) {
	step = 1
	for _, r := range runs {
		free := math.Inf(-1)
		for i, p := range r.packets {
			step = max(step, p.arrival.Step)
			if i > 0 {
				gaps = append(gaps, p.arrival.Tick-r.packets[i-1].arrival.Tick)
			}
			if p.departure != nil && p.departure.Tick >= free {
				services = append(services, p.departure.Tick-max(p.arrival.Tick, free))
				free = p.departure.Tick
			}
		}
	}
	return gaps, services, step
}
