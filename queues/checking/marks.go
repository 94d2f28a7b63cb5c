package checking

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"queuelab/queues"
	"queuelab/queues/marking"
)

// theFour are the lab's metrics.
var theFour = []queues.Metric{queues.EN, queues.ET, queues.PIdle, queues.PLoss}

// marks are those of all the trials together.
type marks struct{ marking.Examination }

func nameOfTrial(i int) string { return fmt.Sprint("run ", i+1) }

// idleUnits are the ways to give the idle time with no unit: as a share, in ticks, or in seconds.
// Each is the number that a server would get which is always idle.
var idleUnits = []func(Parameters) float64{
	nil, func(p Parameters) float64 { return float64(p.Ticks) }, Parameters.Seconds,
}

// mark marks the trials, and gives each its values.
func (e *experiment) mark() (best marks) {
	unexplained := func(m marks) (n int) {
		for _, v := range m.Values {
			if v.Metric == queues.PIdle && hasFailed(v) && (v.CauseID == "" || v.CauseID == marking.WrongUnit) {
				n++
			}
		}
		return n
	}
	for i, whole := range idleUnits {
		s := marking.Submission{Tick: e.Usual.Tick}
		for j, t := range e.trials {
			s.Claims = append(s.Claims, marking.Claim{
				Where: nameOfTrial(j), Model: e.modelOf(t.Parameters), Seconds: t.Seconds(), Values: t.claimed(whole),
				ByRate: !e.takes.Load,
			})
		}
		examined, _ := e.marker.Examine(e.ctx, s, e.faults()...) // the caller looks at the context
		if m := (marks{examined}); i == 0 || unexplained(m) == 0 {
			best = m
		}
		if unexplained(best) < max(1, len(e.trials)-1) { // in another unit, nearly every value would fail
			break
		}
	}
	for i := range e.trials {
		isOther := func(v marking.Value) bool { return v.Point.Where != nameOfTrial(i) }
		e.trials[i].Marks = slices.DeleteFunc(slices.Clone(best.Values), isOther)
	}
	return best
}

// claimed is the values of a run. A count stands in for a probability that was not printed.
func (t Trial) claimed(alwaysIdle func(Parameters) float64) map[queues.Metric]marking.Reported {
	values := maps.Clone(t.Values)
	share := func(count, of float64) marking.Reported {
		return marking.Reported{Value: count / of, Step: 1 / of, Unit: 1}
	}
	switch idle, isGiven := values[queues.PIdle]; {
	case isGiven && idle.Unit == 0 && alwaysIdle != nil:
		values[queues.PIdle] = marking.Reported{Value: idle.Value, Step: idle.Step, Unit: 1 / alwaysIdle(t.Parameters)}
	case !isGiven && t.IdleTicks != nil:
		values[queues.PIdle] = share(*t.IdleTicks, float64(t.Ticks))
	}
	if _, isGiven := values[queues.PLoss]; !isGiven && t.Lost != nil {
		// A printed total may count only the packets that got in.
		values[queues.PLoss] = share(*t.Lost, float64(t.Lambda)*t.Seconds())
	}
	if t.K == queues.Unlimited { // where a program may print 0, NaN, or the few packets that are left
		delete(values, queues.PLoss)
	}
	return values
}

// shortfall is how many times longer the runs must be to tell right from wrong. It is 1 or less
// if they can: each metric then has a value that may be off by at most twice the lab's 5%.
func (m marks) shortfall() (times float64) {
	const widest = 0.10
	narrowest := map[queues.Metric]float64{}
	for _, v := range m.Values {
		if share, isKnown := narrowest[v.Metric]; v.Exact > 0 && (!isKnown || v.Noise() < share) {
			narrowest[v.Metric] = v.Noise()
		}
	}
	for _, metric := range theFour {
		excess := narrowest[metric] / widest
		times = max(times, excess*excess)
	}
	if m.Verdict == marking.NotGradable {
		const atLeast = 4
		return max(times, atLeast)
	}
	return times
}

// mayBeChance reports whether values fail for no known cause, and all of them only just.
func (m marks) mayBeChance() bool {
	isFarOff := func(v marking.Value) bool { return v.LacksCause() && !(math.Abs(v.Reported-v.Exact) < 2*v.Allowed) }
	return slices.ContainsFunc(m.Values, marking.Value.LacksCause) && !slices.ContainsFunc(m.Values, isFarOff)
}

func (e *experiment) resultOf(m marks) Result {
	r := Result{Convention: m.Convention, Trials: e.trials, Mistakes: e.mistakesIn(m), Doubts: m.Unchecked}
	for _, metric := range theFour {
		has := func(verdict marking.Verdict) bool {
			isIt := func(v marking.Value) bool { return v.Metric == metric && v.Verdict == verdict }
			return slices.ContainsFunc(m.Values, isIt)
		}
		switch {
		case has(marking.Fail) || e.neverChanges():
		case has(marking.Pass):
			r.Passed = append(r.Passed, metric)
		case e.Asked != nil && !slices.Contains(e.Asked, metric):
			r.NotAsked = append(r.NotAsked, metric)
		case !has(marking.NotGradable) && (metric != queues.PLoss || e.takes.K) && !e.isIncomplete:
			r.Missing = append(r.Missing, metric)
		}
	}
	hasUnread := slices.ContainsFunc(e.trials, func(t Trial) bool { return len(t.Unread) > 0 })
	switch {
	case r.Mistakes != nil:
		r.Verdict = Fail
	case r.Missing != nil && hasUnread || r.Doubts != nil:
		r.Verdict = NotGradable
	case e.isIncomplete || m.shortfall() > 1:
		const margin = 2
		seconds := queues.RoundUp(margin * e.Budget.Seconds() * max(m.shortfall(), 1))
		r.Verdict, r.BudgetNeeded = NotGradable, time.Duration(math.Ceil(seconds))*time.Second
	}
	return r
}

// mistakesIn gathers the failures by their cause.
func (e *experiment) mistakesIn(m marks) (mistakes []Mistake) {
	causeOfRest := e.causeOfUnexplained(m)
	for i := range e.trials {
		for j := range e.trials[i].Marks {
			v := &e.trials[i].Marks[j]
			if !hasFailed(*v) {
				continue
			}
			if v.CauseID == "" || causeOfRest == marking.ConstantOutput {
				v.CauseID = causeOfRest
			}
			mistakes = addFailure(mistakes, v.CauseID, &e.trials[i], *v)
		}
	}
	for _, id := range m.Faults {
		if !slices.ContainsFunc(mistakes, func(one Mistake) bool { return one.ID == id }) && mistakes != nil {
			hidden := mistakes[0] // which moves every value more than this one does
			hidden.ID = id
			mistakes = append(mistakes, hidden)
		}
	}
	return mistakes
}

// addFailure adds a value to its mistake. The one that is furthest beyond its limit shows it best.
func addFailure(mistakes []Mistake, id marking.CauseID, t *Trial, v marking.Value) []Mistake {
	at := slices.IndexFunc(mistakes, func(m Mistake) bool { return m.ID == id })
	if at < 0 {
		return append(mistakes, Mistake{ID: id, Metrics: []queues.Metric{v.Metric}, Trial: t, Value: v})
	}
	m := &mistakes[at]
	if !slices.Contains(m.Metrics, v.Metric) {
		m.Metrics = append(m.Metrics, v.Metric)
	}
	beyond := func(v marking.Value) float64 { return math.Abs(v.Reported-v.Exact) / v.Allowed }
	if beyond(v) > beyond(m.Value) {
		m.Trial, m.Value = t, v
	}
	return mistakes
}
