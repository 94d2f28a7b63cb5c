// Package event simulates in continuous time, from one event to the next. It
// is written apart from the tick engines so that it can check them. Start with
// queue.go, the single queue; network.go runs scenarios.
package event

import (
	"math"

	"queuelab/queues"
)

// perSecond makes the clock count nanoseconds. The durations that people type
// are then whole numbers, and three times 0.1 s is exactly 0.3 s.
const perSecond = 1e9

// Engine returns the event engine.
func Engine() queues.Engine {
	return queues.Stepwise(queues.Event, math.MaxInt64, func(trial queues.Trial) queues.Simulation {
		if trial.Scenario != nil {
			return newNetwork(trial)
		}
		return newQueue(trial)
	})
}

func nanoseconds(seconds float64) float64 { return queues.Tidy(seconds * perSecond) }
