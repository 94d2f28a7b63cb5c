package theory

import (
	"fmt"
	"sort"

	"queuelab/queues"
)

// Unknown is the parameter that a Sizing looks for.
type Unknown int

// The parameters that can be sized.
const (
	Places  Unknown = iota // K
	Servers                // c; a queue with K = c stays that way
	Speed                  // C, in whole bits a second
)

func (u Unknown) String() string { return [...]string{"K", "servers", "C"}[u] }

// Sizing asks for the least value of one parameter that meets the targets.
type Sizing struct {
	Model queues.Model
	Find  Unknown
	// Targets are upper limits on some of PLoss, ET and Wait.
	Targets queues.Values
	// KExcludesService keeps the room for waiting as the servers change, and
	// counts only that room in an answer for K.
	KExcludesService bool
}

// Answer is the result of a Sizing.
type Answer struct {
	Least int64
	// Model is the queue with that value, or the nearest miss.
	Model queues.Model
	// Reason says why no value meets the targets. It is "" if Least does.
	Reason string
}

// Solve searches by doubling and then by bisection. It fails where the model
// has no exact values.
func (s Sizing) Solve() (Answer, error) {
	least, most := s.bounds()
	if reason := s.hopeless(); reason != "" {
		return Answer{Model: s.with(least), Reason: reason}, nil
	}
	// More places lower the loss but lengthen the delay, so K is found for the
	// loss alone and then checked.
	guides := s.Targets
	if s.Find == Places {
		guides = queues.Values{}
		if loss, ok := s.Targets[queues.PLoss]; ok {
			guides[queues.PLoss] = loss
		}
	}
	var err error
	meets := func(value int64, targets queues.Values) bool {
		m := s.with(value)
		exact, ok := Of(m, false).Values, m.SteadyState()
		for metric, limit := range targets {
			if _, known := exact[metric]; m.SteadyState() && !known {
				err = fmt.Errorf("%s has no exact answer to size by: simulate the candidates with \"queuelab sweep\"", m.Name())
				return true
			}
			ok = ok && exact[metric] <= limit*(1+1e-12)
		}
		return ok
	}

	low, high := least, least
	for !meets(high, guides) {
		if high == most {
			return Answer{Model: s.with(most), Reason: fmt.Sprintf("not even %v = %d, the most that the queue or the search allows, meets the target", s.Find, most)}, nil
		}
		low, high = high+1, min(2*high, most)
	}
	found := low + int64(sort.Search(int(high-low), func(i int) bool { return meets(low+int64(i), guides) }))
	if !meets(found, s.Targets) {
		return Answer{Model: s.with(found), Reason: fmt.Sprintf(
			"the delay is already too long at K = %d, and a smaller K is not possible or loses too much", found)}, err
	}
	answer := Answer{Least: found, Model: s.with(found)}
	if s.Find == Places && s.KExcludesService {
		answer.Least -= int64(s.Model.Servers)
	}
	return answer, err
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

// hopeless names the floor that puts a target out of reach, if there is one.
func (s Sizing) hopeless() string {
	rho, service := s.Model.Rho(), s.Model.Service.Mean()
	if floor := 1 - 1/rho; s.Find == Places && s.Targets.Get(queues.PLoss) <= floor*(1+1e-12) {
		return fmt.Sprintf("at ρ = %.6g every buffer loses more than 1 − 1/ρ = %.6g; it takes more servers or a faster link", rho, floor)
	}
	if s.Find != Speed && s.Targets.Get(queues.ET) < service {
		return fmt.Sprintf("the service alone takes %.6g s; it takes a faster link", service)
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
