package sizing

import (
	"context"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
)

const (
	usualRuns   = 20 // of each candidate. With fewer, Student's t is much wider.
	mostLooks   = 6
	growth      = 4    // of the runs' length, from one look to the next
	warmupShare = 0.1  // of the measured time
	defaultWork = 6e8  // which takes about 20 s on one core
	fewest      = 5000 // packets in a run, at the first look
)

// isRecorded reports whether the arrivals are a recording. Each run plays it once, from an empty queue.
func (s Search) isRecorded() bool { return study.IsRecorded(queues.Setup{Model: s.Model}) }

// isExact reports whether every run of a recording is the same, so that one is enough.
func (s Search) isExact() bool {
	isFixed := func(d random.Distribution) bool {
		_, isTrace := d.(random.Trace)
		return d == nil || isTrace || d.Variance() == 0
	}
	return s.isRecorded() && isFixed(s.Model.Service) && isFixed(s.Model.Patience)
}

// packetRate is the most packets that arrive in a second.
func (s Search) packetRate() float64 { return s.Model.Lambda() * float64(max(1, s.Model.Population)) }

// lengthen sets the length of the runs for a look, in whole periods if the arrivals have them.
func (s *search) lengthen(look int) {
	s.runs, s.tried = usualRuns, map[int64]*Candidate{}
	period, isRandom := periodOf(s.Model.Gaps)
	if s.isRecorded() { // which cannot be made longer, only played more often
		if s.seconds, s.runs = period, usualRuns<<look; s.isExact() {
			s.runs = 1
		}
		return
	}
	seconds := queues.RoundUp(fewest / s.packetRate())
	if isRandom {
		const fewestBursts = 100
		seconds = max(seconds, queues.RoundUp(fewestBursts*period))
	}
	inWholePeriods := func(seconds float64) float64 {
		if period == 0 {
			return seconds
		}
		return period * math.Ceil(queues.Tidy(seconds/period))
	}
	measured := inWholePeriods(seconds) * math.Pow(growth, float64(look))
	s.warmup = inWholePeriods(warmupShare * measured)
	s.seconds = s.warmup + measured
}

// periodOf is the time after which the arrivals repeat their pattern, or 0. That of bursts is random.
func periodOf(gaps random.Distribution) (seconds float64, isRandom bool) {
	if trace, ok := gaps.(random.Trace); ok {
		return float64(trace.Len()) * trace.Mean(), false
	}
	switch process := random.ProcessOf(gaps).(type) {
	case nil:
		return 0, false
	case random.Batches:
		return periodOf(process.Gaps)
	case random.Modulated:
		return process.Period(), true
	default:
		return process.Period(), false
	}
}

// try simulates a candidate, once at each look. It is nil for a queue that grows without end, for a
// value outside the scale, and after an error.
func (s *search) try(ctx context.Context, at int64) *Candidate {
	if c, done := s.tried[at]; done || s.err != nil || at < s.least || at > s.most {
		return c
	}
	m := s.At(s.value(at))
	if !m.SteadyState() && !s.isRecorded() {
		return nil
	}
	job := s.job(m)
	work := float64(s.runs) * s.seconds * s.packetRate() * costOfAPacket(job)
	if s.spent += work; s.spent > s.Work && !s.isExact() { // an exact search has one look, which must end
		s.err = errWorkUsedUp
		return nil
	}
	results, err := study.Runner{Engines: s.runner.Engines}.Run(ctx, job)
	if s.err = err; err != nil {
		return nil
	}
	if s.runner.Progress != nil {
		s.runner.Progress.Done(work)
	}
	// The search judges the length of the runs itself, and the user cannot set it.
	p := &results.Points[0]
	p.Warnings = slices.DeleteFunc(p.Warnings, func(w study.Warning) bool { return w.Topic != study.WrongUnit })
	c := &Candidate{s.counted(at), results, queues.Values{}}
	for metric := range s.Targets {
		if exact := p.Of(metric).Exact; !math.IsNaN(exact) && !s.IgnoreFormulas {
			c.Exact[metric] = exact
		}
	}
	s.tried[at], s.latest[at] = c, c
	return c
}

func (s *search) job(m queues.Model) study.Job {
	needsDetail := func(m queues.Metric) bool { return m == queues.Wait || m == queues.T99 }
	const ticksAtLeast = 1e6 // so that rounding to a tick does not change the length
	tick := min(queues.LabTick, math.Pow10(int(math.Floor(math.Log10(s.seconds/ticksAtLeast)))))
	length, _ := study.LengthOf(s.seconds, tick, true)
	job := study.Job{
		Setups: []queues.Setup{{Model: m, Length: length}},
		Plan: study.Plan{
			Seed: s.Seed, Engine: queues.Event, Warmup: s.warmup,
			Detail: s.Detail || slices.ContainsFunc(s.Metrics(), needsDetail),
		},
	}.PlayedOnce()
	job.Runs = s.runs
	return job
}

// costOfAPacket is its time in the event engine, roughly, beside that of a packet in a plain queue.
func costOfAPacket(job study.Job) float64 {
	m, cost := job.Setups[0].Model, 1.0
	if job.Detail {
		cost++
	}
	if m.Servers > 1 {
		cost++
	}
	if !m.Plain() || job.Packets > 0 {
		cost += 3
	}
	return cost
}
