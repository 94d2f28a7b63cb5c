package event

import (
	"math"
	"math/bits"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
)

const (
	// nanosecond is the usual unit, as units in a second. The durations that people
	// type are whole numbers of it, so three times 0.1 s is exactly 0.3 s.
	nanosecond = 1e9
	// wholeLimit is the size up to which any two whole floats add exactly.
	wholeLimit = 1 << 52
)

// durations is what a clock must know of a setup's times, in seconds.
type durations struct {
	shortest, longest float64 // of the mean gaps, the mean services and the quanta
	// constants has a list for each source, station or delay that takes exact values.
	constants [][]float64
}

func durationsOf(setup queues.Setup) durations {
	d := durations{shortest: math.Inf(1)}
	s := setup.Network()
	for _, source := range s.Sources {
		d.addDistributions(source.Gaps)
		d.addDelays(source.Routes)
	}
	for _, station := range s.Stations {
		d.addDistributions(station.Laws()...)
		d.addDistributions(station.Patience)
		d.addDelays(station.Routes)
		d.addConstants(station.Switchover)
		if station.Discipline == queues.RoundRobin || station.Discipline == queues.Slotted {
			d.addDistributions(random.Deterministic(station.Quantum))
		}
		if station.Discipline == queues.Slotted {
			d.addConstants(2 * station.Quantum) // slots are counted off by multiplying, and must meet sums
		}
	}
	for _, dispatcher := range s.Dispatchers {
		d.addDelays(dispatcher.Routes)
	}
	return d
}

func (d *durations) addDistributions(dists ...random.Distribution) {
	var values []float64
	for _, dist := range dists {
		if dist != nil && dist.Mean() > 0 {
			d.shortest, d.longest = min(d.shortest, dist.Mean()), max(d.longest, dist.Mean())
			values = append(values, exactValues(dist)...)
		}
	}
	d.addConstants(values...)
}

func (d *durations) addDelays(routes queues.Routes) {
	for _, r := range routes {
		d.addConstants(r.Delay)
	}
}

func (d *durations) addConstants(values ...float64) {
	if values = slices.DeleteFunc(values, func(x float64) bool { return x == 0 }); len(values) > 0 {
		d.constants = append(d.constants, values)
	}
}

// exactValues lists the values of a discrete distribution, and none of a continuous one.
func exactValues(dist random.Distribution) (values []float64) {
	if recording, isRecorded := random.RecordingOf(dist); isRecorded {
		return []float64{recording.Step(), 2 * recording.Step()}
	}
	switch dist := dist.(type) {
	case random.Discrete:
		values = []float64{dist.Step, 2 * dist.Step} // all the others are sums of these
	case random.Table, random.Trace:
		for _, atom := range dist.Atoms() {
			values = append(values, atom.Value)
		}
	default:
		if dist.Variance() == 0 {
			values = append(values, dist.Mean())
		}
	}
	return values
}

// canTie reports whether different sums can lead to the same instant, as three gaps
// of 1/3 s and a service of 1 s do. Sums of one and the same constant round alike.
func (d durations) canTie() bool {
	if len(d.constants) < 2 {
		return false
	}
	all := slices.Concat(d.constants...)
	return slices.Min(all) != slices.Max(all)
}

// commonUnit returns units in a second that make the constants and the tick whole:
// nanoseconds if they do, and else the least common multiple of the denominators.
// It leaves out a list from its first value that would make the unit too fine.
func (d durations) commonUnit(tick float64) (perSecond float64) {
	all := slices.Concat(d.constants...)
	if !slices.ContainsFunc(all, func(x float64) bool { return !isWhole(x, nanosecond) }) {
		return nanosecond
	}
	finest := wholeLimit / max(d.longest, slices.Max(all))
	perSecond = 1
	for _, values := range append(slices.Clip(d.constants), []float64{tick}) {
		for _, x := range values {
			if isWhole(x, perSecond) {
				continue
			}
			finer := lcm(perSecond, denominator(x))
			if finer > finest {
				break
			}
			perSecond = finer
		}
	}
	return perSecond
}

// exactUpTo is the time up to which the whole constants add exactly. A power of two
// that divides them all takes none of a float's digits.
func (d durations) exactUpTo(perSecond float64) float64 {
	var ones uint64
	for _, x := range slices.Concat(d.constants...) {
		ones |= uint64(min(inUnits(x, perSecond), 1<<62))
	}
	return math.Ldexp(wholeLimit, bits.TrailingZeros64(ones))
}

// inUnits converts as the samplers do: to a whole number, if only rounding is in the way.
func inUnits(seconds, perSecond float64) float64 {
	return random.Deterministic(seconds).Scaled(perSecond).Mean()
}

func isWhole(seconds, perSecond float64) bool {
	units := inUnits(seconds, perSecond)
	return units == math.Floor(units)
}

// denominator is that of the simplest fraction that x misses by rounding alone. It
// tries the convergents of x's continued fraction, unless x is a short decimal.
func denominator(x float64) float64 {
	const fewDigits = 1e12 // a float has 16, so any x is whole at some larger scale
	for q := 1.0; q <= nanosecond && q*x < fewDigits; q *= 10 {
		if isWhole(x, q) {
			return q
		}
	}
	before, q := 0.0, 1.0
	for rest := x; !isWhole(x, q) && q < wholeLimit; {
		rest = 1 / (rest - math.Floor(rest))
		before, q = q, float64(math.Floor(rest)*q)+before
	}
	return min(q, 2*wholeLimit)
}

// lcm is the least common multiple of two whole numbers, by Euclid's algorithm.
func lcm(a, b float64) float64 {
	divisor := a
	for rest := b; rest > 0; {
		divisor, rest = rest, math.Mod(divisor, rest)
	}
	return a / divisor * b
}
