package event

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/theory"
)

// arrivingAt makes packets at the given times, and no more for a long while.
func arrivingAt(times ...float64) random.Distribution {
	var gaps []float64
	last := 0.0
	for _, time := range times {
		gaps, last = append(gaps, time-last), time
	}
	return random.NewTrace("", append(gaps, 1e6))
}

// expectStays checks the longest sojourn of each class.
func expectStays(t *testing.T, s *queues.Scenario, want ...float64) []queues.Counters {
	t.Helper()
	trial := trialOf(s, 100)
	trial.Detail = true
	parts := simulate(t, trial)
	for class, stay := range want {
		if got := parts[1+class].Value(queues.T99); !(math.Abs(got-stay) < 1e-9) {
			t.Errorf("%v: class %d stays up to %v, want %v", s.Stations[0].Discipline, class, got, stay)
		}
	}
	return parts
}

// Classes 1 and 2 are equals. The packet of class 1 is interrupted while that of 2 waits.
func TestAPreemptedPacketResumesAheadOfItsEquals(t *testing.T) {
	for _, pushOut := range []bool{false, true} {
		s := oneStation(queues.Preemptive, random.Deterministic(1), arrivingAt(1.5), arrivingAt(1), arrivingAt(1.25))
		s.Classes[2].Priority, s.Stations[0].PushOut = s.Classes[1].Priority, pushOut
		expectStays(t, s, 1, 2, 2.75)
	}
}

func TestAClassTakesJustItsOwnPlaces(t *testing.T) {
	s := oneStation(queues.FIFO, random.Deterministic(10), arrivingAt(1, 2, 3, 4, 5), arrivingAt(6, 7, 8))
	s.Stations[0].ClassCapacity = 3
	parts := simulate(t, trialOf(s, 100))
	if first, second := parts[1], parts[2]; first.Departed != 3 || first.Lost != 2 || second.Lost != 0 {
		t.Errorf("with 3 places for each, of 5 packets %+v\nand of 3 packets %+v", first, second)
	}
}

// Five packets are present at 5 s. Three are left when the warm-up ends, and none comes later.
func TestTheMaximumAfterAWarmupStartsFromWhatIsLeft(t *testing.T) {
	m := queues.Model{Gaps: arrivingAt(1, 2, 3, 4, 5), Service: random.Deterministic(10), Servers: 1, Capacity: inf}
	for i, c := range bothWays(t, m, queues.Trial{Setup: queues.Setup{Length: lasting(100)}, Warmup: 25e6}) {
		if c.MaxInSystem != 3 {
			t.Errorf("part %d: at most %d packets, want 3", i, c.MaxInSystem)
		}
	}
}

// Class 2 fills the station at 1, 2 and 3 s. At 4 s class 1 evicts the packet of 3 s, and at
// 5 s class 0 that of 2 s. At 6 s class 2 is refused: only one of its equals is lowest.
func TestPushOutEvictsTheNewestOfTheLowest(t *testing.T) {
	for d, want := range map[queues.Discipline][]float64{
		queues.FIFO: {26, 17, 10}, queues.Priority: {16, 27, 10}, queues.Preemptive: {10, 20, 30},
	} {
		s := oneStation(d, random.Deterministic(10), arrivingAt(5), arrivingAt(4), arrivingAt(1, 2, 3, 6))
		s.Stations[0].Capacity, s.Stations[0].PushOut = 3, true
		parts := expectStays(t, s, want...)
		for _, c := range []queues.Counters{parts[0], parts[3], parts[4]} {
			if c.Lost != 3 || c.Evicted != 2 {
				t.Errorf("%v: %d lost of which %d evicted, want 3 and 2", d, c.Lost, c.Evicted)
			}
		}
	}
}

