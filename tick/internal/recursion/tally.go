package recursion

import (
	"queuelab/queues"
	"queuelab/tick/internal/fixed"
)

// tally counts a run in periods: the warm-up, which may be empty; one period for
// each window, or one for all; and the time after the run. A packet's start and its
// departure are counted as it arrives, in whichever period they will fall.
type tally struct {
	periods []period
	// The periods of the latest arrival, start and departure. None ever goes back.
	arriving, starting, leaving int
}

type period struct {
	end                     int64 // its last tick
	arrived, lost, departed int64
	sojourn                 fixed.Total // of the departed
	waiting, busy           integral
}

// integral sums a period's readings of the packets that wait, or of the one in service.
// It leaves out the level at the period's start, which is added in the end.
type integral struct {
	area   fixed.Total
	change int64 // of the level, over the period
}

func (in *integral) rise(ticksLeft int64) {
	in.area.Add(ticksLeft, 1)
	in.change++
}

func (in *integral) fall(ticksLeft int64) {
	in.area.Subtract(ticksLeft)
	in.change--
}

// extend adds the next period, which lasts so many ticks, to an integral of all before it.
func (in *integral) extend(next integral, ticks int64) {
	in.area.Add(in.change, ticks)
	in.area.AddTotal(next.area)
	in.change += next.change
}

func newTally(trial queues.Trial) tally {
	periods := []period{{end: trial.Warmup}}
	windows := max(1, trial.Windows)
	for w := range windows {
		periods = append(periods, period{end: (w + 1) * trial.Ticks / windows})
	}
	afterTheRun := period{end: int64(fixed.Longest)}
	return tally{periods: append(periods, afterTheRun)}
}

// current is the period in which packets are arriving.
func (t *tally) current() *period  { return &t.periods[t.arriving] }
func (t *tally) nextPeriod()       { t.arriving++ }
func (t *tally) isWarmingUp() bool { return t.arriving == 0 }
func (t *tally) isFinished() bool  { return t.arriving == len(t.periods)-1 }

// carried is the packets that the warm-up leaves in the system.
func (t *tally) carried() int64 { return t.periods[0].waiting.change + t.periods[0].busy.change }

func (t *tally) lose() {
	t.current().arrived++
	t.current().lost++
}

// admit counts a packet by its three ticks. A reading is taken at the end of a tick,
// so an event shows in that of its own tick, and in all that are left of the period.
func (t *tally) admit(arrives, starts, leaves int64) {
	s := t.current()
	s.arrived++
	s.waiting.rise(s.end + 1 - arrives)

	s = t.find(&t.starting, starts)
	s.waiting.fall(s.end + 1 - starts)
	s.busy.rise(s.end + 1 - starts)

	s = t.find(&t.leaving, leaves)
	s.busy.fall(s.end + 1 - leaves)
	s.departed++
	s.sojourn.Add(leaves-arrives, 1)
}

// find moves an index on to the period that holds a tick.
func (t *tally) find(index *int, tick int64) *period {
	for tick > t.periods[*index].end {
		*index++
	}
	return &t.periods[*index]
}

// group sums some packets that all arrived and left within the current period.
type group struct {
	arrived, admitted int64
	waiting, sojourn  int64 // ticks, summed over the admitted
}

func (t *tally) addGroup(b group) {
	s := t.current()
	s.arrived += b.arrived
	s.lost += b.arrived - b.admitted
	s.departed += b.admitted
	s.sojourn.Add(b.sojourn, 1)
	s.waiting.area.Add(b.waiting, 1)
	s.busy.area.Add(b.sojourn-b.waiting, 1)
}

// sumUp gives the counters since the warm-up, and the mean of N in each window.
func (t *tally) sumUp() (c queues.Counters, course []float64) {
	warmup, windows := t.periods[0], t.periods[1:len(t.periods)-1]
	waiting, busy := integral{change: warmup.waiting.change}, integral{change: warmup.busy.change}
	var sojourn fixed.Total
	c.Arrived, c.Carried = t.carried(), t.carried()
	begin := warmup.end
	for _, s := range windows {
		ticks, before := s.end-begin, c.Present
		begin = s.end
		c.Arrived, c.Lost, c.Departed = c.Arrived+s.arrived, c.Lost+s.lost, c.Departed+s.departed
		sojourn.AddTotal(s.sojourn)
		waiting.extend(s.waiting, ticks)
		busy.extend(s.busy, ticks)
		c.Waiting, c.Busy = waiting.area.Value(), busy.area.Value()
		c.Present = c.Waiting + c.Busy
		course = append(course, (c.Present-before)/float64(ticks))
	}
	c.Remaining, c.Sojourn = c.Arrived-c.Departed-c.Lost, sojourn.Value()
	c.Elapsed = float64(begin - warmup.end)
	c.Idle = c.Elapsed - c.Busy
	return c, course
}
