package marking

import (
	"fmt"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/theory"
)

// mistake is a known fault. Either it distorts one metric of the right queue, or it
// is that of simulating another queue.
type mistake struct {
	name      string
	distorts  func(*facts, queues.Metric) []float64
	simulates func(*queues.Model)
}

const onePlaceTooFew, onePlaceTooMany = "capacity K−1", "one place too many"

// describe words the mistake for a value.
func (fault *mistake) describe(v *Value) string {
	if m := v.truth.model; fault.name == onePlaceTooMany {
		return fmt.Sprintf("%s: %v may wait where K is %v", fault.name, m.Capacity+1-m.Servers, v.Point.Model.Capacity)
	}
	return fault.name
}

var mistakes = []mistake{
	{name: "E[T] leaves out the service", distorts: only(queues.ET, func(f *facts) float64 { return f.wait })},
	{name: "E[N] averaged over events, not time", distorts: overEvents},
	{name: "idle counted whenever nobody waits", distorts: only(queues.PIdle, func(f *facts) float64 {
		return f.nobodyWaits
	})},
	{name: "lost ÷ accepted, not ÷ arrived", distorts: only(queues.PLoss, func(f *facts) float64 {
		return f.exact(queues.PLoss) / (1 - f.exact(queues.PLoss))
	})},
	{name: "losses counted twice in the denominator", distorts: only(queues.PLoss, func(f *facts) float64 {
		return f.exact(queues.PLoss) / (1 + f.exact(queues.PLoss))
	})},
	{name: onePlaceTooFew, simulates: onePlaceFewer},
	{name: onePlaceTooMany, simulates: onePlaceMore},
	{name: "E[T] divided by all arrivals", distorts: only(queues.ET, func(f *facts) float64 {
		return f.exact(queues.ET) * (1 - f.exact(queues.PLoss))
	})},
	{name: "values of M/M/1: exponential service", simulates: exponentialService},
	{name: "values of M/D/1: constant service", simulates: constantService},
	{name: "P_IDLE is the share of time busy", distorts: only(queues.PIdle, func(f *facts) float64 {
		return 1 - f.exact(queues.PIdle)
	})},
}

func only(distorted queues.Metric, value func(*facts) float64) func(*facts, queues.Metric) []float64 {
	return func(f *facts, m queues.Metric) []float64 {
		if m != distorted {
			return nil
		}
		return []float64{value(f)}
	}
}

// overEvents reads N after each arrival and departure. An admitted packet makes
// it one more than a departure leaves; a lost one, if it counts, reads K.
func overEvents(f *facts, m queues.Metric) []float64 {
	loss, full, step := f.exact(queues.PLoss), float64(f.model.Capacity), 1.0
	if m == queues.ENq { // which only a packet that has to wait moves
		full, step = full-float64(f.model.Servers), f.pWait
	} else if m != queues.EN {
		return nil
	}
	left := (f.exact(m) - loss*full) / (1 - loss)
	return []float64{left + step/2, ((1-loss)*(2*left+step) + loss*full) / (2 - loss)}
}

func exponentialService(m *queues.Model) { m.Service = random.Exponential(m.Service.Mean()) }

func constantService(m *queues.Model) { m.Service = random.Deterministic(m.Service.Mean()) }

func onePlaceFewer(m *queues.Model) {
	if m.Finite() {
		m.Capacity--
	}
}

func onePlaceMore(m *queues.Model) {
	if m.Finite() {
		m.Capacity++
	}
}

// prediction is a value that a mistake gives.
type prediction struct {
	*mistake
	value float64
}

// predictions lists what each mistake makes of a metric.
func (f *facts) predictions(m queues.Metric) []prediction {
	if f.mistaken == nil {
		f.mistaken = make([][]prediction, len(graded))
		for i := range mistakes {
			f.predict(&mistakes[i])
		}
	}
	return f.mistaken[slices.Index(graded, m)]
}

func (f *facts) predict(fault *mistake) {
	gives := fault.distorts
	if fault.simulates != nil {
		other := f.model
		if fault.simulates(&other); other.Capacity < other.Servers || keyOf(other) == keyOf(f.model) {
			return
		}
		values := theory.Of(other, false).Values
		gives = func(_ *facts, m queues.Metric) []float64 { return []float64{values.Get(m)} }
	}
	for i, m := range graded {
		for _, value := range gives(f, m) {
			if !math.IsNaN(value) {
				f.mistaken[i] = append(f.mistaken[i], prediction{fault, value})
			}
		}
	}
}
