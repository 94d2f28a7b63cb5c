package marking

import (
	"math"
	"slices"
	"strings"
)

const unknownCause = "cause unknown"

// LacksCause reports whether a value fails, and nothing is known that would explain it.
func (v Value) LacksCause() bool {
	return v.Verdict == Fail && strings.HasPrefix(v.Cause, unknownCause)
}

// Causes lists the mistakes that were named, each once.
func (f *File) Causes() (ids []CauseID) {
	for _, v := range f.Values {
		if v.CauseID != "" && !slices.Contains(ids, v.CauseID) {
			ids = append(ids, v.CauseID)
		}
	}
	return ids
}

// diagnose marks a file that fails in the manual's own reading of N and K.
func (g grader) diagnose(f *File) {
	all := g.explanations()
	if g.passesByConvention(f, all) {
		return
	}
	namer, isShort := g, false
	if !all[0].explainsAll() && !all[0].isCalm() {
		if shorter, better, found := g.shortRun(); found {
			namer, all, isShort = shorter, better, true
		}
	}
	f.Convention, f.Values, f.explanations = all[0].Convention, g.markAll(all[0].Convention), all
	for i := range f.Values {
		v := &f.Values[i]
		switch {
		case v.Verdict != Fail:
		case math.IsNaN(v.Reported):
			v.Cause = "not a number"
		case isShort && namer.rejudge(*v, v.truth).Verdict != Fail && !namer.isMistaken(v, all):
			v.Cause = shortRun
		default:
			v.Cause = unknownCause
			namer.nameCause(f, v, all)
		}
	}
	for en, et := range countsAndTimes(f.Values) {
		for _, v := range []*Value{en, et} {
			if v.LacksCause() && g.breakLittle(en, et, 1) {
				v.Cause += "; " + littlesLaw
			}
		}
	}
	if isShort {
		f.note("The values scatter more than runs of the assignment's length would. " +
			"Ask the student how long the runs were, and give that with -T")
	}
}

// passesByConvention marks the file under a convention in which nothing fails, if there is one.
// Such a pass yields only to a mistake that is clearly closer: at ρ = 1.5 and K = 5 an E[N]
// of 3.00 is near E[Nq] = 2.93, but it is exactly that of capacity K−1.
func (g grader) passesByConvention(f *File, all []explanation) bool {
	for _, e := range all {
		if e.otherQueue != nil {
			continue
		}
		values := g.markAll(e.Convention)
		if count(values, Fail) > 0 {
			continue
		}
		if e.cost < all[0].cost+clearly || !all[0].explainsAll() {
			if g.mayBeOneFactor(f, e) {
				f.Unchecked = append(slices.Clone(f.Unchecked), "the values fit only roughly, and only if "+
					e.String()+": ask the student, and pin it with --en-excludes-service or --k-excludes-service")
			}
			f.Convention, f.Values = e.Convention, values
			return true
		}
		f.note("The values would be within the tolerance if " + e.String() +
			", but the mistake fits them better. Pin the convention if the student states it")
		break
	}
	return false
}

// mayBeOneFactor reports whether a convention is borne out only roughly, by a metric that is
// just as well wrong by one factor. At ρ = 0.8, an E[N] that is 30% too low is within 5% of E[Nq].
func (g grader) mayBeOneFactor(f *File, e explanation) bool {
	const closeEnough = 9 // three standard errors, squared
	if !f.IsOffByOneFactor() {
		return false
	}
	for _, fits := range e.fits {
		if fits[0].cost > closeEnough*float64(fits[0].values) || fits[0].rough > 0 {
			return true
		}
	}
	return false
}

