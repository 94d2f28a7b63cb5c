package event

import (
	"math"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"queuelab/queues"
	"queuelab/queues/random"
)

func runQueue(t *testing.T, m queues.Model, seconds float64) queues.Counters {
	t.Helper()
	return simulate(t, queues.Trial{Setup: queues.Setup{Model: m, Length: lasting(seconds)}})[0]
}

func TestServiceWinsATieWithPatience(t *testing.T) {
	// Packets come each 0.1 s and take 0.3 s. Once the line has formed, every third
	// one reaches the server after exactly 0.2 s.
	m := queues.Model{
		Gaps: random.Deterministic(0.1), Service: random.Deterministic(0.3), Servers: 1, Capacity: inf,
		Patience: random.Deterministic(0.2), Within: new(0.2),
	}
	c := runQueue(t, m, 300)
	if c.Departed != 999 || c.InTime != 1000 || c.Abandoned != 1998 || c.Sojourn != (999*0.5-0.2)*1e9 {
		t.Errorf("%+v", c)
	}
	m.Within = new(0.199999999)
	if c := runQueue(t, m, 300); c.InTime != 1 {
		t.Errorf("only the first packet starts in less than 0.2 s, not %d", c.InTime)
	}
}

func TestAServiceLevelChangesNoOtherCount(t *testing.T) {
	m := queues.Model{Gaps: random.Exponential(1), Service: random.Exponential(2.8), Servers: 3, Capacity: 7}
	want := runQueue(t, m, 5000)
	m.Within = new(1e9)
	got := runQueue(t, m, 5000)
	if started := got.Departed + min(got.Remaining, 3); got.InTime != started || got.Timed != got.Arrived {
		t.Errorf("%d started: %+v", started, got)
	}
	if got.InTime, got.Timed, got.ByClass = 0, 0, nil; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestSourcesRestAfterEveryKindOfLeaving(t *testing.T) {
	// Three sources wake at 1 s. One is served until 4 s. One waits, gives up, and is
	// back at 2.5 s. One is lost, and is back at 2 s to take the free place.
	m := queues.Model{
		Gaps: random.Deterministic(1), Service: random.Deterministic(3), Servers: 1, Capacity: 2,
		Patience: random.Deterministic(0.5), Population: 3,
	}
	if c := runQueue(t, m, 2.9); c.Arrived != 5 || c.Lost != 1 || c.Abandoned != 2 || c.Remaining != 2 {
		t.Errorf("%+v", c)
	}
}

var disciplinesWithPatience = []queues.Discipline{
	queues.FIFO, queues.LIFO, queues.Priority, queues.Preemptive, queues.RoundRobin, queues.Polling,
}

func impatientStation(t *rapid.T) *queues.Scenario {
	gaps := random.Exponential(rapid.SampledFrom([]float64{0.1, 2}).Draw(t, "gap"))
	d := rapid.SampledFrom(disciplinesWithPatience).Draw(t, "discipline")
	s := oneStation(d, random.Exponential(1), gaps, gaps)
	station := &s.Stations[0]
	station.Capacity = rapid.SampledFrom([]queues.Count{4, inf}).Draw(t, "K")
	if d == queues.Polling {
		station.Visit = queues.Visit(rapid.IntRange(0, 2).Draw(t, "visit"))
		station.Switchover = rapid.SampledFrom([]float64{0, 0.5}).Draw(t, "switchover")
	} else {
		station.Servers = queues.Count(rapid.IntRange(1, 3).Draw(t, "servers"))
	}
	return s
}

func TestImpatientPacketsAreAllAccountedFor(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const patience = 1.5
		s := impatientStation(t)
		s.Stations[0].Patience, s.Stations[0].Within = random.Deterministic(patience), new(patience)
		trial := trialOf(s, 30)
		trial.Seeds.Seed = rapid.Uint64().Draw(t, "seed")
		trial.Warmup = rapid.Int64Range(0, 1).Draw(t, "warm") * 5e6
		parts := simulate(t, trial)
		for _, c := range parts {
			if c.Arrived != c.Departed+c.Lost+c.Abandoned+c.Remaining {
				t.Fatalf("the counts do not balance: %+v", c)
			}
			if math.Abs(c.Present-c.Waiting-c.Busy) > 1e-9*c.Present {
				t.Fatalf("a packet is waiting or in service: %+v", c)
			}
			if trial.Warmup == 0 && c.InTime < c.Departed {
				t.Fatalf("a packet was served after its patience had ended: %+v", c)
			}
		}
		station, whole := parts[0], parts[3]
		if station.Abandoned != whole.Abandoned || station.InTime != whole.InTime {
			t.Fatalf("station %+v, whole %+v", station, whole)
		}
	})
}

func TestRenegedPacketsDoNotPileUp(t *testing.T) {
	s := oneStation(queues.LIFO, random.Exponential(1), random.Exponential(0.1))
	s.Stations[0].Patience = random.Exponential(2)
	net := newNetwork(trialOf(s, 5000))
	net.RunTo(5000e6)
	if tickets := len(net.stations[0].reneging.waits); tickets > 300 {
		t.Errorf("%d tickets for about 20 waiting packets", tickets)
	}
}

// A ghost must make no difference, so a line that is swept at every step gives the same run.
func TestRenegedPacketsChangeNothing(t *testing.T) {
	for _, d := range disciplinesWithPatience {
		s := oneStation(d, random.Exponential(1), random.Exponential(0.1), random.Exponential(0.2))
		s.Stations[0].Patience, s.Stations[0].Visit = random.Exponential(4), queues.Gated
		lazy, eager := newNetwork(trialOf(s, 300)), newNetwork(trialOf(s, 300))
		lazy.runUntil(300e9)
		for reneging := eager.stations[0].reneging; eager.nextEvent() <= 300e9; {
			eager.runUntil(eager.nextEvent())
			reneging.inner.(purger).purge(reneging.discard)
		}
		eager.runUntil(300e9)
		if got, want := lazy.Counters(), eager.Counters(); !reflect.DeepEqual(got, want) || got[0].Abandoned == 0 {
			t.Errorf("%v: got %+v, want %+v", d, got, want)
		}
	}
}

func TestTooManyImpatientPacketsEndARun(t *testing.T) {
	s := oneStation(queues.FIFO, random.Exponential(1), random.Exponential(1))
	net := newNetwork(trialOf(s, 1))
	if net.stations[0].waiting = mostImpatient + 1; net.OverLimit() != nil {
		t.Error("patient packets have the larger limit")
	}
	if s.Stations[0].Patience = random.Exponential(1); net.OverLimit() == nil {
		t.Error("no error")
	}
}

// The class has two places, and the packet of 1 s holds one until 11 s. That of 2 s
// gives up the other at 3.5 s: too late for the packet of 3 s, in time for that of 4 s.
func TestAPacketThatGivesUpFreesThePlaceOfItsClass(t *testing.T) {
	s := oneStation(queues.FIFO, random.Deterministic(10), arrivingAt(1, 2, 3, 4))
	s.Stations[0].ClassCapacity, s.Stations[0].Patience = 2, random.Deterministic(1.5)
	if c := simulate(t, trialOf(s, 100))[0]; c.Departed != 1 || c.Lost != 1 || c.Abandoned != 2 {
		t.Errorf("%+v", c)
	}
}
