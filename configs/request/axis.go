package request

import (
	"cmp"

	"queuelab/queues"
)

// Axis is a parameter that a sweep can vary.
type Axis int

// The axes, in the order in which a plot takes them for its x.
const (
	Rho Axis = iota
	Lambda
	K
	Servers
	Mu
	C
	L
	// Room stands for K where K counts only the packets that wait.
	Room
	// Population is the number of sources. It is the x of a plot if it has the most values.
	Population
)

func (a Axis) String() string { return [...]string{"ρ", "λ", "K", "c", "μ", "C", "L", "K", "N"}[a] }

// Label names the axis with its unit.
func (a Axis) Label() string {
	return [...]string{"Load ρ", "Arrival rate λ (packets/s)", "Places K (packets)", "Servers c",
		"Service rate μ (packets/s)", "Link speed C (bit/s)", "Packet length L (bits)",
		"Places to wait K (packets)", "Population N (sources)"}[a]
}

// Of is the axis's value in a model. No limit is +Inf.
func (a Axis) Of(m queues.Model) float64 {
	switch a {
	case Rho:
		return m.Rho()
	case Lambda:
		return m.Lambda()
	case K:
		return m.Capacity.Float()
	case Room:
		if !m.Finite() {
			return m.Capacity.Float()
		}
		return float64(m.Capacity - m.Servers)
	case Servers:
		return m.Servers.Float()
	case Population:
		return cmp.Or(m.Population, queues.Unlimited).Float()
	case Mu:
		return queues.Tidy(1 / m.Service.Mean())
	case C:
		return m.Link.C
	}
	return m.Link.L
}
