package event

import (
	"math"
	"math/bits"
	"slices"
)

// eventList is the future event list, kept as a tournament tree of all the timers (Knuth, The
// Art of Computer Programming, section 5.4.1). Each node holds the sooner of its two children,
// so the root is the next event. A timer that moves updates only the nodes above it. Unlike
// the steps of a heap, those need no branch that the processor would have to guess.
type eventList struct {
	now      float64
	tree     []entry  // node i has the children 2i and 2i+1; the second half is the leaves
	handlers []func() // by timer
}

// timer belongs to a source, a link or a server. When it expires, its handler must
// set it again or stop it. So a steady stream of events allocates nothing.
type timer struct {
	rank    uint64 // breaks ties: its precedence, and then its number
	running bool
}

// entry is a timer's time and rank. Floats that are not negative sort as their bits do.
type entry struct {
	at, rank uint64
}

const (
	root       = 1
	numberBits = 48
	never      = 0x7FF << 52 // the bits of +Inf
)

// precedence orders events at the same instant: departures come first, so a
// packet that arrives just as another leaves finds the place free. And a packet
// whose patience ends just as a server is free for it is served.
type precedence uint64

const (
	departure precedence = iota
	abandonment
	transfer
	arrival
)

func (e entry) time() float64 { return math.Float64frombits(e.at) }

func (e entry) timer() int { return int(e.rank % (1 << numberBits)) }

// sooner compares time and rank at once, as one number of 128 bits: f − e borrows if f is less.
func sooner(e, f entry) entry {
	_, borrow := bits.Sub64(f.rank, e.rank, 0)
	if _, borrow = bits.Sub64(f.at, e.at, borrow); borrow != 0 {
		e = f
	}
	return e
}

func newEventList() eventList { return eventList{tree: []entry{root: {at: never}}} }

// leaves has the entry of each timer, and room for more.
func (l *eventList) leaves() []entry { return l.tree[len(l.tree)/2:] }

func (l *eventList) newTimer(p precedence, handler func()) timer {
	if len(l.handlers) == len(l.leaves()) {
		wider := slices.Repeat([]entry{{at: never}}, 2*len(l.tree))
		copy(wider[len(l.tree):], l.leaves())
		l.tree = wider
		l.updateAll()
	}
	l.handlers = append(l.handlers, handler)
	return timer{rank: uint64(p)<<numberBits | uint64(len(l.handlers)-1)}
}

// runUntil is the event loop.
func (l *eventList) runUntil(end float64) {
	for next := l.tree[root]; next.time() <= end; next = l.tree[root] {
		l.now = next.time()
		l.handlers[next.timer()]()
	}
	l.now = end
}

func (l *eventList) nextEvent() float64 { return l.tree[root].time() }

// set starts a timer, or moves one that is running.
func (l *eventList) set(t *timer, at float64) {
	t.running = true
	l.update(entry{math.Float64bits(math.Abs(at)), t.rank}) // a draw may be −0
}

func (l *eventList) stop(t *timer) {
	t.running = false
	l.update(entry{never, t.rank})
}

// update takes a timer's new entry from its leaf up to the root.
func (l *eventList) update(e entry) {
	tree := l.tree
	for node := uint(len(tree)/2 + e.timer()); node > root; node /= 2 {
		tree[node] = e
		e = sooner(e, tree[node^1]) // its sibling
	}
	tree[root] = e
}

func (l *eventList) updateAll() {
	for node := len(l.tree)/2 - 1; node >= root; node-- {
		l.tree[node] = sooner(l.tree[2*node], l.tree[2*node+1])
	}
}

// when is the time of a running timer.
func (l *eventList) when(t *timer) float64 { return l.leaves()[t.rank%(1<<numberBits)].time() }

func (l *eventList) rebase(by float64) {
	leaves := l.leaves()
	for i, e := range leaves {
		leaves[i].at = math.Float64bits(e.time() - by)
	}
	l.updateAll()
}
