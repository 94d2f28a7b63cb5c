package lab

import (
	"fmt"
	"math"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

func (r *Report) compareEngines() {
	c := r.appendix
	if c == nil {
		return
	}
	s := c.Sweep()
	r.document.Add(doc.Heading{Level: 2, Text: "Appendix. Ticks against events"})
	r.paragraph("Does rounding time to ticks change the results?",
		"To find out, a second simulator runs the same queues in continuous time, from one event to the next.",
		"It takes the same random numbers, so any difference comes from the tick and not from chance.")
	r.table(c.Table(s.Metrics()), "%s, %s of %s at each point.", show.Family(s.Points),
		show.Many(len(s.Points[0].Counts), "run"), queues.Duration(s.Points[0].Seconds()))

	worst, where := 0.0, ""
	for i := range s.Points {
		for _, m := range s.Metrics() {
			event := s.Points[i].Of(m)
			gap := math.Abs(c.Ticks[0].Points[i].Of(m).Minus(event).Mean / event.Mean)
			if gap > worst && (!m.IsProbability() || event.Mean >= study.Rare) {
				worst, where = gap, fmt.Sprintf(", in %v at %s", m, s.Label(&s.Points[i]))
			}
		}
	}
	const wellInside = 0.01 // a fifth of the 5% criterion
	verdict := "That is well inside the 5% criterion, so the tick is fine enough for these queues."
	if worst > wellInside {
		verdict = "The tick is too coarse for these queues, and a shorter one would make the difference smaller."
	}
	r.say("Apart from probabilities below 0.01, the largest difference is %s%s. %s",
		show.Percent(worst), where, verdict)
}

func (r *Report) reproduction() {
	r.document.Add(doc.Heading{Level: 2, Text: "Appendix. Reproducing this report"})
	r.say("This report was made by queuelab %s, on the %v engine with seed %d. The command below gives the same "+
		"digits with the same build of queuelab, on any number of cores. Another kind of processor may round "+
		"a mean or an exact value differently, in about the 14th digit.",
		r.program.Version, r.lab.Plan.Engine, r.lab.Plan.Seed)
	r.document.Add(doc.Code{Language: "sh", Text: show.Command(r.lab.Command)})
}
