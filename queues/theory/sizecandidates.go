package theory

import (
	"errors"
	"slices"

	"queuelab/queues"
)

// This file has what a search by simulation shares with the exact one. See package sizing.

// ErrNoExactAnswer is the error of a Sizing that meets a queue without the exact value it needs.
var ErrNoExactAnswer = errors.New("has no exact answer to size by")

// At is the queue in which the unknown has a value. A value of K includes the packets in service.
func (s Sizing) At(value float64) queues.Model {
	if s.Find == Rate {
		return s.servedAt(value)
	}
	return s.with(int64(value))
}

// Bounds is the least and the greatest value that K, the servers or C may take.
func (s Sizing) Bounds() (least, most int64) { return s.bounds() }

// Helping lists the targets that a greater value helps to meet, and those that it hinders.
func (s Sizing) Helping() (helping, hindering []queues.Metric) {
	for _, metric := range s.Metrics() {
		if s.helps(metric) {
			helping = append(helping, metric)
		} else {
			hindering = append(hindering, metric)
		}
	}
	return helping, hindering
}

// Metrics lists those that have a target, in the order in which they are shown.
func (s Sizing) Metrics() []queues.Metric {
	all := []queues.Metric{queues.PLoss, queues.PAbandon, queues.ET, queues.Wait, queues.T99, queues.ServiceLevel}
	return slices.DeleteFunc(all, func(m queues.Metric) bool {
		_, isTarget := s.Targets[m]
		return !isTarget
	})
}

// exact solves a candidate, with its percentiles only if a target needs them.
func (s Sizing) exact(m queues.Model) queues.Values {
	_, needsPercentile := s.Targets[queues.T99]
	return Of(m, needsPercentile).Values
}
