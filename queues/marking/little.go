package marking

import (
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
	for i := range f.Values {
		et := &f.Values[i]
		if et.Metric != queues.ET || et.Apart || !et.hasExact() {
			continue
		}
		before := f.Values[max(0, i-2):i] // E[Nq] may stand between them
		at := slices.IndexFunc(before, func(v Value) bool { return v.Point == et.Point && v.Metric == queues.EN })
		if at < 0 || before[at].Apart {
			continue
		}
		en := &before[at]
		passByNoise := en.Verdict != Fail && et.Verdict != Fail && et.misfit != withinTolerance
		if passByNoise && g.breakLittle(en, et, bothSides) {
			et.Verdict, et.Cause = Fail, littlesLaw
		}
		for _, v := range []*Value{en, et} {
			if v.isUnexplained() && g.breakLittle(en, et, 1) {
				v.Cause = unknownCause + "; " + littlesLaw
			}
		}
	}
}

// breakLittle tests E[N] = throughput × E[T], within so many tolerances. In a correct
// run only the count of packets, and those that are left at its end, can part them.
func (g grader) breakLittle(en, et *Value, tolerances float64) bool {
	const leftAtEnd = 10 // times E[N], which the last state of a run seldom exceeds
	throughput, seconds, n := et.truth.throughput, et.Point.Seconds, en.Reported
	if en.meant == queues.ENq {
		n += throughput * et.truth.model.Service.Mean()
	}
	share := tolerances*max(g.tolerance, roughly) + standardErrors/math.Sqrt(throughput*seconds) +
		leftAtEnd*et.Reported/seconds
	return math.Abs(n-throughput*et.Reported) > share*max(n, throughput*et.Reported)+en.step+throughput*et.step
}
