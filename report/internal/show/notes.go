package show

import (
	"fmt"
	"math"
	"slices"
	"strings"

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
func misses(p *study.Point) string {
	var parts []string
	for _, m := range p.Metrics {
		var steps []string
		for _, miss := range p.Verdict.Misses {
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
		name := m.String()
		if p.Of(m).Sampled != nil {
			name = "the counted " + name
		}
		if steps != nil {
			parts = append(parts, name+" "+List(steps))
		}
	}
	return strings.Join(parts, "; ")
}

const (
	rareNote   = "A probability below 0.01 is rare, and is held to 5% of 0.01, not of itself."
	approxNote = "No exact mean is known here. The values marked approx. are an approximation, Allen and Cunneen's."
)

func approximationNote(p *study.Point) string {
	if p.Kind == study.Cells {
		return fixedPointNote
	}
	return approxNote
}

// Verdict is what there is to say under one point's table.
func Verdict(p *study.Point, plan study.Plan) (notes doc.Document) {
	switch v := p.Verdict; {
	case p.Counts == nil:
	case !v.Judged:
		notes.Add(doc.Note("The 5% criterion needs at least two runs."))
	case v.Stable():
		notes.Add(doc.Note(stableNote(p, plan.Rule)))
	default:
		advice := ""
		if !plan.UntilStable && p.SteadyState && plan.Packets == 0 && !plan.Typed.InForm {
			advice = " Try --until-stable."
		}
		notes.Add(doc.Note("Not stable by the 5% criterion: " + misses(p) + "." + advice))
	}
	notes.Add(rareNotes(*p)...)
	if p.Approximation != nil {
		notes.Add(doc.Note(approximationNote(p)))
	}
	for _, warning := range p.Warnings {
		notes.Add(doc.Note("Warning: " + warning.Text))
	}
	return notes
}

// stableNote claims the criterion only for the values that meet it as it is worded.
func stableNote(p *study.Point, rule study.Rule) string {
	if loose := p.Loose(); loose != nil {
		var names []string
		for _, m := range loose {
			names = append(names, m.String())
		}
		return fmt.Sprintf("Stable: %s, except for %s. %s", Criterion(rule), List(names), rareNote)
	}
	if SampledValues(*p) > 0 {
		return fmt.Sprintf("Stable: %s. A sampled value is judged by its own five repeats.", Criterion(rule))
	}
	return fmt.Sprintf("Stable: %s (at most %s).", Criterion(rule), Percent(p.Verdict.Worst))
}

// Tally counts points by their verdicts.
type Tally struct {
	Strictly int // stable by the criterion as it is worded
	Loosely  int // stable only by the looser rule for rare values
	Growing  int
	Missing  int
}

// TallyStable counts the points as the Stable column marks them.
func TallyStable(points []study.Point) (t Tally) {
	for i := range points {
		switch p := &points[i]; {
		case !p.SteadyState:
			t.Growing++
		case !p.Verdict.Stable():
			t.Missing++
		case p.Loose() != nil:
			t.Loosely++
		default:
			t.Strictly++
		}
	}
	return t
}

func (t Tally) summary(points int, rule study.Rule) string {
	text := fmt.Sprintf("Stable at %d of %s. The criterion is that %s.",
		t.Strictly+t.Loosely, Many(points, "point"), Criterion(rule))
	if t.Growing > 0 {
		text += fmt.Sprintf(" The backlog grows at %s.", Many(t.Growing, "point"))
	}
	if t.Loosely > 0 {
		text += fmt.Sprintf(" * At %d of the stable points only a looser rule is met. %s", t.Loosely, rareNote)
	}
	return text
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
	case p.Loose() != nil:
		return "yes*"
	}
	return "yes"
}

// Verdicts is what there is to say under a table of many points. Warnings on
// the same topic are said once.
func Verdicts(points []study.Point, plan study.Plan, label func(*study.Point) string) (notes doc.Document) {
	if points[0].Verdict.Judged {
		notes = stabilityNotes(points, plan.Rule, label)
	}
	notes.Add(rareNotes(points...)...)
	if slices.ContainsFunc(points, func(p study.Point) bool { return p.Approximation != nil }) {
		notes.Add(doc.Note(strings.Replace(approximationNote(&points[0]), "approx.", "≈", 1)))
	}
	return append(notes, warningNotes(points, label)...)
}

// mostNamed is how many things a note lists before it only counts them, which keeps it to a few lines.
const mostNamed = 8

func stabilityNotes(points []study.Point, rule study.Rule, label func(*study.Point) string) (notes doc.Document) {
	tally, named := TallyStable(points), 0
	notes.Add(doc.Note(tally.summary(len(points), rule)))
	for i := range points {
		p := &points[i]
		if missed := p.SteadyState && p.Verdict.Judged && !p.Verdict.Stable(); missed && named < mostNamed {
			notes.Add(doc.Note("Not stable at " + label(p) + ": " + misses(p) + "."))
			named++
		}
	}
	if more := tally.Missing - named; more > 0 {
		notes.Add(doc.Note(fmt.Sprintf("Not stable at %d more.", more)))
	}
	return notes
}

// warningNotes gives the first warning on each topic, and where else it applies.
func warningNotes(points []study.Point, label func(*study.Point) string) (notes doc.Document) {
	var firsts []study.Warning
	alike := map[study.Warning][]string{}
	topic := func(w study.Warning) study.Warning {
		if points[0].Scenario == nil { // each part of a scenario keeps its own figures
			return study.Warning{Topic: w.Topic}
		}
		return w
	}
	for i := range points {
		for _, warning := range points[i].Warnings {
			if alike[topic(warning)] == nil {
				firsts = append(firsts, warning)
			}
			alike[topic(warning)] = slices.Compact(append(alike[topic(warning)], label(&points[i])))
		}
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
