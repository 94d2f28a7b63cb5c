package lab

import (
	"fmt"
	"math"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/labwork"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// mentionSampling gives importance sampling one sentence, where the report first uses it.
func (r *Report) mentionSampling(points []study.Point) string {
	if r.samplingMentioned || show.SampledValues(points...) == 0 {
		return ""
	}
	r.samplingMentioned = true
	return "A probability marked † is too small for these runs to count, " +
		"so it was measured by importance sampling, which an appendix explains."
}

// explainSampling is the appendix with the method, and each sampled value beside its count.
func (r *Report) explainSampling() {
	points := r.points(labwork.Runs, labwork.Curves)
	if show.SampledValues(points...) == 0 {
		return
	}
	r.document.Add(doc.Heading{Level: 2, Text: "Appendix. Measuring very small probabilities"})
	r.paragraph(whyNotCount(points),
		"The values marked † therefore come from a second simulation, which uses importance sampling.",
		"It does not use any exact value.")
	r.paragraph("Below ρ = 1 a queue becomes empty again and again, and each time it starts afresh.",
		"That cuts a run into independent cycles.",
		"P_LOSS is the mean number of losses in a cycle, divided by the mean number of arrivals in a cycle.",
		"Ordinary cycles give the arrivals.")
	r.paragraph("For the losses, we make more packets arrive during each service, so that the buffer often fills.",
		"Each loss then counts as a small weight, and not as 1.",
		"The weight is the true probability of the draws that led to the loss, "+
			"divided by their probability in the changed queue.",
		"On average, these weights undo the change.")
	r.paragraph("P_IDLE above ρ = 1 is measured the other way round: "+
		"cycles start from a full buffer, and fewer packets arrive.",
		"Each value is the mean of five independent repeats.",
		"They are made longer until each is within 5% of the one before, or until a limit on the work is reached.")

	for _, q := range r.lab.Questions {
		if q.Kind != labwork.Curves { // a table of runs has its sampled values in it
			continue
		}
		a := r.answers[q.Number]
		r.tabulateSampled(q, show.Sweep{Points: a.Points, Axes: q.Swept})
		r.tabulateSampled(q, show.Sweep{Points: a.Extra, Axes: []request.Axis{request.Rho, r.kAxis()}})
	}
}

func (r *Report) tabulateSampled(q request.Question, s show.Sweep) {
	if show.SampledValues(s.Points...) == 0 {
		return
	}
	r.paragraph(describeQueue(s))
	r.table(s.SampledTable(), "The sampled values (†) of question %d, each beside what the runs counted.", q.Number)
}

// whyNotCount opens the explanation with the least of the sampled losses.
func whyNotCount(points []study.Point) string {
	least, packets := math.Inf(1), int64(0)
	for _, p := range points {
		if s := p.Of(queues.PLoss).Sampled; s != nil && !s.BelowRange && s.Mean < least {
			least, packets = s.Mean, p.Total().Arrived
		}
	}
	if least*float64(packets) >= 1 || packets == 0 {
		return "A run sees too few rare events to measure their probability to 5%."
	}
	return fmt.Sprintf("Counting cannot measure a loss probability of %s. "+
		"It takes about %s packets to lose one, and the runs had only %s.",
		show.Digits(least, 2), show.Digits(1/least, 2), show.Count(packets))
}
