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
	return distuv.StudentsT{Sigma: 1, Nu: runs - 1}.Quantile(1 - risk/chances)
}

// Point is the summary of the candidate's runs.
func (c *Candidate) Point() *study.Point { return &c.Points[0] }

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
	return bad(m, c.Point().Of(m).Mean) - bad(m, s.Targets[m])*(1+rounding)
}

func (s *search) standardError(c *Candidate, m queues.Metric) float64 {
	if s.isRecorded() {
		return 0
	}
	return stat.StdDev(c.Point().Of(m).Runs, nil) / math.Sqrt(runs)
}

// misses lists the targets that a candidate clearly misses. A queue that grows without end misses all.
func (s *search) misses(c *Candidate, targets []queues.Metric) (missed []queues.Metric) {
	if c == nil {
		return s.Metrics()
	}
	for _, m := range targets {
		if s.excess(c, m) > s.margin()*s.standardError(c, m) {
			missed = append(missed, m)
		}
	}
	return missed
}

// meets reports whether a candidate clearly meets the targets. nearMiss is one whose means just miss.
func (s *search) meets(c, nearMiss *Candidate, targets []queues.Metric) bool {
	if c == nil || !s.isRecorded() && len(targets) > 0 && !s.isWarm(c) {
		return false
	}
	return !slices.ContainsFunc(targets, func(m queues.Metric) bool {
		standardError := s.standardError(c, m)
		if m.IsProbability() && !s.isRecorded() {
			standardError = max(standardError, s.errorAtLimit(c, nearMiss, m))
		}
		return !(s.excess(c, m) <= -s.margin()*standardError)
	})
}

// errorAtLimit is the standard error that a probability would have if it were at its limit, as in
// a score test. Runs that happened to lose nothing agree with each other, but that proves little.
// The variance of a count grows with its mean, and losses that come in clusters raise it further.
func (s *search) errorAtLimit(c, nearMiss *Candidate, m queues.Metric) float64 {
	limit, packets := bad(m, s.Targets[m]), float64(c.Point().Total().Arrived)
	atLimit := max(math.Sqrt(limit*(1-limit)/packets), 1/packets)
	if nearMiss != nil && s.excess(nearMiss, m) > 0 {
		return max(atLimit, s.standardError(nearMiss, m)*math.Sqrt(limit/bad(m, nearMiss.Point().Of(m).Mean)))
	}
	return atLimit
}

// isWarm reports whether the warm-up was long enough to build the longest queue that was seen.
// A run starts empty, so one that is too short looks better than the queue is. A queue of n takes
// about n/|1 − ρ| arrivals to come or go by its drift, and n²/4 by chance alone.
func (s *search) isWarm(c *Candidate) bool {
	total := c.Point().Total()
	longest := float64(total.MaxInSystem)
	inWarmup := float64(total.Arrived) / runs * s.warmup / (s.seconds - s.warmup)
	return inWarmup >= longest*min(1/math.Abs(1-c.Point().Rho), longest/4)
}

// whyUnclear says why no candidate from the guess upwards clearly meets the targets.
func (s *search) whyUnclear(guess *Candidate) string {
	if guess == nil {
		return ""
	}
	packets := float64(guess.Point().Total().Arrived)
	const countable = 10_000 // events, which may come in clusters of hundreds
	for _, m := range s.helping {
		if m.IsProbability() && bad(m, s.Targets[m])*packets < countable {
			return fmt.Sprintf("the target for %v is too rare to count in %.2g packets; give an easier target, "+
				"or exponential times, which have exact values", m, packets)
		}
	}
	return fmt.Sprintf("runs of %.2g packets in all are too short to tell; give an easier target, "+
		`or try longer runs near %v = %.10g with "queuelab sweep"`, packets, s.Find, guess.Value)
}
