package theory

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"queuelab/queues"
	"queuelab/queues/random"
)

// solveRate finds the least μ. The service keeps the shape of its distribution, and a faster one
// helps every target, so bisection will do.
func (s Sizing) solveRate() (Answer, error) {
	// μ is sought as a multiple of the rate that just keeps up, within these bounds.
	const slowest, fastest = 1e-9, 1e30
	keepingUp := s.Model.Lambda() * float64(max(1, s.Model.Population))
	if s.Model.Servers != queues.Unlimited {
		keepingUp /= float64(s.Model.Servers)
	}
	var err error
	multiple := threshold(func(multiple float64) bool {
		if multiple < slowest || multiple > fastest || err != nil {
			return multiple >= slowest
		}
		var met bool
		met, err = s.metBy(s.servedAt(multiple * keepingUp))
		return met
	})

	rate := roundUp(multiple * keepingUp)
	switch {
	case err != nil:
		return Answer{}, err
	case multiple < 2*slowest:
		return Answer{}, errors.New("the target is met however slow the service is, so no μ is the least: " +
			"limit the delay too, as in --max-delay 5ms")
	case multiple > fastest:
		reason := fmt.Sprintf("not even %.3g a second, the most that the search allows, meets the target", rate)
		return Answer{Model: s.Model, Reason: reason}, nil
	}
	return Answer{Rate: rate, Model: s.servedAt(rate)}, nil
}

func (s Sizing) servedAt(rate float64) queues.Model {
	m := s.Model
	m.Service, m.Link = random.WithMean(m.Service, 1/rate), queues.Link{}
	return m
}

// metBy reports whether a queue meets all the targets.
func (s Sizing) metBy(m queues.Model) (bool, error) {
	if !m.SteadyState() {
		return false, nil
	}
	exact, met := s.exact(m), true
	for metric, limit := range s.Targets {
		if _, known := exact[metric]; !known {
			return false, noExactAnswer(m)
		}
		met = met && within(m, exact, metric, limit)
	}
	return met, nil
}

// roundUp keeps nine digits, so that an answer still meets its target as it is printed.
func roundUp(x float64) float64 {
	const digits = 9
	rounded := func(x float64) float64 {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
		return x
	}
	if nearest := rounded(x); nearest >= x*(1-rounding) {
		return nearest
	}
	lastDigit := math.Pow10(int(math.Floor(math.Log10(x))) + 1 - digits)
	return rounded(rounded(x) + lastDigit)
}
