package marking

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/theory"
)

// inTicks solves a queue for a program that counts whole ticks.
//
// Such a program may cut a gap short by half a tick on average, or make it a tick longer. Its
// service may be a tick too long or too short. At the lab's 2000 ticks none of that shows, but
// it does with a shorter service.
func (o oracle) inTicks(m queues.Model, seconds float64) *facts {
	plain := oracle{ctx: o.ctx, known: o.known}
	poisson := m
	poisson.Gaps = random.Exponential(m.Gaps.Mean())
	f := *plain.of(m, seconds)
	if math.IsNaN(f.exact(queues.EN)) && m.Servers == 1 && o.ctx.Err() == nil {
		f = *factsOf(m, estimate(m), nil)
		f.scatter, m = plain.of(poisson, seconds).scatter, poisson // whose noise is wider, and known
	}
	f.rounding = make([]float64, len(graded))
	for _, ticks := range [][2]float64{{-0.5, 1}, {1, -1}} {
		moved := m
		moved.Gaps, moved.Service = longerBy(m.Gaps, ticks[0]*o.tick), longerBy(m.Service, ticks[1]*o.tick)
		for i, metric := range graded {
			by := math.Abs(plain.of(moved, seconds).exact(metric) - plain.of(m, seconds).exact(metric))
			f.rounding[i] = max(f.rounding[i], zeroIfNaN(by))
		}
	}
	return &f
}

func longerBy(d random.Distribution, seconds float64) random.Distribution {
	const least = 0.5 // a time of one tick cannot lose a whole one
	return d.Scaled(max(least, 1+seconds/d.Mean()))
}

// estimate simulates a queue with one server for which there is no formula, such as one with
// uniform gaps. It serves only to recognise that mistake, and never to pass a value.
func estimate(m queues.Model) theory.Result {
	const packets = 100_000 // which is as many as a program's run has
	seeds := random.Seeds{Seed: 1}
	gaps := random.NewSampler(m.Gaps, seeds.Stream(random.Arrivals, 0))
	services := random.NewSampler(m.Service, seeds.Stream(random.Services, 0))
	var departures []float64 // of the packets in the system
	var now, lastStart, served, waited, sojourns, work float64
	var withQueue float64 // the time during which some packet waits
	for range packets {
		now += gaps.Next()
		for len(departures) > 0 && departures[0] <= now {
			departures = departures[1:]
		}
		if m.Finite() && len(departures) >= int(m.Capacity) {
			continue
		}
		start, service := now, services.Next()
		if n := len(departures); n > 0 {
			start, waited = departures[n-1], waited+1
			withQueue += start - max(now, lastStart)
		}
		lastStart = start
		departures = append(departures, start+service)
		served, sojourns, work = served+1, sojourns+start+service-now, work+service
	}
	now = departures[len(departures)-1] // the run ends when all have left
	return theory.Result{
		Values: queues.Values{
			queues.EN: sojourns / now, queues.ENq: (sojourns - work) / now, queues.ET: sojourns / served,
			queues.PIdle: 1 - work/now, queues.PLoss: 1 - served/packets, queues.Wait: (sojourns - work) / served,
			queues.PWait: waited / served, queues.Throughput: served / now,
		},
		Occupancy: []float64{1 - work/now, (work - withQueue) / now},
	}
}
