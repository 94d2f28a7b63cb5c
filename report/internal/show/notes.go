package show

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

// Criterion is the stability rule in words.
func Criterion(rule study.Rule) string {
	if rule == study.Doubling {
		return "the means at T and 2T agree within 5%"
	}
	return "every run is within 5% of the run before it"
}

// misses names each metric that misses the criterion, with the runs.
func misses(v study.Verdict) string {
	var parts []string
	for m := queues.EN; m <= queues.PLoss; m++ {
		var steps []string
		for _, miss := range v.Misses {
			change, where := "moves "+Signed(miss.Change), fmt.Sprintf("from run %d to %d", miss.Run-1, miss.Run)
			if math.IsNaN(miss.Change) {
				change = "has no value"
			} else if math.IsInf(miss.Change, 0) {
				change = "leaves 0"
			}
			if miss.Run == 0 {
				where = "from T to 2T"
			}
			if miss.Metric == m {
				steps = append(steps, change+" "+where)
			}
		}
		if len(steps) > 2 {
			steps = []string{steps[0], fmt.Sprintf("misses at %d more steps", len(steps)-1)}
		}
		if steps != nil {
			parts = append(parts, m.String()+" "+List(steps))
		}
	}
	return strings.Join(parts, "; ")
}

const (
	rareNote   = "A probability below 0.01 is rare, and is held to 5% of 0.01."
	approxNote = "No exact mean is known here. The values marked approx. are an approximation, Allen and Cunneen's."
)

// Verdict is what there is to say under one point's table.
func Verdict(p *study.Point, plan study.Plan) (notes doc.Document) {
	switch v := p.Verdict; {
	case p.Counts == nil:
	case !v.Judged:
		notes.Add(doc.Note("The 5% criterion needs at least two runs."))
	case v.Stable():
		notes.Add(doc.Note(fmt.Sprintf("Stable: %s (at most %s).", Criterion(plan.Rule), Percent(v.Worst))))
	default:
		advice := ""
		if !plan.UntilStable && p.SteadyState {
			advice = " Try --until-stable."
		}
		notes.Add(doc.Note("Not stable by the 5% criterion: " + misses(v) + "." + advice))
	}
	if len(p.Verdict.Rare) > 0 && p.Verdict.Judged {
		var names []string
		for _, m := range p.Verdict.Rare {
			names = append(names, m.String())
		}
		notes.Add(doc.Note("Rare: " + List(names) + ". " + rareNote))
	}
	if p.Approximation != nil {
		notes.Add(doc.Note(approxNote))
	}
	for _, warning := range p.Warnings {
		notes.Add(doc.Note("Warning: " + warning.Text))
	}
	return notes
}

// stableCell is a point's verdict in a table.
func stableCell(p *study.Point) string {
	switch v := p.Verdict; {
	case !p.SteadyState:
		return "grows"
	case !v.Judged:
		return None
	case !v.Stable():
		return "NO"
	case len(v.Rare) > 0:
		return "yes*"
	}
	return "yes"
}

// Verdicts is what there is to say under a table of many points. Warnings on
// the same topic are said once.
func Verdicts(points []study.Point, plan study.Plan, label func(*study.Point) string) (notes doc.Document) {
	const mostNamed = 8
	var failed []string
	var firsts []study.Warning
	alike := map[study.Warning][]string{}
	topic := func(w study.Warning) study.Warning {
		if points[0].Kind == study.Queue { // each part of a scenario keeps its own figures
			w.Text = ""
		}
		return w
	}
	stable, growing, rare := 0, 0, false
	for i := range points {
		p := &points[i]
		rare = rare || stableCell(p) == "yes*"
		switch {
		case !p.SteadyState:
			growing++
		case p.Verdict.Stable():
			stable++
		case p.Verdict.Judged && len(failed) < mostNamed:
			failed = append(failed, "Not stable at "+label(p)+": "+misses(p.Verdict)+".")
		}
		for _, warning := range p.Warnings {
			if alike[topic(warning)] == nil {
				firsts = append(firsts, warning)
			}
			alike[topic(warning)] = slices.Compact(append(alike[topic(warning)], label(p)))
		}
	}

	if points[0].Verdict.Judged {
		summary := fmt.Sprintf("Stable at %d of %s. The criterion is that %s.", stable, Many(len(points), "point"), Criterion(plan.Rule))
		if growing > 0 {
			summary += fmt.Sprintf(" The backlog grows at %s.", Many(growing, "point"))
		}
		if rare {
			summary += " * " + rareNote
		}
		notes.Add(doc.Note(summary))
		for _, text := range failed {
			notes.Add(doc.Note(text))
		}
		if more := len(points) - stable - growing - len(failed); more > 0 {
			notes.Add(doc.Note(fmt.Sprintf("Not stable at %d more.", more)))
		}
	}
	if slices.ContainsFunc(points, func(p study.Point) bool { return p.Approximation != nil }) {
		notes.Add(doc.Note(strings.Replace(approxNote, "approx.", "≈", 1)))
	}
	for _, first := range firsts {
		places := alike[topic(first)]
		text, others := "Warning at "+places[0]+": "+first.Text, places[1:]
		if len(others) > mostNamed {
			text += fmt.Sprintf(" Similarly at %d more points; CSV and JSON give each.", len(others))
		} else if len(others) > 0 {
			text += " Similarly at " + strings.Join(others, "; ") + "."
		}
		notes.Add(doc.Note(text))
	}
	return notes
}
