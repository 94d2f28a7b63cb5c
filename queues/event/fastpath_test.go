package event

import (
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"queuelab/queues"
	"queuelab/queues/random"
)

// A log makes every station go the long way.
func TestTheShortcutChangesNoBit(t *testing.T) {
	orders := rapid.SampledFrom([]queues.Discipline{queues.FIFO, queues.Priority})
	rapid.Check(t, func(t *rapid.T) {
		trial := trialOf(anyScenario(t), 60)
		trial.Seeds.Seed, trial.Warmup = rapid.Uint64().Draw(t, "seed"), rapid.Int64Range(0, 20e6).Draw(t, "warm-up")
		for i := range trial.Scenario.Stations {
			if station := &trial.Scenario.Stations[i]; i == 0 || rapid.Bool().Draw(t, "plain") {
				station.Servers, station.Switchover = 1, 0
				station.Discipline = orders.Draw(t, "order")
			}
		}
		for class := range trial.Scenario.Classes {
			trial.Scenario.Classes[class].Priority = rapid.IntRange(0, 2).Draw(t, "priority")
		}
		logged := trial
		logged.Log = func(queues.LogEntry) {}
		if newNetwork(trial).stations[0].fast.lines == nil || newNetwork(logged).stations[0].fast.lines != nil {
			t.Fatal("the two trials go the same way")
		}
		if short, long := simulate(t, trial), simulate(t, logged); !reflect.DeepEqual(short, long) {
			t.Fatalf("the shortcut gives %+v\nand the long way %+v", short, long)
		}
	})
}

// The time of an operation is that of a packet, or in the tandem of its two visits.
func BenchmarkTandem(b *testing.B) {
	s := oneStation(queues.FIFO, random.Exponential(0.5), random.Exponential(1))
	s.Stations = append(s.Stations, s.Stations[0])
	s.Stations[0].Routes = to(1)
	simulate(b, trialOf(s, float64(b.N)))
}

func BenchmarkPriority(b *testing.B) {
	s := oneStation(queues.Priority, random.Exponential(0.8), random.Exponential(4), random.Exponential(4.0/3))
	simulate(b, trialOf(s, float64(b.N)))
}
