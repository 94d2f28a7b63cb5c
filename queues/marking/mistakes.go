package marking

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"queuelab/queues"
)

// mistake is a known fault, and the values that it gives for a metric.
type mistake struct {
	name  string
	gives func(oracle, *facts, queues.Metric) []float64
}

// spoils is a mistake in one metric.
func spoils(only queues.Metric, value func(*facts) float64) func(oracle, *facts, queues.Metric) []float64 {
	return func(_ oracle, f *facts, m queues.Metric) []float64 {
		if m != only {
			return nil
		}
		return []float64{value(f)}
	}
}

// simulates is the mistake of simulating another queue.
func simulates(change func(*queues.Model)) func(oracle, *facts, queues.Metric) []float64 {
	return func(o oracle, f *facts, m queues.Metric) []float64 {
		if other := o.variant(f, change); other != nil {
			return []float64{other.Get(m)}
		}
		return nil
	}
}

var mistakes = []mistake{
	{"E[T] leaves out the service", spoils(queues.ET, func(f *facts) float64 { return f.Get(queues.Wait) })},
	{"E[N] averaged over events, not time", overEvents},
	{"idle counted whenever nobody waits", spoils(queues.PIdle, func(f *facts) float64 {
		if f.occupancy == nil {
			return math.NaN()
		}
		idle := 0.0
		for _, p := range f.occupancy[:min(len(f.occupancy)-1, int(f.model.Servers))+1] {
			idle += p
		}
		return idle
	})},
	{"lost ÷ accepted, not ÷ arrived", spoils(queues.PLoss, func(f *facts) float64 { return f.Get(queues.PLoss) / (1 - f.Get(queues.PLoss)) })},
	{"losses counted twice in the denominator", spoils(queues.PLoss, func(f *facts) float64 { return f.Get(queues.PLoss) / (1 + f.Get(queues.PLoss)) })},
	{"capacity K−1", simulates(onePlaceFewer)},
	{"E[T] divided by all arrivals", spoils(queues.ET, func(f *facts) float64 { return f.Get(queues.ET) * (1 - f.Get(queues.PLoss)) })},
	{"values of M/M/1: exponential service", simulates(exponentialService)},
	{"values of M/D/1: constant service", simulates(constantService)},
}

// overEvents reads N after each arrival and departure. An admitted packet makes
// it one more than a departure leaves; a lost one, if it counts, reads K.
func overEvents(_ oracle, f *facts, m queues.Metric) []float64 {
	loss, full, step := f.Get(queues.PLoss), float64(f.model.Capacity), 1.0
	if m == queues.ENq { // which only a packet that has to wait moves
		full, step = full-float64(f.model.Servers), f.Get(queues.PWait)
	} else if m != queues.EN {
		return nil
	}
	left := (f.Get(m) - loss*full) / (1 - loss)
	return []float64{left + step/2, ((1-loss)*(2*left+step) + loss*full) / (2 - loss)}
}

// suspect is a mistake that would give a value, and by how much it misses.
type suspect struct {
	mistake int
	miss    float64
}

const (
	unknownCause = "cause unknown"
	littlesLaw   = "E[N] and E[T] break Little's law"
	sameRepeats  = "the repeats are identical: the same seed in every run"
)

// explain gives each failure its cause. Where several mistakes fit, the one that
// explains most of the file is the likeliest.
func (g grader) explain(marks []Value, c Convention) {
	explains := make([]int, len(mistakes))
	for _, m := range marks {
		for _, s := range slices.CompactFunc(slices.Clone(m.suspects), func(a, b suspect) bool { return a.mistake == b.mistake }) {
			explains[s.mistake]++
		}
	}
	for i := range marks {
		m := &marks[i]
		switch {
		case m.Verdict != Fail:
			// Noise can excuse each of the two values, but not their ratio.
			partnerFails := slices.ContainsFunc(marks[max(0, i-2):i], func(o Value) bool { return o.Point == m.Point && o.Verdict == Fail })
			if m.Metric == queues.ET && !math.IsNaN(m.Exact) && !partnerFails && m.misfit != withinTolerance && g.breaksLittle(m.Point, c, 2.2) {
				m.Verdict, m.Cause = Fail, littlesLaw
			}
		case math.IsNaN(m.Reported):
			m.Cause = "not a number"
		case m.suspects != nil:
			m.Cause = mistakes[slices.MinFunc(m.suspects, func(a, b suspect) int {
				return cmp.Or(cmp.Compare(explains[b.mistake], explains[a.mistake]), cmp.Compare(a.miss, b.miss))
			}).mistake].name
		case (m.Metric == queues.EN || m.Metric == queues.ET) && g.breaksLittle(m.Point, c, 1):
			m.Cause = unknownCause + "; " + littlesLaw
		default:
			m.Cause = unknownCause
		}
	}
}

// breaksLittle compares the student's own E[N] and E[T], within so many
// tolerances. In a correct run only the count of packets, and those that are
// left at its end, can part them.
func (g grader) breaksLittle(p *Point, c Convention, tolerances float64) bool {
	en, enStep, hasN := p.mean(queues.EN, c)
	et, etStep, hasT := p.mean(queues.ET, c)
	throughput, service := g.oracle.of(c.model(p.Model)).Get(queues.Throughput), p.Model.Service.Mean()
	if c.ENExcludesService {
		en += throughput * service
	}
	slack := tolerances*max(g.Tolerance, 0.05) + 5/math.Sqrt(throughput*p.Seconds) + 10*et/p.Seconds
	return hasN && hasT && math.Abs(en-throughput*et) > slack*max(en, throughput*et)+enStep+throughput*etStep
}

// failIdenticalRepeats fails the points whose rows are the same in digits that
// chance would have moved. Two such rows may be one row listed twice, unless
// every point of the file has them.
func (g grader) failIdenticalRepeats(f *File) {
	identical := func(p *Point) bool {
		return len(p.Rows) > 1 && !slices.ContainsFunc(p.Rows, func(row map[queues.Metric]Reported) bool { return !maps.Equal(row, p.Rows[0]) })
	}
	everywhere := !slices.ContainsFunc(f.Points, func(p *Point) bool { return !identical(p) })
	var flagged *Point
	for i := range f.Values {
		m := &f.Values[i]
		p := m.Point
		if m.Verdict == NotGradable || p == flagged || !identical(p) || len(p.Rows) == 2 && !everywhere {
			continue
		}
		_, step, _ := p.mean(m.Metric, f.Convention)
		if step >= math.Sqrt(g.oracle.of(f.Convention.model(p.Model)).scatter[f.Convention.metric(m.Metric)].Variance/p.Seconds) {
			continue
		}
		if flagged = p; m.Verdict == Fail {
			m.Cause += "; "
		}
		m.Verdict, m.Cause = Fail, m.Cause+sameRepeats
	}
}
