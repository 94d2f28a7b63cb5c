// Package event simulates in continuous time, from one event to the next. It
// is written apart from the tick engines so that it can check them. Start with
// queue.go, the single queue; network.go runs scenarios, and clock.go keeps
// rounding out of their times. oneserver.go is only a shortcut through queue.go, and fastpath.go
// through station.go.
package event

import (
	"math"

	"queuelab/queues"
)

// Engine returns the event engine.
func Engine() queues.Engine {
	return queues.Stepwise(queues.Event, math.MaxInt64, func(trial queues.Trial) queues.Simulation {
		switch {
		case trial.Scenario != nil:
			return newNetwork(trial)
		case trial.Model.Plain() && trial.Log == nil && trial.Packets == 0 && trial.Model.Initial == 0:
			return newQueue(trial)
		}
		return singleStation{newNetwork(trial)}
	})
}

// singleStation is a single queue that has more to it than the fast loop in queue.go knows of.
// It runs as a network, and reports only its station.
type singleStation struct {
	*network
}

// Counters implements queues.Simulation.
func (s singleStation) Counters() []queues.Counters { return s.network.Counters()[:1] }

// Peek lets a trial follow its trend.
func (s singleStation) Peek() []queues.Counters { return s.network.Peek()[:1] }
