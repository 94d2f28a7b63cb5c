package random

import "math"

// Moment is a sample's mean or variance beside the value it should have.
type Moment struct {
	Sample, Expected float64
	// Bound is how far apart the two may be. It is +Inf where a heavy tail
	// leaves the sample moment without a standard error.
	Bound float64
}

// OK reports whether the sample is within the bound.
func (m Moment) OK() bool { return math.Abs(m.Sample-m.Expected) <= m.Bound }

// Check is the manual's test of a generator: draw many values, and compare
// their mean and variance with those of the distribution.
type Check struct {
	Of             Distribution
	Samples        int64
	Mean, Variance Moment
}

// OK reports whether both moments are within their bounds.
func (c Check) OK() bool { return c.Mean.OK() && c.Variance.OK() }

// Checks is the check of one generator on several distributions.
type Checks []Check

// OK reports whether every check passed.
func (cs Checks) OK() bool {
	for _, c := range cs {
		if !c.OK() {
			return false
		}
	}
	return true
}

// CheckGenerator checks U(0,1) and then each of the given distributions, on
// streams that no simulation uses.
func CheckGenerator(seed uint64, samples int64, others ...Distribution) Checks {
	checks, _ := WatchGenerator(unwatched, seed, samples, others...)
	return checks
}

func unwatched(int64) error { return nil }

// WatchGenerator is CheckGenerator for long checks. It calls drawn after each batch
// of draws, with their number, and stops if that returns an error.
func WatchGenerator(drawn func(int64) error, seed uint64, samples int64, others ...Distribution) (Checks, error) {
	if drawn == nil {
		drawn = unwatched
	}
	var checks Checks
	for i, d := range append([]Distribution{Uniform{0, 1}}, others...) {
		c, err := check(d, Seeds{Seed: seed}.Stream(checking, i), samples, drawn)
		if err != nil {
			return nil, err
		}
		checks = append(checks, c)
	}
	return checks, nil
}

func check(d Distribution, s Stream, samples int64, drawn func(int64) error) (Check, error) {
	const batch = 1 << 20 // a few milliseconds of drawing
	if isMissing(d) {
		d = Deterministic(math.NaN()) // which fails the check
	}
	sampler, mu, n := NewSampler(d, s), d.Mean(), float64(samples)
	var sum, squares float64 // of the distances from mu, which keeps the digits
	for left := samples; left > 0; left -= batch {
		for range min(left, batch) {
			x := sampler.Next() - mu
			sum += x
			squares += float64(x * x)
		}
		if err := drawn(min(left, batch)); err != nil {
			return Check{}, err
		}
	}
	c := Check{
		Of: d, Samples: samples,
		Mean:     Moment{mu + sum/n, mu, math.Inf(1)},
		Variance: Moment{(squares - sum*sum/n) / (n - 1), d.Variance(), math.Inf(1)},
	}

	atoms, moments := d.Atoms(), math.Inf(1)
	if heavy, ok := d.(interface{ tailIndex() float64 }); ok {
		moments = heavy.tailIndex() // those of a lower order exist
	}
	const rounding = 1e-9
	if moments > 2 {
		c.Mean.Bound = bound(atoms, n, func(x float64) float64 { return x - mu }) + rounding*mu
	}
	if moments > 4 {
		// The sample variance is the mean of (x−μ)² less the squared error of
		// the sample mean, so it inherits both bounds.
		variance := d.Variance()
		c.Variance.Bound = bound(atoms, n, func(x float64) float64 { return (x-mu)*(x-mu) - variance }) +
			c.Mean.Bound*c.Mean.Bound + rounding*variance
	}
	return c, nil
}

// bound limits the mean of n draws of f(X), which has expectation 0: six
// standard errors, one chance in 500 million for a normal mean. A small sample
// of a skewed distribution strays further, which the Cornish-Fisher term allows for, up
// to the point where Chebyshev's inequality gives one chance in a million.
func bound(atoms []Atom, n float64, f func(float64) float64) float64 {
	const z, chebyshev = 6, 1000
	var second, third float64
	for _, a := range atoms {
		y := f(a.Value)
		second += a.Weight * y * y
		third += a.Weight * y * y * y
	}
	errors := z + math.Abs(third)/math.Pow(second, 1.5)/math.Sqrt(n)*(z*z-1)/6
	if !(errors < chebyshev) {
		errors = chebyshev
	}
	return errors * math.Sqrt(second/n)
}
