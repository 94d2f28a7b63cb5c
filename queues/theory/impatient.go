package theory

import (
	"math"
	"slices"

	"queuelab/queues"
)

// solveImpatient solves a station with patience. model has no gaps or no service
// where their distribution is not known, and oneBuffer says that the classes share its places.
func (s station) solveImpatient(model queues.Model, oneBuffer, detail bool) solution {
	var sol solution
	// With exponential patience and one distribution of service, N does not depend on whom a
	// free server takes. It does if a service can be interrupted, since a packet that
	// has been started never gives up.
	wholePackets := s.Discipline == queues.FIFO || s.Discipline == queues.LIFO || s.Discipline == queues.Priority
	if model.Gaps != nil && model.Service != nil && oneBuffer && wholePackets {
		sol.Result = of(model, detail, s.working)
	}
	if s.Discipline != queues.FIFO { // the order decides which packets are served
		for _, m := range []queues.Metric{queues.ET, queues.Wait, queues.PWait, queues.ServiceLevel} {
			delete(sol.Values, m)
		}
	}
	sol.waits = slices.Repeat([]float64{sol.Values.Get(queues.Wait)}, len(s.streams))
	return sol
}

// fate is what becomes of a stream's packets at a station. What is not known is NaN.
type fate struct {
	wait                  float64 // of those that are served
	loss, abandon, inTime float64 // shares of the arrivals
	inVain                float64 // the time waited by those that give up, for each arrival
	evicted               float64 // the part of loss that is pushed out
	extraService          float64 // beyond the mean of the stream's distribution, where servers differ
}

// fateOf completes a stream's wait and loss from the station's own values.
func (s station) fateOf(v queues.Values, wait, loss float64) fate {
	f := fate{wait: wait, loss: loss, inTime: v.Get(queues.ServiceLevel)}
	if s.ByServer != nil {
		f.extraService = math.NaN() // it depends on which servers the packets find free
	}
	if s.PushOut && math.IsNaN(loss) {
		f.evicted = math.NaN()
	}
	if s.Patience != nil {
		f.abandon = v.Get(queues.PAbandon)
		f.inVain = (v.Get(queues.ENq) - v.Get(queues.Throughput)*wait) / s.lambda()
	}
	return f
}

// ofOneClass leaves out the share that gives up, unless it is the same in every class.
func (f fate) ofOneClass(s station) fate {
	if s.Patience != nil && s.Discipline == queues.Priority {
		f.abandon = math.NaN()
	}
	return f
}
