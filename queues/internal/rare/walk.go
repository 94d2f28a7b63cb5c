package rare

import (
	"math"

	"queuelab/queues"
)

// walk is the queue as seen when a service starts. Its events are lost packets
// for P_LOSS, and idle periods for P_IDLE.
type walk struct {
	metric queues.Metric
	rho    float64
	most   int64 // that a departure can leave behind: K − 1
	base   int64 // the end of the buffer to which the walk drifts, where cycles start

	ordinary, tilted *guideTable // the same table, if the events need no tilt

	// A path of s services that climbs d places is e^(s·logSum − θd) times as likely
	// in truth as under the tilt. At the e-th event it has crossed the buffer and
	// gone e places further, so that its weight is
	//
	//	e^logScale × e^((s−1)·logSum − (e−1)·decay).
	//
	// The first factor may be too small for a float64, and is applied last.
	logScale, logSum, decay float64
}

func newWalk(m queues.Model, metric queues.Metric) (*walk, error) {
	idlesAfterEveryPacket := metric == queues.PIdle && m.Capacity == 1
	if !Covers(m) || idlesAfterEveryPacket {
		return nil, ErrNotCovered
	}
	logChances, ok := arrivalsIn(m, metric)
	if !ok {
		return nil, ErrNotCovered
	}
	w := &walk{metric: metric, rho: m.Rho(), most: int64(m.Capacity) - 1, base: 1, ordinary: logChances.guideTable()}
	if w.rho > 1 {
		w.base = max(w.most, 1)
	}

	theta := 0.0
	if metric == queues.PLoss && w.rho < 1 {
		theta = logChances.reversingTilt(+1, m.Capacity)
	} else if metric == queues.PIdle && w.rho > 1 {
		theta = logChances.reversingTilt(-1, m.Capacity)
	}
	if oftenCrosses := math.Abs(theta)*m.Capacity.Float() < 1; oftenCrosses {
		w.tilted = w.ordinary
		return w, nil
	}
	logChances, w.logSum = logChances.tilted(theta)
	w.tilted, w.decay = logChances.guideTable(), math.Abs(theta)
	w.logScale = w.logSum - w.decay*float64(w.most)

	// The weighted events of a cycle cannot add up to anything like e^margin.
	const margin = 40
	if w.logScale+margin < math.Log(Smallest) {
		return nil, ErrBelowRange
	}
	return w, nil
}

// serve is one step: with so many present a service starts, and so many arrive
// during it. It returns the number present when the next service starts.
func (w *walk) serve(present, arrived int64) (next, events int64) {
	left := present + arrived - 1
	if left > w.most {
		if w.metric == queues.PLoss {
			events = left - w.most
		}
		left = w.most
	}
	if left == 0 {
		if w.metric == queues.PIdle {
			events = 1
		}
		left = 1 // an idle period ends with an arrival
	}
	return left, events
}

// span is so many numbers present, from low upwards.
type span struct {
	low, places int64
}

// interior is where a service can leave the walk without an event, and without ending its cycle.
func (w *walk) interior() span {
	if w.base == 1 {
		return span{2, max(0, w.most-1)}
	}
	return span{1, w.most - 1}
}

// weight is the second factor of a path's weight: see logScale.
func (w *walk) weight(services, events int64) float64 {
	return math.Exp(float64(services-1)*w.logSum - float64(events-1)*w.decay)
}

// probability turns events per service, still without their scale, into the metric.
func (w *walk) probability(unscaled float64) float64 {
	events := math.Exp(w.logScale + math.Log(unscaled))
	if w.metric == queues.PLoss {
		return events / (events + 1) // each service stands for one packet that got in
	}
	return events / (events + w.rho) // an idle period lasts 1/λ on average, and a service ρ/λ
}
