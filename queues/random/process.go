package random

// Process is an arrival process: it says when packets come, and how many at a time. Unlike the
// gaps of a [Distribution], one arrival may depend on those before it.
//
// To add one, implement these methods. [GapsOf] then lets every engine run it. No formula will
// apply to it, until one that names it is added to package theory.
type Process interface {
	// Rate is the packets in a second, in the long run.
	Rate() float64
	// Dispersion is the variance of the number of packets in a long time, divided by its mean.
	// It is 1 for Poisson arrivals, and more for bursts.
	Dispersion() float64
	// Period is the time after which the rate starts its pattern again, on average. It is 0 if
	// there is no such pattern.
	Period() float64
	// AtRate is the process with another Rate, as --lambda and --rho ask for.
	AtRate(rate float64) Process
	// Stretched is the same process with every time multiplied by a factor.
	Stretched(factor float64) Process
	// Validate refuses parameters that are out of their range.
	Validate() error
	// String is the process as the --arrival flag spells it.
	String() string

	// instants returns a function that gives the time to the next arrival, and the packets that
	// come then.
	instants(Stream) func() (gap float64, packets int)
}

// GapsOf is a process as the gaps between its packets, which is how a model takes it. Within a
// batch, those gaps are 0.
func GapsOf(p Process) Distribution {
	if p == nil {
		return nil
	}
	return processGaps{p}
}

// ProcessOf is the inverse of GapsOf. It is nil for a distribution of independent gaps.
func ProcessOf(gaps Distribution) Process {
	own, _ := gaps.(processGaps)
	return own.Process
}

// IsProcess reports whether gaps are those of a Process.
func IsProcess(gaps Distribution) bool { return ProcessOf(gaps) != nil }

type processGaps struct{ Process }

func (p processGaps) Mean() float64 { return 1 / p.Rate() }

// Variance is that of independent gaps which would vary as much over a long time. It serves the
// estimates of how long a run must be.
func (p processGaps) Variance() float64 { return p.Dispersion() * p.Mean() * p.Mean() }

func (p processGaps) Scaled(factor float64) Distribution { return processGaps{p.Stretched(factor)} }

// Atoms has none, since no formula may integrate over gaps that depend on each other.
func (p processGaps) Atoms() []Atom { return nil }

func (p processGaps) drawer(s Stream) func([]float64) {
	next, left := p.instants(s), 0
	return oneByOne(func() (gap float64) {
		for left == 0 {
			more, packets := next()
			gap, left = gap+more, packets
		}
		left--
		return gap
	})
}

// Independent reports whether each draw is independent of the others, as nearly every formula
// needs. Only the distributions that are listed here count. A trace and a process do not.
func Independent(d Distribution) bool {
	switch d.(type) {
	case Exponential, Deterministic, Uniform, Erlang, Hyperexponential, Normal, Lognormal, Pareto, Table,
		Discrete, quantiled:
		return true
	}
	return false
}
