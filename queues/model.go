// Package queues is the vocabulary that the engines, the exact results and the
// reports share: what a queue is, what a run counts, and what an engine does.
// Times are in seconds unless a name says otherwise.
//
// Start with [Model], a single queue; a [Scenario] is a network. An [Engine] runs a
// [Trial] and fills in [Counters], from which each [Metric] follows.
package queues

import (
	"fmt"
	"math"
	"strconv"

	"queuelab/queues/random"
)

// Count is a number of servers or of places.
type Count int64

// Unlimited is an infinite buffer, or a server for every packet.
const Unlimited Count = math.MaxInt64

func (c Count) String() string {
	if c == Unlimited {
		return "∞"
	}
	return strconv.FormatInt(int64(c), 10)
}

// Float is the count as a number. Unlimited is +Inf.
func (c Count) Float() float64 {
	if c == Unlimited {
		return math.Inf(1)
	}
	return float64(c)
}

// Model is one first-in first-out queue: A/S/c/K in Kendall's notation.
type Model struct {
	Gaps    random.Distribution // between arrivals
	Service random.Distribution
	Servers Count
	// Capacity is K: the places in the system, those in service included.
	Capacity Count
	// Link is where the service time comes from, or zero if it was given as a time.
	Link Link

	// The rest are optional, and need the event engine.

	// Patience is how long a packet waits for its service to start before it
	// leaves. With nil it waits for ever.
	Patience random.Distribution
	// Population, if not 0, is the number of sources. Each is idle for one of Gaps,
	// sends a packet, and is idle again once that has left in any way.
	Population Count
	// Within, if not nil, asks for the service level: the share of arrivals whose
	// service starts within so many seconds.
	Within *float64

	// Initial is the packets that are present at time 0. Any engine takes it.
	Initial Count
}

// Link sends packets of L bits, on average, at C bits a second.
type Link struct {
	L, C float64
}

// Lambda is λ, the packets that arrive in a second. With a population it is the
// rate of each idle source.
func (m Model) Lambda() float64 { return Tidy(1 / random.MeanOf(m.Gaps)) }

// Erlangs is the offered load in servers' worth of work: λ × mean service. With a
// population it is the load while all the sources are idle.
func (m Model) Erlangs() float64 {
	return Tidy(random.MeanOf(m.Service) / random.MeanOf(m.Gaps) * float64(max(1, m.Population)))
}

// Rho is ρ, the offered load on one server. It may exceed 1.
func (m Model) Rho() float64 {
	if m.Servers == Unlimited {
		return 0
	}
	return Tidy(m.Erlangs() / float64(m.Servers))
}

// Variability is the mean of the gaps' and the service's: 1 for M/M, ½ for M/D.
func (m Model) Variability() float64 {
	return (random.Variability(m.Gaps) + random.Variability(m.Service)) / 2
}

// Finite reports whether the buffer has a limit.
func (m Model) Finite() bool { return m.Capacity != Unlimited }

// CanLose reports whether a packet can find the buffer full.
func (m Model) CanLose() bool { return m.Finite() && (m.Population == 0 || m.Population > m.Capacity) }

// SelfLimiting reports whether a long line holds itself back, at any load: by
// packets that give up, or by leaving fewer sources to send more.
func (m Model) SelfLimiting() bool { return m.Patience != nil || m.Population > 0 }

// Plain reports whether the model is A/S/c/K and no more, as the tick engines need.
func (m Model) Plain() bool { return !m.SelfLimiting() && m.Within == nil }

// SteadyState reports whether the metrics settle as a run grows longer. At
// ρ = 1 an infinite buffer drifts off, unless nothing in it is random.
func (m Model) SteadyState() bool {
	isDeterministic := random.VarianceOf(m.Gaps)+random.VarianceOf(m.Service) == 0
	return m.Finite() || m.SelfLimiting() || m.Rho() < 1 || m.Rho() == 1 && isDeterministic
}

// Growth is the packets a second by which the backlog grows in overload.
func (m Model) Growth() float64 {
	if m.SteadyState() {
		return 0
	}
	return m.Lambda() * (1 - 1/m.Rho())
}

// Name is the model in Kendall's notation, such as M/D/1/10. A population comes
// fifth, as in M/M/2/∞/3, and the distribution of patience after a plus, as in M/M/25+M.
func (m Model) Name() string {
	name := fmt.Sprintf("%s/%s/%v", LetterOf(m.Gaps), LetterOf(m.Service), m.Servers)
	if m.Finite() || m.Population > 0 {
		name += "/" + m.Capacity.String()
	}
	if m.Population > 0 {
		name += "/" + m.Population.String()
	}
	if m.Patience != nil {
		name += "+" + string(LetterOf(m.Patience))
	}
	return name
}

// Letter is Kendall's symbol for a distribution.
type Letter string

// The letters without a number. E3 and H2 are letters too.
const (
	M Letter = "M" // memoryless
	D Letter = "D" // deterministic
	G Letter = "G" // general
)

// LetterOf returns the most telling letter for a distribution.
func LetterOf(d random.Distribution) Letter {
	switch d := d.(type) {
	case random.Exponential:
		return M
	case random.Deterministic:
		return D
	case random.Erlang:
		return Letter(fmt.Sprintf("E%d", d.Phases))
	case random.Hyperexponential:
		return Letter(fmt.Sprintf("H%d", len(d.Means)))
	}
	return G
}
