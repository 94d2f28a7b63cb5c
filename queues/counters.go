package queues

import "math"

// Counters is what one run counted. Its times are in the units of the engine's
// own clock, so that whole ticks stay whole.
type Counters struct {
	// Arrived = Departed + Lost + Abandoned + Remaining.
	Arrived, Departed, Lost, Remaining int64
	// Carried is the packets that a warm-up left in the system. Arrived includes
	// them, so that the counts balance; P_LOSS does not, since they came earlier.
	Carried int64
	// MaxInSystem is the most packets present just after an arrival.
	MaxInSystem int64

	PerSecond float64 // clock units in a second
	Elapsed   float64
	// Present, Waiting, Busy and Idle are sums over time: of the packets in the
	// system, the packets waiting, the busy servers and the idle ones. Unlimited
	// servers have no share of their time, and count as neither.
	Present, Waiting, Busy, Idle float64
	Sojourn                      float64 // summed over departed packets
	Cycles                       float64 // rounds of a polling server, or of one packet of a population

	// ByClass is Arrived less Carried for each class, at a station of a network.
	ByClass []int64

	// Detail is nil unless the trial asked for it.
	Detail *Detail

	// Evicted is those of Lost that were pushed out. The rest were refused on arrival.
	Evicted int64
	// Abandoned is the packets whose patience ran out while they waited.
	Abandoned int64
	// Timed is the arrivals at stations with a service level, and InTime those
	// whose service started within its time.
	Timed, InTime int64

	// Among cells the packets are calls, and Lost is the blocked ones. Handovers is
	// the attempts, and Dropped those that failed. Departed includes the dropped calls.
	Handovers, Dropped int64
}

// Value computes a metric: this is the manual's Compute_performances. It is not
// a number where there is nothing to average, as for E[T] when no packet has left.
func (c Counters) Value(m Metric) float64 {
	switch m {
	case EN:
		return ratio(c.Present, c.Elapsed)
	case ENq:
		return ratio(c.Waiting, c.Elapsed)
	case ET:
		return ratio(c.Sojourn, float64(c.Departed)) / c.PerSecond
	case PIdle:
		return ratio(c.Idle, c.Idle+c.Busy)
	case PLoss:
		return c.shareOfArrivals(c.Lost)
	}
	return c.beyondTheLab(m)
}

// Since is what was counted after an earlier reading of the same run, for the lab's metrics.
func (c Counters) Since(earlier Counters) Counters {
	return Counters{
		Arrived: c.Arrived - earlier.Arrived, Departed: c.Departed - earlier.Departed, Lost: c.Lost - earlier.Lost,
		Remaining: c.Remaining, PerSecond: c.PerSecond, Elapsed: c.Elapsed - earlier.Elapsed,
		Present: c.Present - earlier.Present, Waiting: c.Waiting - earlier.Waiting,
		Busy: c.Busy - earlier.Busy, Idle: max(0, c.Idle-earlier.Idle), Sojourn: c.Sojourn - earlier.Sojourn,
	}
}

// shareOfArrivals leaves out the packets that came during a warm-up. In a network one of
// those can still be lost further on, so a very short run may lose more than it makes.
func (c Counters) shareOfArrivals(packets int64) float64 {
	return min(1, ratio(float64(packets), float64(c.Arrived-c.Carried)))
}

// beyondTheLab computes the metrics that the manual does not ask for.
func (c Counters) beyondTheLab(m Metric) float64 {
	switch m {
	case PRefuse:
		return c.shareOfArrivals(c.Lost - c.Evicted)
	case PEvict:
		return c.shareOfArrivals(c.Evicted)
	case Lost:
		return float64(c.Lost)
	case NAtEnd:
		return float64(c.Remaining)
	case PAbandon:
		return c.shareOfArrivals(c.Abandoned)
	case ServiceLevel:
		return min(1, ratio(float64(c.InTime), float64(c.Timed)))
	case PBlock, PHandoverFail, PDrop, HandoversPerCall, BusyChannels:
		return c.ofCalls(m)
	case Utilisation:
		return ratio(c.Busy, c.Idle+c.Busy)
	case Throughput:
		return ratio(float64(c.Departed), c.Elapsed/c.PerSecond)
	case Cycle:
		return ratio(c.Elapsed, c.Cycles) / c.PerSecond
	}
	return c.fromDetail(m)
}

// fromDetail computes the metrics that need a record of each packet.
func (c Counters) fromDetail(m Metric) float64 {
	if c.Detail == nil || c.Departed == 0 {
		return math.NaN()
	}
	switch m {
	case Wait:
		return c.Detail.wait / float64(c.Departed) / c.PerSecond
	case PWait:
		return float64(c.Detail.delayed) / float64(c.Departed)
	}
	return c.Detail.quantile(m.Quantile(), c.Departed) / c.PerSecond
}

func ratio(a, b float64) float64 {
	if b == 0 {
		return math.NaN()
	}
	return a / b
}
