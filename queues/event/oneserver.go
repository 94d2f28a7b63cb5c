package event

import (
	"math"

	"queuelab/queues"
)

// A batch has at most so many arrivals, and starts with at most so many packets present.
const batchSize = 512

// oneServer is a shortcut through the event loop in queue.go, for one server and no limit on the buffer.
// That loop loses most of its time because no processor can guess which event comes next. Here
// the end of each service is worked out as the packet arrives. The arrivals and the departures are then merged
// into one order without a guess. The counters are the same to the last bit, which oneserver_test.go checks.
type oneServer struct {
	// The packets of a batch, in the order of their arrival. Those that were already present come first.
	packets [2 * batchSize]waiter
	ends    [2 * batchSize]end
	// The times of their two events, from timeBits. The processor compares integers sooner than floats.
	arrives, leaves [2 * batchSize]int64
}

// newOneServer returns nil if the trial cannot take the shortcut, or is too short to gain by it.
func newOneServer(trial queues.Trial) *oneServer {
	m := trial.Model
	isShort := trial.Seconds() < 8*batchSize*m.Gaps.Mean()
	if m.Servers != 1 || m.Capacity != queues.Unlimited || trial.Detail || isShort {
		return nil
	}
	return new(oneServer)
}

// runUntil handles events up to the last arrival by a time. It stops sooner if the line grows long.
func (o *oneServer) runUntil(q *queue, until float64) {
	for q.nextArrival <= until && q.present <= batchSize {
		come := o.takePresent(q)
		all := o.takeArrivals(q, come, until)
		gone := o.merge(q, come, all)

		for _, e := range o.ends[:gone] {
			q.sums.Sojourn += e.sojourn
		}
		q.sums.Arrived += int64(all - come)
		q.sums.Departed += int64(gone)
		// The last event was an arrival, so the server is busy.
		q.present, q.waiting, q.busy = float64(all-gone), float64(all-gone-1), 1
		q.nextEnd = o.ends[gone]
		for _, w := range o.packets[gone+1 : all] {
			q.line.Push(w)
		}
	}
}

// serveAfter is the departure of a packet whose server is free from a time on.
func (w waiter) serveAfter(free float64) end {
	starts := max(free, w.arrived)
	waited := starts - w.arrived
	return end{starts + w.service, waited, waited + w.service}
}

// takePresent moves the packets that are present into the batch, and returns their number.
func (o *oneServer) takePresent(q *queue) int {
	o.ends[0], o.leaves[0] = q.nextEnd, timeBits(q.nextEnd.at)
	for i := 1; q.line.Len() > 0; i++ {
		o.packets[i] = q.line.Pop()
		o.ends[i] = o.packets[i].serveAfter(o.ends[i-1].at)
		o.leaves[i] = timeBits(o.ends[i].at)
	}
	return int(q.present)
}

// takeArrivals adds the next arrivals to so many packets, and returns the new number.
func (o *oneServer) takeArrivals(q *queue, packets int, until float64) int {
	arrives, free := q.nextArrival, 0.0
	if packets > 0 {
		free = o.ends[packets-1].at
	}
	for full := packets + batchSize; packets < full && arrives <= until; packets++ {
		w := waiter{arrives, q.services.Next()}
		e := w.serveAfter(free)
		o.packets[packets], o.ends[packets], free = w, e, e.at
		o.arrives[packets], o.leaves[packets] = timeBits(arrives), timeBits(e.at)
		arrives += q.gaps.Next()
	}
	q.nextArrival = arrives
	return packets
}

// merge is tally.advance for each event, until all the packets have come. It returns how many have gone.
func (o *oneServer) merge(q *queue, come, all int) (gone int) {
	upTo, most := q.upTo, int(q.most)
	present, waiting, busy := q.sums.Present, q.sums.Waiting, q.sums.Busy
	for come < all {
		arrives, leaves := o.arrives[come], o.leaves[gone]
		// These masks are all ones for true, and 0 for false. At the same instant a departure goes first.
		isBusy := int64(gone-come) >> 63
		isDeparture := (leaves - (arrives + 1)) >> 63 & isBusy

		now := math.Float64frombits(uint64(arrives + (leaves-arrives)&isDeparture))
		held, n := now-upTo, int64(come-gone)
		present += float64(float64(n) * held)
		waiting += float64(float64(n+isBusy) * held)
		busy += float64(float64(-isBusy) * held)

		upTo, gone, come = now, gone-int(isDeparture), come+1+int(isDeparture)
		most = max(most, come-gone)
	}
	q.upTo, q.most = upTo, float64(most)
	q.sums.Present, q.sums.Waiting, q.sums.Busy = present, waiting, busy
	return gone
}

// timeBits gives the bits of a time. As integers they are in the same order as the times, once −0 has lost its sign.
func timeBits(time float64) int64 { return int64(math.Float64bits(time) & math.MaxInt64) }
