package checking

import (
	"slices"
	"time"

	"queuelab/queues"
)

// Some faults are too small to see at the lab's parameters. Each gets a short run of its own, far
// from those parameters. A program that cannot make such a run is not blamed for it.

func (e *experiment) remarks(r Result) (found []Remark) {
	canShorten := (e.takes.L > 0 || e.takes.C > 0) && r.Verdict == Pass
	if canShorten && e.serviceIsOneTickLong(r) {
		found = append(found, ServiceOneTickLong)
	}
	if canShorten && e.takes.K && e.takesOneArrivalPerTick(r) {
		found = append(found, OneArrivalPerTick)
	}
	if !e.neverChanges() && e.repeatsItself() {
		found = append(found, SameSeed)
	}
	return found
}

// probe makes a short run, and reads one metric in the unit that the other runs have shown.
func (e *experiment) probe(r Result, p Parameters, m queues.Metric) (value float64, ok bool) {
	const longestService = 16 // ticks, beyond which one tick is lost in the noise
	if !slices.Contains(r.Passed, m) || p.serviceTicks() > longestService || e.left() < 2*e.first.Took {
		return 0, false
	}
	reported, ok := e.run(p, shortWait+2*e.first.Took).claimed(nil)[m]
	if reported.Unit == 0 {
		reported.Unit = r.Convention.Unit(m)
	}
	return reported.Value * reported.Unit, ok && reported.Unit > 0
}

// serviceIsOneTickLong measures the time busy with a service of a few ticks.
func (e *experiment) serviceIsOneTickLong(r Result) bool {
	const serviceTicks, rho, packets = 5, 0.05, 20_000
	bits, speed := e.link(serviceTicks)
	p := e.at(rho, queues.Unlimited, bits, speed)
	p = e.lasting(p, packets*p.serviceTicks()/rho)
	idle, ok := e.probe(r, p, queues.PIdle)
	extraTicks := ((1-idle)/p.Rho() - 1) * p.serviceTicks()
	return ok && extraTicks > 0.75 && extraTicks < 1.25 // rounding up an exponential service adds a half
}

// takesOneArrivalPerTick offers several packets in each tick, and sees how many are lost.
func (e *experiment) takesOneArrivalPerTick(r Result) bool {
	const serviceTicks, perTick, places, ticks = 2, 4, 5, 10_000
	if e.takes.Ticks > ticks { // a whole second would have millions of packets
		return false
	}
	bits, speed := e.link(serviceTicks)
	p := e.at(1, places, bits, speed)
	p.Lambda = multiple(perTick/p.Tick, e.takes.Lambda)
	loss, ok := e.probe(r, e.lasting(p, ticks), queues.PLoss)
	// The server takes one packet for each service time, and the rest are lost.
	ifAllCome, ifOneComes := 1-1/(perTick*p.serviceTicks()), 1-1/(p.serviceTicks()+1)
	return ok && loss < (ifAllCome+ifOneComes)/2
}

// repeatsItself makes the very first run again.
func (e *experiment) repeatsItself() bool {
	isSame := func() bool {
		return e.left() > 2*e.first.Took && haveSameValues(e.run(e.first.Parameters, e.patience()), e.first)
	}
	if !isSame() {
		return false
	}
	// A program that takes its seed from the clock gets a new one each second.
	select {
	case <-time.After(time.Second - e.spent):
	case <-e.ctx.Done():
	}
	return isSame()
}
