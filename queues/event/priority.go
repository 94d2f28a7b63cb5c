package event

import (
	"slices"

	"queuelab/queues"
)

// newPriority serves the class with the lowest priority number first, and
// never interrupts a service.
func newPriority(s *station) discipline { return &ordered{station: s, key: s.priority} }

func (s *station) priority(p *packet) float64 {
	return float64(s.net.scenario.Classes[p.class].Priority)
}

// levelsOf numbers the classes' priorities from 0, without gaps.
func levelsOf(classes []queues.Class) (levels []int) {
	var priorities []int
	for _, class := range classes {
		priorities = append(priorities, class.Priority)
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(priorities)))
	for _, priority := range priorities {
		levels = append(levels, slices.Index(distinct, priority))
	}
	return levels
}
