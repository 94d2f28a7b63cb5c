package study

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
)

// With Plan.Packets a run ends when its last packet leaves, and its setup's length
// is only a deadline. Limits, forecasts and warnings need a length before the run,
// so they take the time in which that many packets are expected to arrive.

// MaxPackets is the greatest Plan.Packets.
const MaxPackets = maxRunPackets

// TimeFor is a length in seconds that leaves ample time for so many packets to
// arrive and to leave, even one after another.
func TimeFor(s queues.Setup, packets int64) float64 {
	const ample = 100 // for chance, and for a packet that goes round a loop
	each := 1 / arrivalRate(s)
	if s.Scenario == nil {
		return ample * float64(packets) * (random.MeanOf(s.Model.Gaps) + random.MeanOf(s.Model.Service))
	}
	delays := func(routes queues.Routes) {
		for _, r := range routes {
			each += r.Delay
		}
	}
	for _, source := range s.Scenario.Sources {
		delays(source.Routes)
	}
	for _, dispatcher := range s.Scenario.Dispatchers {
		delays(dispatcher.Routes)
	}
	for _, station := range s.Scenario.Stations {
		delays(station.Routes)
		for _, service := range station.Service {
			if service != nil {
				each += service.Mean() + station.Switchover
			}
		}
	}
	return ample * float64(packets) * each
}

// arrivalRate is the packets that come from outside in a second.
func arrivalRate(s queues.Setup) (rate float64) {
	if s.Cells != nil {
		return s.Cells.Traffic().Calls
	}
	if s.Scenario == nil {
		return mostArrivals(s.Model)
	}
	for _, source := range s.Scenario.Sources {
		rate += 1 / source.Gaps.Mean()
	}
	return rate
}

// expectedTicks is the part of a setup's length in which packets should arrive.
func (p Plan) expectedTicks(s queues.Setup) int64 {
	rate := arrivalRate(s)
	if p.Packets == 0 || !(rate > 0) {
		return s.Ticks
	}
	ticks := math.Ceil(queues.Tidy(float64(p.Packets) / rate / s.Tick))
	return int64(max(1, min(ticks, float64(s.Ticks))))
}

// ticksToDrain is how long a run of a single queue should last in all.
func (p Plan) ticksToDrain(s queues.Setup) float64 {
	m, single := s.Queue()
	if p.Packets == 0 || !single {
		return float64(s.Ticks)
	}
	services := 1.0 // after the last arrival
	if m.Rho() > 1 {
		services += min(float64(p.Packets), m.Capacity.Float()) / m.Servers.Float()
	}
	return min(float64(p.expectedTicks(s))+services*m.Service.Mean()/s.Tick, float64(s.Ticks))
}

func (j Job) checkPackets() error {
	p := j.Plan
	circulates := func(s queues.Setup) bool { return s.Scenario != nil && len(s.Scenario.Populations) > 0 }
	switch {
	case p.Packets > 0 && slices.ContainsFunc(j.Setups, circulates):
		return errors.New("--packets ends a run when the last has left, and those of a population never leave: give -T")
	case p.Packets < 0 || p.Packets > MaxPackets:
		return fmt.Errorf("--packets: give a whole number from 1 to %.0g", float64(MaxPackets))
	case p.Packets > 0 && (p.Warmup > 0 || p.AutoWarmup || p.Windows > 0):
		return errors.New("--packets follows its packets from the empty start, so it takes no --warmup: give only one")
	case p.Packets > 0 && (p.lengthens() || p.Rule == Doubling):
		return errors.New("--packets fixes the end of a run, which --until-stable and --precision would move: " +
			"give only one")
	}
	return nil
}

// limitPackets lets a trial go on to its deadline, if it has a number of packets.
func (p Plan) limitPackets(sub *subject, t *queues.Trial) {
	if p.Packets > 0 {
		t.Work *= float64(sub.deadline) / float64(sub.Ticks)
		t.Packets, t.Ticks, t.Trend = p.Packets, sub.deadline, false
	}
}

// endAtLastPacket gives the points the length of their longest run, and warns of
// runs that met the deadline first.
func (p Plan) endAtLastPacket(sub *subject) {
	if p.Packets == 0 {
		return
	}
	whole, longest, unfinished := &sub.points[len(sub.points)-1], 0.0, 0
	for _, c := range whole.Counts {
		longest = max(longest, c.Elapsed/c.PerSecond)
		if c.Arrived < p.Packets || c.Remaining > 0 {
			unfinished++
		}
	}
	if unfinished > 0 {
		whole.warn(capped, "%d of the runs reached their length of %s before all %s packets had come and gone. "+
			"Give a longer -T.", unfinished, queues.Duration(longest), count(p.Packets))
	}
	for i := range sub.points {
		sub.points[i].Ticks = min(int64(math.Ceil(queues.Tidy(longest/sub.Tick))), sub.deadline)
	}
}

// morePackets is the advice for runs that should last so many seconds.
func (a *adviser) morePackets(sub *subject, seconds float64) Advice {
	rate := arrivalRate(sub.Setup)
	if sub.Model.Population > 0 {
		rate = sub.points[0].arrivalRate() // as measured, like the seconds
	}
	packets := queues.RoundUp(max(queues.Tidy(seconds*rate), 2*float64(a.Packets)))
	seconds = packets / arrivalRate(sub.Setup)
	if packets > MaxPackets || !a.acceptsLength(seconds) {
		return Advice{}
	}
	// A run also ends at its length. Unless one was typed, that is ample, or else the most that ticks allow.
	advice := Advice{Packets: int64(packets)}
	if a.Typed.Deadline || 2*seconds > MaxTicks*sub.Tick {
		advice.Seconds = queues.RoundUp(TimeFor(sub.Setup, advice.Packets))
		advice.EventEngine = a.Engine != queues.Event && advice.Seconds > MaxTicks*sub.Tick
	}
	return advice
}
