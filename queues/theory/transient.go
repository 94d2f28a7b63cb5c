package theory

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
	"queuelab/queues/random"
)

// mostProducts limits the work on one queue's course through time, to about a second.
const mostProducts = 5e8

// course follows the probabilities of a chain's states through time.
type course struct {
	p        []float64
	products float64 // so far
}

// advance goes on for so many seconds, and adds what happens to the sums. It reports false if that
// would take too long.
//
// It uses uniformisation (Jensen, 1953). A clock ticks as a Poisson process, faster than any state
// is left, and the chain takes one step on each tick. After k ticks the state has the probabilities
// p·Pᵏ, and of the time t, a mean of P(more than k ticks)/rate is spent between ticks k and k + 1.
func (co *course) advance(c markovChain, seconds float64, sums *chainSums) bool {
	type move struct {
		from, to int
		rate     float64
	}
	var moves []move
	leaving := make([]float64, len(co.p))
	for from := range co.p {
		c.moves(from, func(to int, rate float64) {
			moves, leaving[from] = append(moves, move{from, to, rate}), leaving[from]+rate
		})
	}
	const margin = 1.05 // so that the steps converge, and do not swing between two sets of states
	clock := margin*slices.Max(leaving) + tinyRate
	ticks := clock * seconds
	spread := 9*math.Sqrt(ticks) + 20 // beyond which a Poisson count lies less than once in 1e17

	now, next := slices.Clone(co.p), make([]float64, len(co.p))
	end, spent, soFar := make([]float64, len(now)), make([]float64, len(now)), 0.0
	for k := 0.0; k < ticks+spread; k++ {
		if co.products += float64(len(moves) + 4*len(now)); co.products > mostProducts {
			return false
		}
		if k > ticks-spread {
			logFactorial, _ := math.Lgamma(k + 1)
			chance := math.Exp(k*math.Log(ticks) - ticks - logFactorial)
			floats.AddScaled(end, chance, now)
			soFar += chance
		}
		floats.AddScaled(spent, max(0, 1-soFar)/clock, now)
		for i, p := range now {
			next[i] = p * (1 - leaving[i]/clock)
		}
		for _, m := range moves {
			next[m.to] += now[m.from] * (m.rate / clock)
		}
		const settled = 1e-15
		if skip := math.Floor(ticks-spread) - k; skip > 0 && floats.Distance(now, next, 1) < settled {
			floats.AddScaled(spent, skip/clock, next) // nothing more changes in a long phase
			k += skip
		}
		now, next = next, now
	}
	floats.ScaleTo(co.p, 1/floats.Sum(end), end)
	sums.add(c, spent)
	return true
}

// tinyRate keeps the clock of a chain that cannot move from stopping.
const tinyRate = 1e-300

// during is the chain of one phase of a schedule.
func (c markovChain) during(phase int) markovChain {
	c.phases = c.phases[phase : phase+1]
	return c
}

// overAPeriod runs a schedule until each period starts as the one before did, and sums up the last.
// The sums are empty if that would take too long.
func (c markovChain) overAPeriod() chainSums {
	const settled = 1e-13
	co := course{p: make([]float64, c.top+1)}
	for co.p[0] = 1; ; {
		var sums chainSums
		before := slices.Clone(co.p)
		for i, phase := range c.phases {
			if !co.advance(c.during(i), phase.Stay, &sums) {
				return chainSums{}
			}
		}
		if floats.Distance(before, co.p, 1) < settled {
			return sums
		}
	}
}

// Interval is what is known of a stretch of time in a run.
type Interval struct {
	// Values has the means over the stretch: E[N], E[Nq], P_IDLE, P_LOSS, the utilisation and the throughput.
	Values queues.Values
	// AtEnd is the mean number of packets present as it ends.
	AtEnd float64
}

// Transient follows a Markovian queue from a start with so many packets. It gives an interval for
// each of the times, which rise, and are in seconds. It needs no steady state. It is nil for any
// other queue, and where the work would take over a few seconds.
func Transient(m queues.Model, initial int, ends []float64) (intervals []Interval) {
	m = m.WithDefaults()
	if m.Check() != nil || initial < 0 || queues.Count(initial) > m.Capacity || !isMarkovian(m) {
		return nil
	}
	solved := cutOff(m, initial, func(top int) (atTop float64, ok bool) {
		c, isSchedule := chainOf(m, top)
		intervals = nil
		co, now := c.startAt(initial, isSchedule), 0.0
		for _, end := range ends {
			var sums chainSums
			if !(end > now) || !co.advanceTo(c, isSchedule, now, end, &sums) {
				return 0, false
			}
			now, atTop = end, max(atTop, sums.atTop/sums.time)
			interval := Interval{Values: sums.values(m)}
			interval.Values[queues.EN] = (sums.waiting + sums.busy) / sums.time
			delete(interval.Values, queues.PWait)
			dropUnknown(interval.Values)
			for state, p := range co.p {
				interval.AtEnd += p * float64(state/(len(co.p)/(c.top+1)))
			}
			intervals = append(intervals, interval)
		}
		return atTop, true
	})
	if !solved {
		return nil
	}
	return intervals
}

func isMarkovian(m queues.Model) bool {
	isPlainPopulation := m.Population == 0 || memoryless(m.Gaps)
	return phasesAndBatches.isMet(m) && memoryless(m.Service) && isPlainPopulation &&
		(m.Patience == nil || memoryless(m.Patience))
}

// startAt starts a schedule in its first phase, and a modulated process in a random one.
func (c markovChain) startAt(n int, isSchedule bool) course {
	if isSchedule {
		c = c.during(0)
	}
	co := course{p: make([]float64, c.states())}
	for i, phase := range c.phases {
		co.p[min(n, c.top)*len(c.phases)+i] = phase.Stay / random.Modulated(c.phases).Period()
	}
	return co
}

// advanceTo goes from one time to another, through the phases of a schedule.
func (co *course) advanceTo(c markovChain, isSchedule bool, from, to float64, sums *chainSums) bool {
	if !isSchedule {
		return co.advance(c, to-from, sums)
	}
	period := random.Schedule(c.phases).Period()
	start := math.Floor(from/period) * period
	for i := 0; start < to; i = (i + 1) % len(c.phases) {
		end := start + c.phases[i].Stay
		if seconds := min(end, to) - max(start, from); seconds > 0 && !co.advance(c.during(i), seconds, sums) {
			return false
		}
		start = end
	}
	return true
}