// IsOffByOneFactor reports whether just one metric fails, and by about the same factor everywhere.
func (f *File) IsOffByOneFactor() bool {
	const spread = 1.1 // twice the lab's tolerance
	failing := slices.IndexFunc(f.Values, func(v Value) bool { return v.Verdict == Fail })
	if failing < 0 {
		return false
	}
	var factors []float64
	for _, v := range f.Values {
		switch isSame := v.Metric == f.Values[failing].Metric; {
		case v.Verdict == Fail && !isSame:
			return false
		case isSame && (v.Verdict == Fail || v.Allowed < widestNoise*v.Exact):
			factors = append(factors, v.Reported/v.Exact)
		}
	}
	return slices.Max(factors) <= spread*slices.Min(factors)
}

// rejudge holds a value against another queue, at the grader's own length of run.
func (g grader) rejudge(v Value, truth *facts) Value {
	v.truth, v.runs.seconds = truth, v.Point.Seconds/g.shorter
	return g.judge(v)
}

// isMistaken reports whether the best explanation has a clear mistake that moves this value.
func (g grader) isMistaken(v *Value, all []explanation) bool {
	named := *v
	g.nameCause(&File{}, &named, all)
	return named.CauseID != ""
}

// nameCause gives a failure the mistake that explains it, if that mistake is clear.
func (g grader) nameCause(f *File, v *Value, all []explanation) {
	best := all[0]
	truth := g.oracle.of(best.simulated(v.Point.Model, best.otherQueue...), v.Point.Seconds)
	own, fitter := best.fits[v.Metric][0], fitter{grader: g, truths: map[*Point]*facts{v.Point: truth}}
	at := slices.IndexFunc(g.columns[v.Metric], func(c column) bool {
		return c.source == v.column && (c.unit == 0 || c.unit == v.Unit)
	})
	written := mean{point: v.Point, value: v.Reported / v.Unit, step: v.step / v.Unit, rows: 1}
	asOwn := fitter.score(written, own.worth[at], own)
	asTruth := fitter.score(written, v.Unit, fit{meant: v.meant})
	if asOwn.strays > 0 || g.mayBeChance(best, v) {
		return
	}
	if own.fault != nil && asOwn.cost < asTruth.cost {
		if isClear(own.id(), all) {
			v.CauseID, v.Cause = own.id(), own.fault.name
			g.describeRescaled(f, v, own, at)
		}
		return
	}
	if fault := g.mainCause(v, best); fault != nil && isClear(fault.id, all) {
		v.CauseID, v.Cause = fault.id, fault.describe(v)
	}
}

func (g grader) describeRescaled(f *File, v *Value, own fit, column int) {
	if own.fault.gives != nil {
		return
	}
	var remedy string
	if v.Cause, remedy = own.describeRescaled(v, column); remedy != "" {
		f.note(remedy)
	}
}

// mainCause is the one of the queue's mistakes that moves a value furthest, or nil if none does.
func (g grader) mainCause(v *Value, e explanation) (main *mistake) {
	furthest := 0.0
	for _, fault := range e.otherQueue {
		moved := g.oracle.of(e.simulated(v.Point.Model, fault), v.Point.Seconds).exact(v.meant)
		if by := math.Abs(moved - v.Exact); by > furthest {
			main, furthest = fault, by
		}
	}
	return main
}

// mayBeChance reports whether a metric has too few values to bear a mistake out. One or two
// must match it closely. If the length of the run is unknown, they must also be further off than
// a short run leaves them, or else be the only thing that is unusual.
func (g grader) mayBeChance(e explanation, v *Value) bool {
	const enough, shortRunSeconds = 3, 10
	own := e.fits[v.Metric][0]
	if own.values >= enough || own.rough > 0 || !g.lengthIsAssumed() {
		return own.values < enough && own.rough > 0
	}
	g.shorter = v.Point.Seconds / shortRunSeconds
	mayBeNoise := g.rejudge(*v, v.truth).Verdict != Fail
	return mayBeNoise && (!e.explainsAll() || e.ENExcludesService || e.KExcludesService)
}

func (g grader) lengthIsAssumed() bool {
	return !slices.ContainsFunc(g.points, func(p *Point) bool { return !p.LengthAssumed })
}
