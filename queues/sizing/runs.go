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
	runs        = 20 // of each candidate. With fewer, Student's t is much wider.
	mostLooks   = 6
	growth      = 4    // of the runs' length, from one look to the next
	warmupShare = 0.1  // of the measured time
	defaultWork = 6e8  // see docs/traffic.md for the time that it takes
	fewest      = 5000 // packets in a run, at the first look
)

func (s Search) isRecorded() bool { return false }

// packetRate is the most packets that arrive in a second.
func (s Search) packetRate() float64 { return s.Model.Lambda() * float64(max(1, s.Model.Population)) }

// lengthen sets the length of the runs for a look, in whole periods if the arrivals have them.
func (s *search) lengthen(look int) {
	seconds := queues.RoundUp(fewest / s.packetRate())
	period, isRandom := periodOf(s.Model.Gaps)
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
	s.seconds, s.tried = s.warmup+measured, map[int64]*Candidate{}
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
	work := runs * s.seconds * s.packetRate() * costOfAPacket(m, job.Detail)
	if s.spent += work; s.spent > s.Work {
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
	c := &Candidate{s.counted(at), results}
	s.tried[at], s.latest[at] = c, c
	return c
}

func (s *search) job(m queues.Model) study.Job {
	needsDetail := func(m queues.Metric) bool { return m == queues.Wait || m == queues.T99 }
	const ticksAtLeast = 1e6 // so that rounding to a tick does not change the length
	tick := min(queues.LabTick, math.Pow10(int(math.Floor(math.Log10(s.seconds/ticksAtLeast)))))
	length, _ := study.LengthOf(s.seconds, tick, true)
	return study.Job{
		Setups: []queues.Setup{{Model: m, Length: length}},
		Plan: study.Plan{
			Runs: runs, Seed: s.Seed, Engine: queues.Event, Warmup: s.warmup,
			Detail: s.Detail || slices.ContainsFunc(s.Metrics(), needsDetail),
		},
	}
}

// costOfAPacket is its time in the event engine, roughly, beside that of a packet in a plain queue.
func costOfAPacket(m queues.Model, detail bool) float64 {
	cost := 1.0
	if detail {
		cost++
	}
	if m.Servers > 1 {
		cost++
	}
	if !m.Plain() {
		cost += 3
	}
	return cost
}
