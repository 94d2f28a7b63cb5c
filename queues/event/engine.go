// Package event simulates in continuous time, from one event to the next. It
// is written apart from the tick engines so that it can check them. Start with
// queue.go, the single queue; network.go runs scenarios, and clock.go keeps
// rounding out of their times. plain.go is only a shortcut through station.go.
package event

import (
	"math"

	"queuelab/queues"
)

// Engine returns the event engine.
func Engine() queues.Engine {
	return queues.Stepwise(queues.Event, math.MaxInt64, func(trial queues.Trial) queues.Simulation {
		if trial.Scenario != nil {
			return newNetwork(trial)
		}
		if !trial.Model.Plain() || trial.Log != nil || trial.Packets > 0 {
			return newLoneStation(trial)
		}
		return newQueue(trial)
	})
}
