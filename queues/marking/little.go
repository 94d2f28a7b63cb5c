package marking

import (
	"iter"
	"math"
	"slices"

	"queuelab/queues"
)

const littlesLaw = "E[N] and E[T] break Little's law"

// checkLittle compares the student's own E[N] and E[T]. Noise can excuse each of the
// two, but not their ratio.
func (g grader) checkLittle(f *File) {
	// Two values within the tolerance, one on each side, part by a little over two of it.
	const bothSides = 2.2
	for en, et := range f.countsAndTimes() {
		passByNoise := en.Verdict != Fail && et.Verdict != Fail && et.misfit != withinTolerance
		if passByNoise && g.breakLittle(en, et, et.Point.Seconds, bothSides) {
			et.Verdict, et.Cause = Fail, littlesLaw
		}
		for _, v := range []*Value{en, et} {
			if v.isUnexplained() && g.breakLittle(en, et, et.Point.Seconds, 1) {
				v.Cause = unknownCause + "; " + littlesLaw
			}
		}
	}
}

// countsAndTimes yields E[N] and E[T] at each point that has one value of both.
func (f *File) countsAndTimes() iter.Seq2[*Value, *Value] {
	return func(yield func(en, et *Value) bool) {
		for i := range f.Values {
			et := &f.Values[i]
			if et.Metric != queues.ET || et.Apart || !et.hasExact() {
				continue
			}
			before := f.Values[max(0, i-2):i] // E[Nq] may stand between them
			at := slices.IndexFunc(before, func(v Value) bool { return v.Point == et.Point && v.Metric == queues.EN })
			if at >= 0 && !before[at].Apart && !yield(&before[at], et) {
				return
			}
		}
	}
}

// obeysLittle reports whether runs of some length could have given each E[N] with its E[T].
func (g grader) obeysLittle(f *File, seconds float64) bool {
	for en, et := range f.countsAndTimes() {
		hasCause := et.Cause != "" || en.Cause != ""
		if !hasCause && g.breakLittle(en, et, min(seconds, et.Point.Seconds), 1) {
			return false
		}
	}
	return true
}

// breakLittle tests E[N] = throughput × E[T], within so many tolerances. In a correct
// run only the count of packets, and those that are left at its end, can part them.
func (g grader) breakLittle(en, et *Value, seconds, tolerances float64) bool {
	const leftAtEnd = 10 // times E[N], which the last state of a run seldom exceeds
	throughput, n := et.truth.throughput, en.Reported
	if en.meant == queues.ENq {
		n += throughput * et.truth.model.Service.Mean()
	}
	share := tolerances*max(g.tolerance, roughly) + standardErrors/math.Sqrt(throughput*seconds) +
		leftAtEnd*et.Reported/seconds
	return math.Abs(n-throughput*et.Reported) > share*max(n, throughput*et.Reported)+en.step+throughput*et.step
}
