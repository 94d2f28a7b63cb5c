package queues

import "queuelab/queues/random"

// Cells is what a study needs to know of calls that move between cells. Package
// cells has the model, and the engine that runs it.
type Cells interface {
	Traffic() Traffic
	// Solve gives the exact values where there are any, and else an approximation.
	Solve() (exact, approximate Values)
	// Occupancy is the exact P(n channels of a cell are busy) from n = 0, or nil.
	Occupancy() []float64
}

// Traffic is the calls of a whole grid of cells.
type Traffic struct {
	Length random.Distribution // of a call
	Load   float64             // offered to one channel; 0 with unlimited channels
	Calls  float64             // new ones in a second
	// Events in a second, and calls in progress. Both are upper bounds on the mean.
	Events, Held float64
}

// ofCalls computes the metrics of cells.
func (c Counters) ofCalls(m Metric) float64 {
	admitted := float64(c.Arrived - c.Carried - c.Lost)
	switch m {
	case PBlock:
		return c.Value(PLoss)
	case PHandoverFail:
		return float64(c.Dropped) / float64(max(c.Handovers, 1)) // where none is tried, none fails
	case PDrop:
		return min(1, ratio(float64(c.Dropped), admitted)) // calls from the warm-up are dropped too
	case HandoversPerCall:
		return ratio(float64(c.Handovers), admitted)
	}
	return c.Value(EN)
}
