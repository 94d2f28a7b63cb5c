package queues

import "context"

// Simulation is a run in progress.
type Simulation interface {
	// RunTo simulates up to and including a tick.
	RunTo(tick int64)
	// Counters reads the counters of every part, as in Outcome.Parts.
	Counters() []Counters
	// Present is the number of packets in the system.
	Present() int64
	// Forget restarts the counters and leaves the packets where they are.
	Forget()
}

// drainer is a simulation that can keep to Trial.Packets.
type drainer interface {
	// Drained reports whether the last packet has left, and if so when.
	Drained() (tick int64, seconds float64, drained bool)
}

// end is when a simulation of the trial ends, and whether that is early.
func (t Trial) end(s Simulation) (tick int64, seconds float64, early bool) {
	if d, ok := s.(drainer); ok && t.Packets > 0 {
		if tick, seconds, early = d.Drained(); early {
			return tick, seconds, true
		}
	}
	return t.Ticks, float64(t.Ticks) / t.PerSecond(), false
}

// drive takes a simulation through the trial, in strides of at most the given
// ticks. Between strides it keeps the trial's appointments: the end of the
// warm-up, the end of a window, readings, progress and interruption.
func (t Trial) drive(ctx context.Context, s Simulation, stride int64) (Outcome, error) {
	d := driver{Trial: t, simulation: s, stride: min(stride, t.longestStride())}
	runTo := func(end int64) error { return d.runTo(ctx, end) }
	var out Outcome
	var err error
	if t.Warmup > 0 {
		if err := runTo(t.Warmup); err != nil {
			return Outcome{}, err
		}
		s.Forget()
		t.logMark(EndOfWarmup, t.Warmup, float64(t.Warmup)/t.PerSecond(), s.Present())
	}
	if t.Trend {
		if out.Trends, err = t.follow(s, runTo); err != nil {
			return Outcome{}, err
		}
	}
	var before Counters
	for w := range t.Windows {
		if err := runTo((w + 1) * t.Ticks / t.Windows); err != nil {
			return Outcome{}, err
		}
		whole := d.read()
		out.Course = append(out.Course, (whole.Present-before.Present)/(whole.Elapsed-before.Elapsed))
		before = whole
	}
	err = runTo(t.Ticks)
	out.Parts, out.Readings, out.PartReadings = s.Counters(), d.readings, d.partReadings
	if tick, seconds, _ := t.end(s); err == nil {
		t.logMark(EndOfRun, tick, seconds, s.Present())
	}
	return out, err
}

// longestStride is the ticks that may pass before an interruption is noticed.
func (t Trial) longestStride() int64 {
	workInAStride := float64(1 << 17) // about a millisecond
	if t.Log != nil {
		workInAStride = 1 << 10 // its reader sets the pace, and may stop at any time
	}
	return 1 + int64(float64(t.Ticks)/(1+t.Work/workInAStride))
}

// driver is how far a trial has come.
type driver struct {
	Trial
	simulation   Simulation
	stride, now  int64
	readings     []Counters
	partReadings [][]Counters
}

// runTo goes on to a tick, or to an early end of the run.
func (d *driver) runTo(ctx context.Context, end int64) error {
	s := d.simulation
	for d.now < end && ctx.Err() == nil {
		ticks := min(d.stride, end-d.now)
		unread := d.ReadAt[len(d.readings):]
		if len(unread) > 0 {
			ticks = min(ticks, max(0, unread[0]-d.now))
		}
		d.now += ticks
		s.RunTo(d.now)
		if len(unread) > 0 && unread[0] <= d.now {
			d.readings = append(d.readings, d.read())
		}
		if s.Present() > MaxBacklog {
			return ErrBacklog
		}
		if l, ok := s.(limited); ok && l.OverLimit() != nil {
			return l.OverLimit()
		}
		if d.Progress != nil {
			d.Progress(float64(ticks) / float64(d.Ticks))
		}
		if _, _, early := d.end(s); early {
			break
		}
	}
	return ctx.Err()
}

// read takes the counters of a queue, of a network as a whole, or of the station that was asked for.
func (d *driver) read() Counters {
	parts := d.simulation.Counters()
	if d.ReadParts {
		d.partReadings = append(d.partReadings, parts)
	}
	part := parts[len(parts)-1]
	if d.ReadStation != nil {
		part = parts[*d.ReadStation]
	}
	part.Detail = nil // which the run goes on filling
	return part
}

// limited is a simulation whose memory may run out before MaxBacklog is reached.
type limited interface {
	OverLimit() error
}

// peeker is a simulation whose sums would round differently if Counters were
// called in mid-run. Peek gives each part's Present and Elapsed without that.
type peeker interface {
	Peek() []Counters
}

// follow runs from the end of the warm-up to the end, and returns Outcome.Trends.
func (t Trial) follow(s Simulation, runTo func(int64) error) (trends [][]float64, err error) {
	const mostWindows = 32 // enough to tell a trend from noise, and too few to cost time
	read := s.Counters
	if p, ok := s.(peeker); ok {
		read = p.Peek
	}
	counted := t.Ticks - t.Warmup
	windows := min(mostWindows, counted)
	var before []Counters
	for w := range windows {
		if err := runTo(t.Warmup + (w+1)*counted/windows); err != nil {
			return nil, err
		}
		parts := read()
		if w == 0 {
			trends, before = make([][]float64, len(parts)), make([]Counters, len(parts))
		}
		for i, c := range parts {
			trends[i] = append(trends[i], (c.Present-before[i].Present)/(c.Elapsed-before[i].Elapsed))
		}
		before = parts
	}
	return trends, nil
}

// Stepwise makes an engine that starts a simulation for each trial, and runs it
// at most stride ticks at a time.
func Stepwise(name EngineName, stride int64, start func(Trial) Simulation) Engine {
	return Engine{
		Name:   name,
		Shares: func(Trial) bool { return false },
		Run: func(ctx context.Context, trials []Trial) (outcomes []Outcome, err error) {
			outcomes = make([]Outcome, len(trials))
			for i := 0; i < len(trials) && err == nil; i++ {
				outcomes[i], err = trials[i].drive(ctx, start(trials[i]), stride)
			}
			return outcomes, err
		},
	}
}
