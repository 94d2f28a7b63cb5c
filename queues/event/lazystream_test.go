package event

import (
	"reflect"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"queuelab/queues"
	"queuelab/queues/random"
)

func TestALargeNetworkDrawsTheSameNumbers(t *testing.T) {
	net := newNetwork(trialOf(oneStation(queues.FIFO, random.Exponential(0.5), random.Exponential(1)), 1))
	for _, d := range []random.Distribution{
		random.Exponential(2), random.Deterministic(3), random.Erlang{Average: 1, Phases: 3},
		random.NewTrace("t", []float64{1, 2, 3, 4, 5, 6, 7}),
	} {
		for _, net.isLarge = range []bool{false, true} {
			lazy := net.prefetch(d, random.Services, 7)
			plain := net.clock.sampler(d, net.seeds.Stream(random.Services, 7))
			for n := range 600 {
				if got, want := lazy.Next(), plain.Next(); got != want {
					t.Fatalf("%v, large %v: draw %d is %v, not %v", d, net.isLarge, n, got, want)
				}
			}
		}
	}
}

func TestKeepingNoSamplerChangesNoBit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		trial := trialOf(anyScenario(t), 60)
		small, large := newNetwork(trial), newNetwork(trial)
		large.isLarge = true
		small.RunTo(trial.Ticks)
		large.RunTo(trial.Ticks)
		if a, b := small.Counters(), large.Counters(); !reflect.DeepEqual(a, b) {
			t.Fatalf("a small network gives %+v\nand a large one %+v", a, b)
		}
	})
}

// A packet of each class goes down a line of stations, each of which may also send it out.
func TestAClassAtAStationTakesLittleMemory(t *testing.T) {
	const stations, classes = 60, 100
	const mostBytes = 700 // a generator alone takes 2500
	for _, order := range []queues.Discipline{queues.FIFO, queues.WFQ} {
		gaps := slices.Repeat([]random.Distribution{random.Deterministic(1)}, classes)
		s := oneStation(order, random.Exponential(1e-3), gaps...)
		s.Stations = slices.Repeat(s.Stations, stations)
		for i := range stations - 1 {
			s.Stations[i].Routes = queues.Routes{{To: queues.Node(i + 1), Probability: 0.999, Class: queues.EveryClass}}
		}
		trial := trialOf(s, 1.9)

		var before, after runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&before)
		net := newNetwork(trial)
		net.RunTo(trial.Ticks)
		runtime.GC()
		runtime.ReadMemStats(&after)

		if left := net.whole.sums.Departed; left != classes {
			t.Fatalf("%v: %d packets have left", order, left)
		}
		if each := (after.HeapAlloc - before.HeapAlloc) / (stations * classes); each > mostBytes {
			t.Errorf("%v: a class at a station takes %d bytes", order, each)
		}
	}
}
