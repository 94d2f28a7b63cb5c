package queues

import (
	"cmp"
	"math"
	"slices"

	"queuelab/queues/random"
)

// The lab's values, which stand wherever a flag, a file or a program leaves one unset.
const (
	LabBits    = 2000 // L
	LabSpeed   = 1e6  // C
	LabTick    = 1e-6 // seconds
	LabSeconds = 5000
	LabRuns    = 5
	LabSeed    = 4357 // the Mersenne Twister's original default seed
)

// WithDefaults fills in what is unset: one server, an infinite buffer, and a
// constant service of L/C, with the lab's 2000 bits and 1 Mbit/s.
func (m Model) WithDefaults() Model {
	m.Servers, m.Capacity = cmp.Or(m.Servers, 1), cmp.Or(m.Capacity, Unlimited)
	if m.Service == nil {
		m.Link = Link{L: cmp.Or(m.Link.L, LabBits), C: cmp.Or(m.Link.C, LabSpeed)}
		m.Service = random.Deterministic(Tidy(m.Link.L / m.Link.C))
	}
	return m
}

// WithDefaults fills in what is unset of the model or the scenario, and of the
// length: 5000 s, in ticks of 1 µs.
func (s Setup) WithDefaults() Setup {
	s.Tick = cmp.Or(s.Tick, LabTick)
	s.Ticks = cmp.Or(s.Ticks, int64(math.Round(LabSeconds/s.Tick)))
	switch {
	case s.Scenario != nil:
		s.Scenario = withDefaults(*s.Scenario)
	case s.Cells == nil:
		s.Model = s.Model.WithDefaults()
	}
	return s
}

// withDefaults gives a scenario one class, each class the weight 1, and each station
// one server and an infinite buffer. The caller's own scenario stays as it is.
func withDefaults(s Scenario) *Scenario {
	s.Classes, s.Stations = slices.Clone(s.Classes), slices.Clone(s.Stations)
	if len(s.Classes) == 0 {
		s.Classes = []Class{{Name: "packets"}}
	}
	for i := range s.Classes {
		s.Classes[i].Weight = cmp.Or(s.Classes[i].Weight, 1)
	}
	for i := range s.Stations {
		station := &s.Stations[i]
		station.Servers = cmp.Or(station.Servers, 1)
		station.Capacity = cmp.Or(station.Capacity, Unlimited)
		station.ClassCapacity = cmp.Or(station.ClassCapacity, Unlimited)
	}
	return &s
}