// Classes 1 and 2 are equals, and hold both servers. Class 2 is the newer.
func TestPushOutTakesAServer(t *testing.T) {
	s := oneStation(queues.FIFO, random.Deterministic(10), arrivingAt(3), arrivingAt(1), arrivingAt(2))
	s.Classes[2].Priority = s.Classes[1].Priority
	s.Stations[0].Servers, s.Stations[0].Capacity, s.Stations[0].PushOut = 2, 2, true
	if parts := expectStays(t, s, 10, 10); parts[3].Evicted != 1 || parts[0].Busy != 21*parts[0].PerSecond {
		t.Errorf("the station has %+v\nand the newer class %+v", parts[0], parts[3])
	}
}

func withServers(s *queues.Scenario, dists ...random.Distribution) *queues.Scenario {
	station := &s.Stations[0]
	station.Servers, station.ByServer = queues.Count(len(dists)), dists
	for class := range station.Service {
		station.Service[class] = queues.Pooled(dists)
	}
	return s
}

// The last packet finds both servers free, and the slow one freed last.
func TestTheFastestFreeServerIsTaken(t *testing.T) {
	s := oneStation(queues.FIFO, nil, arrivingAt(1), arrivingAt(1.5), arrivingAt(2), arrivingAt(20))
	expectStays(t, withServers(s, random.Deterministic(10), random.Deterministic(2)), 2, 10, 3, 2)
}

// Slots of 1 s begin at 0, 3, 6, … for class 0, at 1, 4, … for class 1 and at 2, 5, … for class 2.
func TestSlotsAreKeptForTheirClass(t *testing.T) {
	s := oneStation(queues.Slotted, random.Deterministic(1), arrivingAt(3), arrivingAt(1.5, 1.6), arrivingAt(0.5))
	s.Stations[0].Quantum = 1
	s.Stations[0].Service[1], s.Stations[0].Service[2] = random.Deterministic(0.25), random.Deterministic(2.5)
	expectStays(t, s, 1, 7.25-1.6, 8.5-0.5)
}

func TestThirdsOfASecondMeetTheirSlots(t *testing.T) {
	frame := random.Deterministic(2.0 / 3)
	s := oneStation(queues.Slotted, random.Deterministic(1.0/3), frame, frame)
	s.Stations[0].Quantum = 1.0 / 3
	expectStays(t, s, 1.0/3, 2.0/3)
}

// anySpecialScenario gives each station of anyScenario push-out, unequal servers or slots.
func anySpecialScenario(t *rapid.T) *queues.Scenario {
	s := anyScenario(t)
	for i := range s.Stations {
		station := &s.Stations[i]
		station.Switchover = 0
		switch rapid.IntRange(0, 2).Draw(t, "kind") {
		case 0:
			orders := []queues.Discipline{queues.FIFO, queues.Priority, queues.Preemptive}
			station.PushOut, station.Discipline = true, rapid.SampledFrom(orders).Draw(t, "order")
		case 1:
			station.Discipline, station.Servers = min(station.Discipline, queues.Priority), 2
			station.ByServer = []random.Distribution{random.Deterministic(2), random.Exponential(1)}
		default:
			station.Discipline, station.Servers = queues.Slotted, 1
		}
	}
	return s
}

func TestSpecialStationsKeepTheirBooks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		trial := trialOf(anySpecialScenario(t), 60)
		trial.Packets = 40
		net := newNetwork(trial)
		net.RunTo(1e12)
		for i, c := range net.Counters() {
			leftUnserved := c.Evicted > 0 || i >= len(net.stations) && c.Lost > 0
			littleHolds := leftUnserved || math.Abs(c.Present-c.Sojourn) <= 1e-9*c.Present
			if c.Remaining != 0 || c.Arrived != c.Departed+c.Lost || c.Evicted > c.Lost || !littleHolds {
				t.Fatalf("part %d after draining: %+v", i, c)
			}
		}
		for i, s := range net.stations {
			if s.busy != 0 || s.waiting != 0 || s.most > s.capacity {
				t.Fatalf("station %d after draining: %+v", i, s.tally)
			}
		}
	})
}

