package marking

import (
	"iter"
	"math"
	"slices"

	"queuelab/queues"
)

const littlesLaw = "E[N] and E[T] break Little's law"

// markLittle compares the student's own E[N] and E[T]. Noise can excuse each of the
// two, but not their ratio.
func (g grader) markLittle(values []Value) {
	// Two values within the tolerance, one on each side, part by a little over two of it.
	const bothSides = 2.2
	for en, et := range countsAndTimes(values) {
		if en.Verdict != Fail && et.Verdict != Fail && g.breakLittle(en, et, bothSides) {
			et.Verdict, et.Cause = Fail, ""
		}
	}
}

// countsAndTimes yields E[N] and E[T] at each point that has a steady state, and one value of both.
func countsAndTimes(values []Value) iter.Seq2[*Value, *Value] {
	return func(yield func(en, et *Value) bool) {
		for i := range values {
			et := &values[i]
			if et.Metric != queues.ET || et.Apart || !et.hasExact() || !et.truth.isSteady {
				continue
			}
			before := values[max(0, i-2):i] // E[Nq] may stand between them
			at := slices.IndexFunc(before, func(v Value) bool { return v.Point == et.Point && v.Metric == queues.EN })
			if at >= 0 && !before[at].Apart && !yield(&before[at], et) {
				return
			}
		}
	}
}

// breakLittle tests E[N] = throughput × E[T], within so many tolerances. In a correct
// run only the count of packets, and those that are left at its end, can part them.
func (g grader) breakLittle(en, et *Value, tolerances float64) bool {
	const leftAtEnd = 10 // times E[N], which the last state of a run seldom exceeds
	throughput, n, seconds := et.truth.throughput, en.Reported, et.runs.seconds
	if en.meant == queues.ENq {
		n += throughput * et.truth.model.Service.Mean()
	}
	share := tolerances*max(g.tolerance, roughly) + standardErrors/math.Sqrt(throughput*seconds) +
		leftAtEnd*et.Reported/seconds
	return math.Abs(n-throughput*et.Reported) > share*max(n, throughput*et.Reported)+en.step+throughput*et.step
}
