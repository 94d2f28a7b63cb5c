package event

import (
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

// Three packets go round a server of 2 s and a link of 1 s. They come back at 3, 5, 7, … s,
// so the first cycles take 3, 5 and 7 s and all later ones 6 s.
func TestAPopulationGoesRound(t *testing.T) {
	s := oneStation(queues.FIFO, random.Deterministic(2), nil)
	s.Sources, s.Populations = nil, []queues.Population{{Size: 3}}
	s.Stations[0].Routes = queues.Routes{{To: 0, Probability: 1, Class: queues.EveryClass, Delay: 1}}

	trial := trialOf(s, 8)
	class := simulate(t, trial)[1]
	if class.Arrived != 6 || class.Departed != 3 || class.Remaining != 3 || class.Value(queues.ET) != 5 {
		t.Errorf("the first cycles: %+v", class)
	}
	limited := trialOf(s, 100)
	limited.Packets = 4
	if class = simulate(t, limited)[1]; class.Departed != 4 || class.Remaining != 0 {
		t.Errorf("a limit of four cycles: %+v", class)
	}
	trial.Length, trial.Warmup = lasting(68), trial.Ticks
	class = simulate(t, trial)[1]
	for m, want := range (queues.Values{queues.EN: 3, queues.ET: 6, queues.Cycle: 6, queues.Throughput: 0.5}) {
		if got := class.Value(m); got != want {
			t.Errorf("%v = %v, want %v", m, got, want)
		}
	}
}

func TestAPopulationIsAllPresentFromTheStart(t *testing.T) {
	s := oneStation(queues.FIFO, random.Deterministic(2), nil)
	s.Sources, s.Populations, s.Stations[0].Routes = nil, []queues.Population{{Size: 3}}, to(0)
	for i, c := range simulate(t, trialOf(s, 1)) {
		if c.MaxInSystem != 3 {
			t.Errorf("part %d: at most %d packets, want 3", i, c.MaxInSystem)
		}
	}
}
