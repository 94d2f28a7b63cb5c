package random

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// Phase is a stretch of time in which packets arrive as a Poisson process.
type Phase struct {
	Rate float64 // packets a second; it may be 0
	Stay float64 // seconds, above 0
}

// phases come one after the other, and then from the first again.
type phases []Phase

// sums gives the length of one round, and the packets to expect in it.
func (ps phases) sums() (seconds, packets float64) {
	for _, p := range ps {
		seconds, packets = seconds+p.Stay, packets+p.Rate*p.Stay
	}
	return seconds, packets
}

func (ps phases) rate() float64 {
	seconds, packets := ps.sums()
	return packets / seconds
}

func (ps phases) scaled(rates, stays float64) []Phase {
	scaled := make([]Phase, len(ps))
	for i, p := range ps {
		scaled[i] = Phase{p.Rate * rates, scale(p.Stay, stays)}
	}
	return scaled
}

func (ps phases) validate() error {
	isWrong := func(p Phase) bool { return !isTime(p.Rate) || !isTime(p.Stay) || p.Stay == 0 }
	if _, packets := ps.sums(); slices.ContainsFunc(ps, isWrong) || !(packets > 0) || math.IsInf(packets, 1) {
		return errors.New("needs times above 0, no rate below 0, and some rate above 0")
	}
	return nil
}

func (ps phases) String() string {
	texts := make([]string, len(ps))
	for i, p := range ps {
		texts[i] = number(p.Rate) + "=" + seconds(p.Stay)
	}
	return strings.Join(texts, ",")
}

// Modulated is a Markov-modulated Poisson process (MMPP), the usual model of bursts. It goes through
// its phases in turn, and stays in each for an exponential time whose mean is the phase's Stay.
// A run starts in a random phase, as if the process had always been running.
//
// See Fischer and Meier-Hellstern, "The Markov-modulated Poisson process (MMPP) cookbook", 1993.
type Modulated []Phase

// Rate implements Process.
func (m Modulated) Rate() float64 { return phases(m).rate() }

// Dispersion follows from the renewal-reward theorem, with one round as the renewal.
func (m Modulated) Dispersion() float64 {
	length, packets := phases(m).sums()
	variance := packets
	for _, p := range m {
		surplus := (p.Rate - packets/length) * p.Stay
		variance += surplus * surplus
	}
	return variance / packets
}

// Period is the mean length of one round.
func (m Modulated) Period() float64 { return Schedule(m).Period() }

// Stretched implements Process.
func (m Modulated) Stretched(factor float64) Process {
	return Modulated(phases(m).scaled(1/factor, factor))
}

// AtRate multiplies the rates, and keeps the stays.
func (m Modulated) AtRate(rate float64) Process { return Modulated(phases(m).scaled(rate/m.Rate(), 1)) }

// Validate implements Process.
func (m Modulated) Validate() error {
	const mostChanges = 10_000 // of phase for each packet. Each takes a draw, and no limit of a job counts them.
	if _, packets := phases(m).sums(); packets > 0 && float64(len(m)) > mostChanges*packets {
		return fmt.Errorf("changes its phase over %d times for each packet: give longer times, or higher rates",
			mostChanges)
	}
	return phases(m).validate()
}

func (m Modulated) String() string { return "mmpp:" + phases(m).String() }

func (m Modulated) instants(s Stream) func() (float64, int) {
	at := 0
	for left := s.Uniform() * m.Period(); at < len(m)-1 && left >= m[at].Stay; at++ {
		left -= m[at].Stay
	}
	exponentials := NewSampler(Exponential(1), s)
	stay := m[at].Stay * exponentials.Next() // what is left of it, which is as long as a new one
	return func() (gap float64, packets int) {
		due := exponentials.Next() // the packets to expect before the next one comes
		for due >= m[at].Rate*stay {
			due, gap, at = due-m[at].Rate*stay, gap+stay, (at+1)%len(m)
			stay = m[at].Stay * exponentials.Next()
		}
		stay -= due / m[at].Rate
		return gap + due/m[at].Rate, 1
	}
}

// Schedule is a Poisson process whose rate follows the clock. It stays in each phase for exactly
// its Stay, and after the last it starts again. A run starts with the first.
//
// It is drawn by inverting the cumulative rate, so a gap that crosses a boundary is exact
// (Çinlar, "Introduction to Stochastic Processes", 1975).
type Schedule []Phase

// Rate implements Process.
func (s Schedule) Rate() float64 { return phases(s).rate() }

// Dispersion is 1, since the count over whole periods is a Poisson one.
func (Schedule) Dispersion() float64 { return 1 }

// Period implements Process.
func (s Schedule) Period() float64 {
	length, _ := phases(s).sums()
	return length
}

// Stretched implements Process.
func (s Schedule) Stretched(factor float64) Process {
	return Schedule(phases(s).scaled(1/factor, factor))
}

// AtRate multiplies the rates, and keeps the times.
func (s Schedule) AtRate(rate float64) Process { return Schedule(phases(s).scaled(rate/s.Rate(), 1)) }

// Validate implements Process.
func (s Schedule) Validate() error { return phases(s).validate() }

func (s Schedule) String() string { return "schedule:" + phases(s).String() }

func (s Schedule) instants(stream Stream) func() (float64, int) {
	exponentials := NewSampler(Exponential(1), stream)
	period, inAPeriod := phases(s).sums()
	at, stay := 0, s[0].Stay
	return func() (gap float64, packets int) {
		due := exponentials.Next() // the packets to expect before the next one comes
		wholePeriods := math.Floor(due / inAPeriod)
		due, gap = max(0, due-wholePeriods*inAPeriod), wholePeriods*period
		for due >= s[at].Rate*stay {
			due, gap, at = due-s[at].Rate*stay, gap+stay, (at+1)%len(s)
			stay = s[at].Stay
		}
		stay -= due / s[at].Rate
		return gap + due/s[at].Rate, 1
	}
}
