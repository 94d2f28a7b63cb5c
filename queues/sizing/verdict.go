package sizing

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"queuelab/queues"
	"queuelab/queues/study"
)

// risk is the chance that the stated range does not hold the answer.
const risk = 0.05

// margin is the standard errors by which a mean must clear its limit.
//
// On common random numbers the candidates keep their order. So a wrong range needs a wrong verdict
// on the true answer, or on the value just below it. Each look has those two chances to be wrong
// for each target, and the risk is shared out among them all (Bonferroni's inequality).
func (s *search) margin() float64 {
	chances := float64(2 * mostLooks * len(s.Targets))
	return distuv.StudentsT{Sigma: 1, Nu: usualRuns - 1}.Quantile(1 - risk/chances)
}

// Point is the summary of the candidate's runs.
func (c *Candidate) Point() *study.Point {
	if len(c.Points) == 0 {
		return &study.Point{}
	}
	return &c.Points[0]
}

// Of is the estimate of a metric. If a formula decides it, that is its mean, and it has no runs.
func (c *Candidate) Of(m queues.Metric) study.Estimate {
	if exact, isKnown := c.Exact[m]; isKnown {
		return study.Estimate{Mean: exact, Exact: exact}
	}
	return c.Point().Of(m)
}

// hasNoise reports whether an estimate is left to chance.
func hasNoise(e study.Estimate) bool { return len(e.Runs) > 1 }

// bad turns a value of a metric into one of which less is better.
func bad(m queues.Metric, value float64) float64 {
	if m == queues.ServiceLevel {
		return 1 - value
	}
	return value
}

// excess is how far a candidate's mean is on the wrong side of its limit.
func (s *search) excess(c *Candidate, m queues.Metric) float64 {
	const rounding = 1e-9 // as when every sojourn is one constant service, and so is the limit
	return bad(m, c.Of(m).Mean) - bad(m, s.Targets[m])*(1+rounding)
}

func standardError(e study.Estimate) float64 {
	if !hasNoise(e) {
		return 0
	}
	return stat.StdErr(stat.StdDev(e.Runs, nil), float64(len(e.Runs)))
}

// misses lists the targets that a candidate clearly misses. A queue that grows without end misses all.
func (s *search) misses(c *Candidate, targets []queues.Metric) (missed []queues.Metric) {
	if c == nil {
		return s.Metrics()
	}
	for _, m := range targets {
		if s.excess(c, m) > s.margin()*standardError(c.Of(m)) {
			missed = append(missed, m)
		}
	}
	return missed
}

// meets reports whether a candidate clearly meets the targets. nearMiss is one whose means just miss.
func (s *search) meets(c, nearMiss *Candidate, targets []queues.Metric) bool {
	if c == nil || !s.isRecorded() && !s.isWarm(c) {
		return false
	}
	return !slices.ContainsFunc(targets, func(m queues.Metric) bool {
		noise := standardError(c.Of(m))
		if m.IsProbability() && hasNoise(c.Of(m)) {
			noise = max(noise, s.errorAtLimit(c, nearMiss, m))
		}
		return !(s.excess(c, m) <= -s.margin()*noise)
	})
}

// errorAtLimit is the standard error that a probability would have if it were at its limit, as in
// a score test. Runs that happened to lose nothing agree with each other, but that proves little.
// The variance of a count grows with its mean, and losses that come in clusters raise it further.
func (s *search) errorAtLimit(c, nearMiss *Candidate, m queues.Metric) float64 {
	limit, packets := bad(m, s.Targets[m]), float64(c.Point().Total().Arrived)
	atLimit := max(math.Sqrt(limit*(1-limit)/packets), 1/packets)
	if nearMiss != nil && s.excess(nearMiss, m) > 0 {
		e := nearMiss.Of(m)
		return max(atLimit, standardError(e)*math.Sqrt(limit/bad(m, e.Mean)))
	}
	return atLimit
}

// isWarm reports whether the warm-up was long enough to build the longest queue that was seen.
// A run starts empty, so one that is too short looks better than the queue is. A queue of n takes
// about n/|1 − ρ| arrivals to come or go by its drift, and n²/4 by chance alone.
func (s *search) isWarm(c *Candidate) bool {
	total := c.Point().Total()
	longest := float64(total.MaxInSystem)
	inWarmup := float64(total.Arrived) / usualRuns * s.warmup / (s.seconds - s.warmup)
	return inWarmup >= longest*min(1/math.Abs(1-c.Point().Rho), longest/4)
}

// tooRare lists the probabilities whose limit is so low that even runs with no such event prove nothing.
func (s *search) tooRare(c, nearMiss *Candidate) (rare []queues.Metric) {
	for _, m := range s.helping {
		isCounted := c != nil && m.IsProbability() && hasNoise(c.Of(m))
		if isCounted && s.margin()*s.errorAtLimit(c, nearMiss, m) > bad(m, s.Targets[m]) {
			rare = append(rare, m)
		}
	}
	return rare
}

// whyUnclear says why no candidate from the guess upwards clearly meets the targets.
func (s *search) whyUnclear(guess, nearMiss *Candidate) string {
	if guess == nil {
		return "" // the search has failed
	}
	packets := float64(guess.Point().Total().Arrived)
	if rare := s.tooRare(guess, nearMiss); rare != nil {
		return fmt.Sprintf("the target for %v is too rare to count in %.2g packets; give an easier target, "+
			"or exponential times, which have exact values", rare[0], packets)
	}
	return fmt.Sprintf("runs of %.2g packets in all are too short to tell; give an easier target, "+
		`or try longer runs near %v = %.10g with "queuelab sweep"`, packets, s.Find, guess.Value)
}
