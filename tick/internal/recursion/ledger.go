package recursion

import (
	"queuelab/queues"
	"queuelab/tick/internal/fixed"
)

// ledger counts a run in stretches: the warm-up, which may be empty; one stretch for
// each window, or one for all; and the time after the run. A packet's start and its
// departure are booked as it arrives, in whichever stretch they will fall.
type ledger struct {
	stretches []stretch
	// The stretches of the latest arrival, start and departure. None ever goes back.
	arriving, starting, leaving int
}

type stretch struct {
	end                     int64 // its last tick
	arrived, lost, departed int64
	sojourn                 fixed.Total // of the departed
	waiting, busy           gauge
}

// gauge sums a stretch's readings of the packets that wait, or of the one in service.
// It leaves out the level at the stretch's start, which is added in the end.
type gauge struct {
	area   fixed.Total
	change int64 // of the level, over the stretch
}

func (g *gauge) rise(ticksLeft int64) {
	g.area.Add(ticksLeft, 1)
	g.change++
}

func (g *gauge) fall(ticksLeft int64) {
	g.area.Subtract(ticksLeft)
	g.change--
}

// follow adds the next stretch, which lasts so many ticks, to a gauge of all before it.
func (g *gauge) follow(next gauge, ticks int64) {
	g.area.Add(g.change, ticks)
	g.area.AddTotal(next.area)
	g.change += next.change
}

func newLedger(trial queues.Trial) ledger {
	stretches := []stretch{{end: trial.Warmup}}
	windows := max(1, trial.Windows)
	for w := range windows {
		stretches = append(stretches, stretch{end: (w + 1) * trial.Ticks / windows})
	}
	afterTheRun := stretch{end: int64(fixed.Longest)}
	return ledger{stretches: append(stretches, afterTheRun)}
}

// open is the stretch in which packets are arriving.
func (l *ledger) open() *stretch    { return &l.stretches[l.arriving] }
func (l *ledger) turnPage()         { l.arriving++ }
func (l *ledger) isWarmingUp() bool { return l.arriving == 0 }
func (l *ledger) isClosed() bool    { return l.arriving == len(l.stretches)-1 }

// carried is the packets that the warm-up leaves in the system.
func (l *ledger) carried() int64 { return l.stretches[0].waiting.change + l.stretches[0].busy.change }

func (l *ledger) lose() {
	l.open().arrived++
	l.open().lost++
}

// admit books a packet by its three ticks. A reading is taken at the end of a tick,
// so an event shows in that of its own tick, and in all that are left of the stretch.
func (l *ledger) admit(arrives, starts, leaves int64) {
	s := l.open()
	s.arrived++
	s.waiting.rise(s.end + 1 - arrives)

	s = l.find(&l.starting, starts)
	s.waiting.fall(s.end + 1 - starts)
	s.busy.rise(s.end + 1 - starts)

	s = l.find(&l.leaving, leaves)
	s.busy.fall(s.end + 1 - leaves)
	s.departed++
	s.sojourn.Add(leaves-arrives, 1)
}

// find moves a bookmark on to the stretch that holds a tick.
func (l *ledger) find(bookmark *int, tick int64) *stretch {
	for tick > l.stretches[*bookmark].end {
		*bookmark++
	}
	return &l.stretches[*bookmark]
}

// bunch is packets that all came and went within the open stretch.
type bunch struct {
	arrived, admitted int64
	waiting, sojourn  int64 // ticks, summed over the admitted
}

func (l *ledger) book(b bunch) {
	s := l.open()
	s.arrived += b.arrived
	s.lost += b.arrived - b.admitted
	s.departed += b.admitted
	s.sojourn.Add(b.sojourn, 1)
	s.waiting.area.Add(b.waiting, 1)
	s.busy.area.Add(b.sojourn-b.waiting, 1)
}

// sumUp gives the counters since the warm-up, and the mean of N in each window.
func (l *ledger) sumUp() (c queues.Counters, course []float64) {
	warmup, windows := l.stretches[0], l.stretches[1:len(l.stretches)-1]
	waiting, busy := gauge{change: warmup.waiting.change}, gauge{change: warmup.busy.change}
	var sojourn fixed.Total
	c.Arrived, c.Carried = l.carried(), l.carried()
	begin := warmup.end
	for _, s := range windows {
		ticks, before := s.end-begin, c.Present
		begin = s.end
		c.Arrived, c.Lost, c.Departed = c.Arrived+s.arrived, c.Lost+s.lost, c.Departed+s.departed
		sojourn.AddTotal(s.sojourn)
		waiting.follow(s.waiting, ticks)
		busy.follow(s.busy, ticks)
		c.Waiting, c.Busy = waiting.area.Value(), busy.area.Value()
		c.Present = c.Waiting + c.Busy
		course = append(course, (c.Present-before)/float64(ticks))
	}
	c.Remaining, c.Sojourn = c.Arrived-c.Departed-c.Lost, sojourn.Value()
	c.Elapsed = float64(begin - warmup.end)
	c.Idle = c.Elapsed - c.Busy
	return c, course
}
