package event

import "math"

// agenda is the future event list: a binary heap of the timers that are set.
type agenda struct {
	now    float64
	heap   []entry
	timers int64
}

// entry repeats its timer's time, so that sorting seldom has to look at the timer.
type entry struct {
	at    float64
	timer *timer
}

// timer belongs to a source, a link or a server. When its time comes, ring must
// set it again or stop it. So a steady stream of events allocates nothing.
type timer struct {
	at   float64
	rank int64 // breaks ties
	slot int   // its place in the heap, or stopped
	ring func()
}

const stopped = -1

// precedence orders events at the same instant: departures come first, so a
// packet that arrives just as another leaves finds the place free. And a packet
// whose patience ends just as a server is free for it is served.
type precedence int64

const (
	departure precedence = iota
	abandonment
	transfer
	arrival
)

func (a *agenda) newTimer(p precedence, ring func()) timer {
	a.timers++
	return timer{rank: int64(p)<<48 | a.timers, slot: stopped, ring: ring}
}

func (e entry) before(f entry) bool {
	return e.at < f.at || e.at == f.at && e.timer.rank < f.timer.rank
}

// runUntil is the event loop.
func (a *agenda) runUntil(end float64) {
	for len(a.heap) > 0 && a.heap[0].at <= end {
		next := a.heap[0]
		a.now = next.at
		next.timer.ring()
	}
	a.now = end
}

func (a *agenda) nextEvent() float64 {
	if len(a.heap) == 0 {
		return math.Inf(1)
	}
	return a.heap[0].at
}

// turnBack keeps the heap in order, since it moves all the timers alike.
func (a *agenda) turnBack(by float64) {
	for i := range a.heap {
		e := &a.heap[i]
		e.at -= by
		e.timer.at = e.at
	}
}

// set starts a timer, or moves one that is running.
func (a *agenda) set(t *timer, at float64) {
	t.at = at
	if t.slot == stopped {
		t.slot = len(a.heap)
		a.heap = append(a.heap, entry{})
	}
	a.settle(entry{at, t}, t.slot)
}

func (a *agenda) stop(t *timer) {
	last := a.heap[len(a.heap)-1]
	a.heap = a.heap[:len(a.heap)-1]
	if last.timer != t {
		a.settle(last, t.slot)
	}
	t.slot = stopped
}

// settle finds e's place, starting from slot i and going up or down.
func (a *agenda) settle(e entry, i int) {
	heap := a.heap
	for i > 0 && e.before(heap[(i-1)/2]) {
		heap[i] = heap[(i-1)/2]
		heap[i].timer.slot = i
		i = (i - 1) / 2
	}
	for child := 2*i + 1; child < len(heap); child = 2*i + 1 {
		if child+1 < len(heap) && heap[child+1].before(heap[child]) {
			child++
		}
		if !heap[child].before(e) {
			break
		}
		heap[i] = heap[child]
		heap[i].timer.slot = i
		i = child
	}
	heap[i], e.timer.slot = e, i
}
