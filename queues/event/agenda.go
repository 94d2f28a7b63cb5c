package event

import (
	"math"
	"math/bits"
	"slices"
)

// agenda is the future event list, kept as a knockout tournament among all the timers.
// Each node of the tree holds the sooner of its two children, so the root is the next
// event. A timer that moves replays its own matches and no others. Unlike the steps of a
// heap, those need no branch that the processor would have to guess.
type agenda struct {
	now   float64
	tree  []entry  // node i has the children 2i and 2i+1; the second half is the leaves
	rings []func() // by timer
}

// timer belongs to a source, a link or a server. When its time comes, its ring must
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

func newAgenda() agenda { return agenda{tree: []entry{root: {at: never}}} }

// leaves has the entry of each timer, and room for more.
func (a *agenda) leaves() []entry { return a.tree[len(a.tree)/2:] }

func (a *agenda) newTimer(p precedence, ring func()) timer {
	if len(a.rings) == len(a.leaves()) {
		wider := slices.Repeat([]entry{{at: never}}, 2*len(a.tree))
		copy(wider[len(a.tree):], a.leaves())
		a.tree = wider
		a.replayAll()
	}
	a.rings = append(a.rings, ring)
	return timer{rank: uint64(p)<<numberBits | uint64(len(a.rings)-1)}
}

// runUntil is the event loop.
func (a *agenda) runUntil(end float64) {
	for next := a.tree[root]; next.time() <= end; next = a.tree[root] {
		a.now = next.time()
		a.rings[next.timer()]()
	}
	a.now = end
}

func (a *agenda) nextEvent() float64 { return a.tree[root].time() }

// set starts a timer, or moves one that is running.
func (a *agenda) set(t *timer, at float64) {
	t.running = true
	a.replay(entry{math.Float64bits(math.Abs(at)), t.rank}) // a draw may be −0
}

func (a *agenda) stop(t *timer) {
	t.running = false
	a.replay(entry{never, t.rank})
}

// replay takes a timer's new entry from its leaf up to the root.
func (a *agenda) replay(e entry) {
	tree := a.tree
	for node := uint(len(tree)/2 + e.timer()); node > root; node /= 2 {
		tree[node] = e
		e = sooner(e, tree[node^1]) // its sibling
	}
	tree[root] = e
}

func (a *agenda) replayAll() {
	for node := len(a.tree)/2 - 1; node >= root; node-- {
		a.tree[node] = sooner(a.tree[2*node], a.tree[2*node+1])
	}
}

// when is the time of a running timer.
func (a *agenda) when(t *timer) float64 { return a.leaves()[t.rank%(1<<numberBits)].time() }

func (a *agenda) turnBack(by float64) {
	leaves := a.leaves()
	for i, e := range leaves {
		leaves[i].at = math.Float64bits(e.time() - by)
	}
	a.replayAll()
}
