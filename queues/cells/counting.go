package cells

import "queuelab/queues"

// This file keeps a run's sums over time, and implements the rest of queues.Simulation.

// advanceTo moves the clock, and adds up the busy channels of the whole grid.
func (s *simulation) advanceTo(time float64) {
	s.counters.Present += float64(s.counters.Remaining) * (time - s.now)
	s.now = time
}

// occupy takes or frees a channel.
func (s *simulation) occupy(cell, channels int32) {
	if s.changed != nil {
		s.record(int(cell))
	}
	s.busy[cell] += channels
}

// record adds to the distribution how long a cell has had its number of busy channels.
func (s *simulation) record(cell int) {
	s.counters.Detail.Hold(int64(s.busy[cell]), (s.now-s.changed[cell])/float64(len(s.busy)))
	s.changed[cell] = s.now
}

// Counters counts the calls of the whole grid. Its sums over time are for one cell.
func (s *simulation) Counters() []queues.Counters {
	for cell := range s.changed {
		s.record(cell)
	}
	c := s.counters
	c.Elapsed = s.now - s.countedSince
	c.Present /= float64(len(s.busy))
	return []queues.Counters{c}
}

// Present is the number of calls in progress.
func (s *simulation) Present() int64 { return s.counters.Remaining }

// Forget restarts the counters, and leaves the calls as they are.
func (s *simulation) Forget() {
	held := s.counters.Remaining
	s.counters = queues.Counters{Arrived: held, Carried: held, Remaining: held, PerSecond: 1}
	s.countedSince = s.now
	if s.changed != nil {
		s.counters.Detail = new(queues.Detail)
	}
	for cell := range s.changed {
		s.changed[cell] = s.now
	}
}