func TestSlotsKeepTheirPlaceAsTheOriginMoves(t *testing.T) {
	s := oneStation(queues.Slotted, random.Exponential(0.2), random.Exponential(2), random.Exponential(3))
	trial := trialOf(s, 200)
	moving := newNetwork(trial)
	moving.clock.horizon = 1.5e9
	moving.RunTo(trial.Ticks)
	got, want := moving.Counters()[0].Value(queues.ET), simulate(t, trial)[0].Value(queues.ET)
	if math.Abs(got-want) > 1e-9 {
		t.Errorf("E[T] is %v with a moving origin, and %v without", got, want)
	}
}

// Every value that theory claims is checked, so one that does not apply fails too.
func TestSpecialStationsMeetTheirExactValues(t *testing.T) {
	three := func(d queues.Discipline, service random.Distribution, change func(*queues.Station)) *queues.Scenario {
		s := oneStation(d, service, random.Exponential(4), random.Exponential(3), random.Exponential(2))
		change(&s.Stations[0])
		return s
	}
	places := func(k queues.Count) func(*queues.Station) { return func(s *queues.Station) { s.Capacity = k } }
	pushOut := func(k queues.Count) func(*queues.Station) {
		return func(s *queues.Station) { s.Servers, s.Capacity, s.PushOut = 2, k, true }
	}
	slots := func(s *queues.Station) { s.Quantum = 0.2 }
	slow, fast, steady := random.Exponential(4), random.Exponential(1), random.Deterministic(1)
	for name, c := range map[string]struct {
		*queues.Scenario
		solvable bool
	}{
		"push-out, no buffer":  {three(queues.FIFO, slow, pushOut(2)), true},
		"push-out, preemptive": {three(queues.Preemptive, slow, pushOut(4)), true},
		"push-out, priority":   {three(queues.Priority, slow, pushOut(4)), true},
		"push-out, constant":   {three(queues.FIFO, random.Deterministic(2), pushOut(2)), false},
		"unequal":              {withServers(three(queues.FIFO, nil, places(inf)), slow, fast, slow), true},
		"unequal, finite":      {withServers(three(queues.LIFO, nil, places(4)), slow, fast), true},
		"unequal, no buffer":   {withServers(three(queues.FIFO, nil, places(2)), slow, fast), true},
		"unequal, priority":    {withServers(three(queues.Priority, nil, places(5)), slow, fast), true},
		"unequal, constant":    {withServers(three(queues.FIFO, nil, places(inf)), steady, fast), false},
		"slotted":              {three(queues.Slotted, random.Deterministic(0.2), slots), true},
		"slotted, exponential": {three(queues.Slotted, random.Exponential(0.25), slots), true},
		"slotted, counted":     {three(queues.Slotted, random.Poisson(2, 0.1), slots), true},
	} {
		const runs = 25
		var outcomes [runs][]queues.Counters
		for run := range outcomes {
			trial := trialOf(c.Scenario, 4100)
			trial.Seeds.Run, trial.Warmup, trial.Detail = run, 100e6, true
			outcomes[run] = simulate(t, trial)
		}
		parts := theory.Analyse(c.Scenario).Parts(nil, false)
		if _, solved := parts[0].Values[queues.EN]; solved != c.solvable {
			t.Errorf("%s has the exact values %v", name, parts[0].Values)
		}
		for i, part := range parts {
			for metric, exact := range part.Values {
				var values []float64
				for _, counters := range outcomes {
					values = append(values, counters[i].Value(metric))
				}
				// With 24 degrees of freedom, luck passes 5.5 standard errors once in 85,000 times.
				mean, deviation := stat.MeanStdDev(values, nil)
				if !(math.Abs(mean-exact) <= 5.5*deviation/math.Sqrt(runs)+1e-12) {
					t.Errorf("%s, part %d: %v is %v, but exactly %v", name, i, metric, mean, exact)
				}
			}
		}
	}
}
