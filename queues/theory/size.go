package theory

import (
	"fmt"
	"math"
	"sort"

	"queuelab/queues"
	"queuelab/queues/random"
)

// Unknown is the parameter that a Sizing looks for.
type Unknown int

// The parameters that can be sized.
const (
	Places  Unknown = iota // K
	Servers                // c; a queue with K = c stays that way
	Speed                  // C, in whole bits a second
	Rate                   // μ, the packets that a server finishes in a second
)

func (u Unknown) String() string { return [...]string{"K", "servers", "C", "mu"}[u] }

// Sizing asks for the least value of one parameter that meets the targets.
type Sizing struct {
	Model queues.Model
	Find  Unknown
	// Targets are upper limits on some of PLoss, PAbandon, ET, Wait and T99, and a lower
	// limit on ServiceLevel.
	Targets queues.Values
	// KExcludesService keeps the room for waiting as the servers change, and
	// counts only that room in an answer for K.
	KExcludesService bool
}

// Answer is the result of a Sizing.
type Answer struct {
	Least int64
	Rate  float64 // takes the place of Least where μ is sought
	// Model is the queue with that value, or the nearest miss.
	Model queues.Model
	// Reason says why no value meets the targets. It is "" if Least does.
	Reason string
}

// Solve searches by doubling and then by bisection. It fails with [ErrNoExactAnswer] where
// the model has no exact values.
func (s Sizing) Solve() (Answer, error) {
	s.Model = s.Model.WithDefaults()
	if err := s.Model.Check(); err != nil {
		return Answer{}, err
	}
	if _, isRecorded := random.RecordingOf(s.Model.Gaps); isRecorded {
		return Answer{}, noExactAnswer(s.Model) // it ends, so not even the bounds of the long run hold
	}
	if s.Find == Rate {
		return s.solveRate()
	}
	least, most := s.bounds()
	if reason := s.whyUnreachable(); reason != "" {
		return Answer{Model: s.with(least), Reason: reason}, nil
	}
	monotone := s.monotoneTargets()
	var err error
	meets := func(value int64, targets queues.Values) bool {
		if err != nil {
			return true // which ends the search without more work
		}
		m := s.with(value)
		exact, ok := s.exact(m), m.SteadyState()
		for metric, limit := range targets {
			if _, known := exact[metric]; m.SteadyState() && !known {
				err = noExactAnswer(m)
				return true
			}
			noBetterAhead := metric == queues.ServiceLevel && s.pastBestLevel(value, exact[metric])
			ok = ok && (within(m, exact, metric, limit) || noBetterAhead)
		}
		return ok
	}

	low, high := least, least
	for !meets(high, monotone) {
		if high == most {
			reason := fmt.Sprintf("not even %v = %d, the most that the queue or the search allows, meets the target",
				s.Find, most)
			return Answer{Model: s.with(most), Reason: reason}, nil
		}
		low, high = high+1, min(2*high, most)
	}
	found := low + int64(sort.Search(int(high-low), func(i int) bool { return meets(low+int64(i), monotone) }))
	if err != nil {
		return Answer{}, err
	}
	if reason := s.missedAt(found); !meets(found, s.Targets) || reason != "" {
		return Answer{Model: s.with(found), Reason: reason}, err
	}
	answer := Answer{Least: found, Model: s.with(found)}
	if s.Find == Places && s.KExcludesService {
		answer.Least -= int64(s.Model.Servers)
	}
	return answer, err
}

func noExactAnswer(m queues.Model) error {
	return fmt.Errorf("%s %w: search by simulation, with package sizing", m.Name(), ErrNoExactAnswer)
}

// rounding is the relative error that an exact value may have.
const rounding = 1e-12

// within reports whether an exact value meets its limit. A delay is judged by the wait
// that it leaves room for, which a sum with the service would round away.
func within(m queues.Model, exact queues.Values, metric queues.Metric, limit float64) bool {
	if metric == queues.ServiceLevel {
		return exact[metric] >= limit*(1-rounding)
	}
	if metric == queues.ET {
		metric, limit = queues.Wait, roomToWait(m, limit)
	}
	if limit == 0 && staysAboveZero(m, metric) {
		return false // even if the value is too small for a float
	}
	return exact[metric] <= limit*(1+rounding)
}

// roomToWait is what a limit on the delay leaves once the service is taken off.
func roomToWait(m queues.Model, delay float64) float64 {
	const lastDigits = 1e-15
	room := delay - m.Service.Mean()
	if math.Abs(room) <= lastDigits*delay {
		return 0
	}
	return room + lastDigits*delay
}

// staysAboveZero reports whether a wait or a loss is sure to happen now and then. With
// Poisson arrivals (in phases or batches too) or exponential service, any number of packets can
// come during one service.
func staysAboveZero(m queues.Model, metric queues.Metric) bool {
	bursts := phasesAndBatches.isMet(m) || queues.LetterOf(m.Service) == queues.M
	if metric == queues.PLoss {
		return bursts && m.CanLose()
	}
	return bursts && m.Capacity > m.Servers && (m.Population == 0 || m.Population > m.Servers)
}

func (s Sizing) bounds() (least, most int64) {
	const million = 1_000_000
	switch m := s.Model; {
	case s.Find == Places:
		return int64(m.Servers), int64(m.Servers) + 4*million
	case s.Find == Speed:
		return 1, 1e15
	case m.Capacity == m.Servers || s.KExcludesService:
		return 1, million
	default:
		return 1, min(int64(m.Capacity), million)
	}
}

// whyUnreachable names the lower bound that puts a target out of reach, if there is one. A bound
// that is only approached is out of reach too.
func (s Sizing) whyUnreachable() string {
	least, most := s.bounds()
	leastLoss, leastWait := s.with(most), s.with(most)
	if s.Find == Places {
		leastWait = s.with(least)
	}
	rho, service := s.Model.Rho(), s.Model.Service.Mean()
	loss, room := s.Targets.Get(queues.PLoss), math.NaN()
	if s.Find != Speed {
		room = roomToWait(s.Model, s.Targets.Get(queues.ET))
	}
	switch floor := LeastLoss(rho); {
	case s.Find == Places && rho > 1 && !s.Model.SelfLimiting() && loss <= floor*(1+rounding):
		return fmt.Sprintf("at ρ = %.6g every buffer loses more than 1 − 1/ρ = %.6g; "+
			"it takes more servers or a faster link", rho, floor)
	case room < 0:
		return fmt.Sprintf("the service alone takes %.6g s; it takes a faster link", service)
	case room == 0 && staysAboveZero(leastWait, queues.Wait):
		return fmt.Sprintf("the service alone takes %.6g s, and with any number of servers some packets "+
			"also wait; it takes a longer limit or a faster link", service)
	case s.Targets.Get(queues.Wait) == 0 && staysAboveZero(leastWait, queues.Wait):
		return "the wait comes ever closer to 0, but some packets always wait"
	case loss == 0 && staysAboveZero(leastLoss, queues.PLoss):
		return "the loss comes ever closer to 0, but some packets are always lost"
	}
	return ""
}

func (s Sizing) with(value int64) queues.Model {
	m := s.Model
	switch s.Find {
	case Places:
		m.Capacity = queues.Count(value)
	case Servers:
		if m.Finite() && (m.Capacity == m.Servers || s.KExcludesService) {
			m.Capacity += queues.Count(value) - m.Servers
		}
		m.Servers = queues.Count(value)
	case Speed:
		m.Service = m.Service.Scaled(m.Link.C / float64(value))
		m.Link.C = float64(value)
	}
	return m
}
