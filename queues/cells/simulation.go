package cells

import (
	"context"
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
)

// Engine runs setups whose Cells is a Model that passes its Check.
func Engine() queues.Engine {
	return queues.Stepwise(queues.Event, math.MaxInt64, func(t queues.Trial) queues.Simulation { return start(t) })
}

// Run simulates the model once, and counts so many seconds after its Warmup.
func (m Model) Run(ctx context.Context, seconds float64, seed uint64) (queues.Counters, error) {
	if err := m.Check(seconds); err != nil {
		return queues.Counters{}, err
	}
	const ticks = 1_000_000 // they only measure the run, so any fine division will do
	total := m.Warmup() + seconds
	outcomes, err := Engine().Run(ctx, []queues.Trial{{
		Setup: queues.Setup{Cells: m, Length: queues.Length{Ticks: ticks, Tick: total / ticks}},
		Seeds: random.Seeds{Seed: seed}, Warmup: int64(ticks * m.Warmup() / total), Work: m.Traffic().Events * total,
	}})
	if err != nil {
		return queues.Counters{}, err
	}
	return outcomes[0].Parts[0], nil
}

// call is a call in progress. Its caller has already been moved to where it will be
// when the call is next due.
type call struct {
	due  float64
	next *call // in the calendar, or among the spare calls

	ends    float64
	holds   int32 // the cell whose channel it has
	crosses bool  // a border when it is due
	caller
}

// simulation is one run.
type simulation struct {
	*mover
	gaps, lengths *random.Sampler
	tick          float64

	now, nextArrival float64
	calendar         calendar
	spare            *call   // calls that are over, to be used again
	busy             []int32 // channels, in each cell

	counters     queues.Counters
	countedSince float64
	changed      []float64 // when each cell's busy last changed, if the trial asks for detail
}

func start(t queues.Trial) *simulation {
	m := t.Cells.(Model)
	traffic := m.Traffic()
	s := &simulation{
		mover:    newMover(m, t.Seeds),
		gaps:     random.NewSampler(random.Exponential(1/traffic.Calls), t.Seeds.Stream(random.Arrivals, 0)),
		lengths:  random.NewSampler(m.Length, t.Seeds.Stream(random.Services, 0)),
		tick:     t.Tick,
		calendar: newCalendar(traffic.Events, traffic.Held),
		busy:     make([]int32, m.Grid.cells()),
	}
	if t.Detail {
		s.changed = make([]float64, len(s.busy))
	}
	s.nextArrival = s.gaps.Next()
	s.Forget()
	return s
}

// RunTo is the event loop.
func (s *simulation) RunTo(tick int64) {
	end := float64(tick) * s.tick
	for {
		switch c := s.calendar.take(min(s.nextArrival, end)); {
		case c != nil:
			s.advanceTo(c.due)
			s.handleEvent(c)
		case s.nextArrival <= end:
			s.advanceTo(s.nextArrival)
			s.nextArrival += s.gaps.Next()
			s.arrive()
		default:
			s.advanceTo(end)
			return
		}
	}
}

// arrive admits a new call or blocks it. A blocked call draws its numbers too, so
// that the points of a sweep see the same calls.
func (s *simulation) arrive() {
	who, length := s.start(), s.lengths.Next()
	cell := int32(s.Grid.index(who.cell))
	s.counters.Arrived++
	if queues.Count(s.busy[cell]) >= s.Channels-s.Guard {
		s.counters.Lost++
		return
	}
	c := s.newCall()
	c.caller, c.ends, c.holds = who, s.now+length, cell
	s.occupy(cell, +1)
	s.schedule(c)
}

// handleEvent deals with a call that is due: it ends, crosses a border, or only turns.
func (s *simulation) handleEvent(c *call) {
	switch {
	case c.due == c.ends:
		s.occupy(c.holds, -1)
		s.retire(c)
	case c.crosses:
		s.handOver(c)
	default:
		s.schedule(c)
	}
}

// handOver may take any free channel, the guard channels included.
func (s *simulation) handOver(c *call) {
	s.counters.Handovers++
	s.occupy(c.holds, -1)
	c.holds = int32(s.Grid.index(c.cell))
	if queues.Count(s.busy[c.holds]) >= s.Channels {
		s.counters.Dropped++
		s.retire(c)
		return
	}
	s.occupy(c.holds, +1)
	s.schedule(c)
}

func (s *simulation) schedule(c *call) {
	seconds, crosses := s.advance(&c.caller)
	c.due, c.crosses = min(s.now+seconds, c.ends), crosses
	s.calendar.add(c)
}

func (s *simulation) newCall() *call {
	s.counters.Remaining++
	c := s.spare
	if c == nil {
		return new(call)
	}
	s.spare = c.next
	return c
}

func (s *simulation) retire(c *call) {
	s.counters.Remaining--
	s.counters.Departed++
	c.next, s.spare = s.spare, c
}
