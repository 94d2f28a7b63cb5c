package theory

import (
	"fmt"

	"queuelab/queues"
)

// monotoneTargets are the targets that a greater value helps to meet. The search finds the least
// value for them, and the others are then checked: a greater value would only be worse.
func (s Sizing) monotoneTargets() queues.Values {
	monotone := queues.Values{}
	for metric, limit := range s.Targets {
		if s.helps(metric) {
			monotone[metric] = limit
		}
	}
	return monotone
}

func (s Sizing) helps(metric queues.Metric) bool {
	switch m := s.Model; s.Find {
	case Places: // more packets are let in, to wait longer
		return metric == queues.PLoss || metric == queues.ServiceLevel
	case Servers:
		// Where packets give up faster than they are served, each server that takes the
		// place of a waiting packet makes a buffer of a fixed size fuller.
		fixedSize := m.Finite() && m.Capacity != m.Servers && !s.KExcludesService
		fuller := fixedSize && m.Patience != nil && m.Patience.Mean() < m.Service.Mean()
		return metric != queues.PLoss || !fuller
	}
	return true
}

// pastBestLevel reports whether one more place would not raise the service level. It
// rises with K while the packets let in can start in time, and then falls, since those
// that cannot are in the way of others.
func (s Sizing) pastBestLevel(capacity int64, level float64) bool {
	return s.Find == Places && Of(s.with(capacity+1), false).Values[queues.ServiceLevel] <= level
}

// missedAt says which target the least value for the monotone targets misses, or "" if none.
func (s Sizing) missedAt(found int64) string {
	m := s.with(found)
	exact := s.exact(m)
	misses := func(metric queues.Metric) bool {
		limit, ok := s.Targets[metric]
		return ok && !within(m, exact, metric, limit)
	}
	switch {
	case misses(queues.ServiceLevel):
		return fmt.Sprintf("the service level is only %.6g at K = %d, and a larger K does not raise it; "+
			"it takes more servers or a faster link",
			exact[queues.ServiceLevel], found)
	case misses(queues.PLoss):
		return fmt.Sprintf("the loss is already too high with %d servers, and more would keep the places taken "+
			"for longer; it takes a larger K", found)
	case misses(queues.PAbandon):
		return fmt.Sprintf("too many already give up at K = %d, and a smaller K misses another target", found)
	case misses(queues.ET) || misses(queues.Wait) || misses(queues.T99):
		return fmt.Sprintf("the delay is already too long at K = %d, and a smaller K is not possible "+
			"or loses too much", found)
	}
	return ""
}
