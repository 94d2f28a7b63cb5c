package show

import (
	"fmt"
	"math"
	"strconv"

	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

var findingWords = [...]string{
	study.CannotTell: "cannot tell", study.Better: "better", study.Worse: "worse",
	study.NoDifference: "same", study.NoSteadyState: "grows",
}

// Differences has a table of each point minus the first, and then says it in sentences.
func (s Sweep) Differences(d study.Differences) doc.Document {
	if d.Comparisons == 0 {
		return doc.Document{doc.Note("There is no difference to show: no two points have a part of the same name.")}
	}
	t := doc.Table{Caption: "Each point minus the first (" + s.Label(&s.Points[0]) + ")", Keys: 2}
	t.Header = []string{"Point", "Metric", "Minus\nfirst", "±", "Exact", "Finding"}
	t.Text = []int{0, 1, len(t.Header) - 1}
	var sentences doc.Document
	unit := TimeUnit(s.Points)
	for _, pair := range d.Pairs {
		for _, m := range d.Metrics {
			if !pair.Compares(m) {
				continue
			}
			c, e := In(m, unit), d.Of(pair, m)
			t.Rows = append(t.Rows, []string{
				s.PartLabel(pair.Point), c.Name(), c.Cell(e.Mean, 4), c.Cell(e.HalfWidth, 2), c.Cell(e.Exact, 4),
				findingWords[d.Finding(pair, m)],
			})
			if len(sentences) < mostNamed {
				sentences.Add(doc.Note(s.sentence(d, pair, c)))
			}
		}
	}
	if d.Comparisons > len(sentences) {
		sentences.Add(doc.Note(fmt.Sprintf("The table has %d more.", d.Comparisons-len(sentences))))
	}
	method := "The runs are paired, on the same random numbers. ± is a 95% interval"
	if d.Comparisons > 1 {
		method += fmt.Sprintf(" for the %d comparisons together (Bonferroni)", d.Comparisons)
	}
	return append(doc.Document{t, doc.Note(method + ".")}, sentences...)
}

// sentence says whether a point is better than the first in one metric.
func (s Sweep) sentence(d study.Differences, pair study.Pair, c Column) string {
	point, first, metric := s.Label(pair.Point), s.Label(pair.First), c.Metric.String()
	if part := partOf(pair.Point); part != "" {
		metric += " of " + part
	}
	e, finding := d.Of(pair, c.Metric), d.Finding(pair, c.Metric)
	switch finding {
	case study.NoSteadyState:
		return fmt.Sprintf("Cannot compare %s with %s in %s: a backlog grows, so the difference depends on "+
			"the length of the runs.", point, first, metric)
	case study.NoDifference:
		return fmt.Sprintf("%s and %s gave the same %s in every run.", point, first, metric)
	case study.CannotTell:
		return fmt.Sprintf("Cannot tell whether %s is better than %s in %s. %s", point, first, metric,
			howToTell(d, pair, c))
	}
	direction := "lower"
	if e.Mean > 0 {
		direction = "higher"
	}
	return fmt.Sprintf("%s is %s than %s: %s is %s by %s ± %s.", point, findingWords[finding], first, metric,
		direction, c.Words(math.Abs(e.Mean)), c.Words(e.HalfWidth))
}

// howToTell goes by the exact difference if there is one, and otherwise by the measured one.
func howToTell(d study.Differences, pair study.Pair, c Column) string {
	e := d.Of(pair, c.Metric)
	size, advice := e.Exact, "Runs of about %[1]s should tell."
	if math.IsNaN(e.Exact) {
		size, advice = e.Mean, "If the difference is really %[2]s, runs of about %[1]s should tell."
	}
	switch seconds := d.LengthToTell(pair, c.Metric, size); {
	case e.Exact == 0:
		return "The exact values are equal, so no length of run would tell."
	case math.IsInf(e.Exact, 0):
		return "One exact value is infinite, and no length of run can measure that."
	case math.IsNaN(seconds):
		return "The runs saw too little to say what length would tell: try much longer ones."
	default:
		return fmt.Sprintf(advice, strconv.FormatFloat(seconds, 'f', -1, 64)+"s", c.Words(size)) // as -T takes it
	}
}
