package queues_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/random"
	"queuelab/tick"
)

var loggingEngines = []queues.Engine{tick.Engine(), tick.SkipEngine(), event.Engine()}

// steadyTrial has a packet every 10 ticks, each of which takes 25 to serve, and K = 2.
func steadyTrial(ticks int64) queues.Trial {
	gaps, service := random.Deterministic(0.01), random.Deterministic(0.025)
	return queues.Trial{Setup: queues.Setup{
		Model:  queues.Model{Gaps: gaps, Service: service, Servers: 1, Capacity: 2},
		Length: queues.Length{Ticks: ticks, Tick: 1e-3},
	}}
}

func TestTheLogOfFourPackets(t *testing.T) {
	type line struct {
		tick            int64
		kind            queues.EventKind
		packet, present int64
	}
	want := []line{
		{10, queues.Arrival, 1, 1}, {10, queues.Start, 1, 1},
		{20, queues.Arrival, 2, 2},
		{30, queues.Arrival, 3, 2}, {30, queues.Loss, 3, 2},
		{35, queues.Departure, 1, 1}, {35, queues.Start, 2, 1},
		{40, queues.Arrival, 4, 2},
		{60, queues.Departure, 2, 1}, {60, queues.Start, 4, 1},
		{85, queues.Departure, 4, 0}, {85, queues.EndOfRun, 0, 0},
	}
	for _, engine := range loggingEngines {
		trial := steadyTrial(1000)
		trial.Packets = 4
		var got []line
		for e, err := range engine.Log(t.Context(), trial) {
			if err != nil || e.Seconds != float64(e.Tick)/1000 {
				t.Fatalf("%v: %+v, %v", engine.Name, e, err)
			}
			got = append(got, line{e.Tick, e.Kind, e.Packet, e.InSystem})
		}
		if !slices.Equal(got, want) {
			t.Errorf("%v:\n%v, want\n%v", engine.Name, got, want)
		}
		outcomes, err := engine.Run(t.Context(), []queues.Trial{trial})
		c := outcomes[0].Parts[0]
		if err != nil || c.Arrived != 4 || c.Remaining != 0 || c.Elapsed/c.PerSecond != 0.085 {
			t.Errorf("%v: %+v, %v", engine.Name, c, err)
		}
	}
}

func TestTheLogShowsTheLoopsVariables(t *testing.T) {
	var got [][2]int64
	for e, err := range tick.Engine().Log(t.Context(), steadyTrial(35)) {
		if err != nil {
			t.Fatal(err)
		}
		got = append(got, [2]int64{e.NextArrival, e.NextDeparture})
	}
	want := [][2]int64{{20, 0}, {20, 35}, {30, 35}, {40, 35}, {40, 35}, {40, 0}, {40, 60}, {0, 0}}
	if !slices.Equal(got, want) {
		t.Errorf("%v, want %v", got, want)
	}
}

// Either run would take days if it went on.
func TestAReaderOfTheLogCanStopTheRun(t *testing.T) {
	for _, engine := range loggingEngines {
		for e, err := range engine.Log(t.Context(), steadyTrial(1e14)) {
			if err != nil || e.Packet == 2 {
				break
			}
		}
		ctx, cancel := context.WithCancel(t.Context())
		var last error
		for _, last = range engine.Log(ctx, steadyTrial(1e14)) {
			cancel()
		}
		if cancel(); !errors.Is(last, context.Canceled) {
			t.Errorf("%v ended with %v", engine.Name, last)
		}
	}
}
