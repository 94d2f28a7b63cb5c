package check

import (
	"math"
	"slices"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/checking"
	"queuelab/queues/marking"
)

// findings are what a mark rests on: all that a student's program and files have shown.
type findings struct {
	Verdict         checking.Verdict
	Faults          []fault
	Passed, Missing []queues.Metric
	NotAsked        []queues.Metric
	Notes           []string // why there is no verdict
}

// fault is one mistake, wherever it showed.
type fault struct {
	ID      marking.CauseID // "" if the cause is unknown
	Name    string
	Metrics []queues.Metric
}

// addProgram adds the result of a program. The verdicts are in order, so the later one counts.
func (f *findings) addProgram(r checking.Result) {
	f.Verdict = max(f.Verdict, r.Verdict)
	f.Passed, f.Notes = append(f.Passed, r.Passed...), append(f.Notes, r.Doubts...)
	f.NotAsked = r.NotAsked
	for _, m := range r.Mistakes {
		f.addFault(m.ID, nameOf(m), m.Metrics...)
	}
	// A metric may seem to be missing only because we did not understand its label.
	if !slices.ContainsFunc(r.Trials, func(t checking.Trial) bool { return len(t.Unread) > 0 }) {
		f.Missing = r.Missing
	}
	switch {
	case r.Verdict == checking.DidNotRun && len(r.Trials) > 0:
		f.Notes = append(f.Notes, r.Trials[len(r.Trials)-1].Status.String())
	case r.Verdict == checking.NotGradable && r.BudgetNeeded > 0:
		f.Notes = append(f.Notes, "needs a budget of "+queues.Duration(math.Ceil(r.BudgetNeeded.Seconds())))
	}
}

// addFile adds the marks of a file. What a file lacks is not missing: it may be in the student's report.
func (f *findings) addFile(file marking.File) {
	switch file.Verdict {
	case marking.Pass:
	case marking.Fail:
		f.Verdict = max(f.Verdict, checking.Fail)
	default:
		f.Verdict = max(f.Verdict, checking.NotGradable)
		f.Notes = append(f.Notes, file.Name+" is "+file.Verdict.String())
	}
	for _, v := range file.Values {
		switch {
		case v.Verdict == marking.Fail && v.CauseID == "":
			f.addFault("", "wrong, for no known cause", v.Metric)
		case v.Verdict == marking.Fail:
			f.addFault(v.CauseID, v.Cause, v.Metric)
		case v.Verdict == marking.Pass && !slices.Contains(f.Passed, v.Metric):
			f.Passed = append(f.Passed, v.Metric)
		}
	}
}

func (f *findings) addFault(id marking.CauseID, name string, metrics ...queues.Metric) {
	i := slices.IndexFunc(f.Faults, func(known fault) bool { return known.ID == id })
	if i < 0 {
		i, f.Faults = len(f.Faults), append(f.Faults, fault{ID: id, Name: name})
	}
	all := slices.Concat(f.Faults[i].Metrics, metrics)
	slices.Sort(all)
	f.Faults[i].Metrics = slices.Compact(all)
}

// costsOnce reports whether a fault is known to be one mistake in a simulator. Values that are wrong for
// no known cause may come from several, and a program whose output never changes simulates nothing.
func (f fault) costsOnce() bool { return f.ID != "" && f.ID != marking.ConstantOutput }

// Some reasons for an award.
const (
	right        = "right"
	neverPrinted = "never printed"
	notChecked   = "not checked"
)

// award is the points for one metric, and the reason for them.
type award struct {
	request.Worth
	given float64 // NaN where a person must decide
	why   string
}

// awards gives the points. A mistake costs those of one metric: the dearest of the ones that it spoils.
func (f findings) awards(points request.Points) []award {
	awards := make([]award, len(points))
	for i, w := range points {
		isSpoilt := slices.ContainsFunc(f.Faults, func(f fault) bool { return slices.Contains(f.Metrics, w.Metric) })
		switch {
		case f.Verdict > checking.Fail:
			awards[i] = award{w, math.NaN(), f.Verdict.String()}
		case isSpoilt:
			awards[i] = award{w, w.Points, "wrong, but its mistake costs points only once"}
		case slices.Contains(f.Passed, w.Metric):
			awards[i] = award{w, w.Points, right}
		case slices.Contains(f.NotAsked, w.Metric):
			awards[i] = award{w, w.Points, "the assignment does not ask for it"}
		case slices.Contains(f.Missing, w.Metric):
			awards[i] = award{w, 0, neverPrinted}
		default:
			awards[i] = award{w, math.NaN(), notChecked}
		}
	}
	// A mistake that spoils few metrics has little choice, and so is charged first.
	fewestFirst := func(a, b fault) int { return len(a.Metrics) - len(b.Metrics) }
	for _, fault := range slices.SortedStableFunc(slices.Values(f.Faults), fewestFirst) {
		fault.charge(awards)
	}
	return awards
}

func (f fault) charge(awards []award) {
	var dearest *award
	for i, a := range awards {
		switch canPay := a.given > 0 && slices.Contains(f.Metrics, a.Metric); {
		case !canPay:
		case !f.costsOnce():
			awards[i].given, awards[i].why = 0, f.Name
		case dearest == nil || a.Points > dearest.Points:
			dearest = &awards[i]
		}
	}
	if dearest != nil {
		dearest.given, dearest.why = 0, f.Name
	}
}

// total is the mark, which is NaN if any part of it is.
func total(awards []award) (mark, outOf float64) {
	for _, a := range awards {
		mark, outOf = mark+a.given, outOf+a.Points
	}
	return queues.Tidy(mark), queues.Tidy(outOf)
}
