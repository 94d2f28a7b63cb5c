package lab

import (
	"fmt"
	"math"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/chart"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// predicted is a fluid's E[N] and E[T] over a run: the backlog grows in a
// straight line from 0, and the last packet to leave came at T/ρ.
func predicted(p *study.Point) (en, et float64) {
	if p.Rho == 1 {
		return math.NaN(), math.NaN()
	}
	return p.Model.Growth() * p.Seconds() / 2, p.Seconds() / 2 * (1 - 1/p.Rho)
}

func (r *Report) overload(q request.Question) {
	a := r.answers[q.Number]
	short, long := &a.Points[0], &a.Points[len(a.Points)-1]
	growth := long.Model.Growth()
	consequence := fmt.Sprintf("The buffer is infinite, so the other %s a second pile up for as long as the run lasts.", show.Short(growth))
	if long.Rho == 1 {
		consequence = "There is no spare capacity to clear a burst, so the backlog wanders off as the square root of time."
	}
	r.say("The queue is %s. At ρ = %s, λ = %s packets arrive in a second, and the link can send μ = %s. %s The queue has no steady state: "+
		"E[N] and E[T] have no limit, and a simulation gives values that depend on its length T.",
		subject(long.Model), show.Short(long.Rho), show.Short(long.Lambda), show.Short(long.Lambda/long.Rho), consequence)

	// The straight line holds once the growth has outrun chance.
	line, _ := predicted(long)
	straight := math.Abs(long.Of(queues.EN).Mean/line-1) < 0.2 && long.Of(queues.PIdle).Mean < 0.05

	series := chart.Series{Line: []chart.Point{{}, {X: long.Seconds(), Y: growth * long.Seconds()}}}
	for i, n := range a.Course {
		series.Points = append(series.Points, chart.Point{X: (float64(i) + 0.5) * long.Seconds() / float64(len(a.Course)), Y: n})
	}
	r.figure(doc.Figure{Name: fmt.Sprintf("q%d-backlog", q.Number), Caption: "The length of the queue over the time of run 1.", Figure: chart.Figure{
		Title:  fmt.Sprintf("%s at ρ = %s", long.Name, show.Short(long.Rho)),
		Key:    fmt.Sprintf("Markers: simulated, averaged over %s each. Line: the predicted backlog, (λ − μ)t.", queues.Duration(long.Seconds()/float64(len(a.Course)))),
		Panels: []chart.Panel{{X: chart.Axis{Label: "Time t (s)"}, Y: chart.Axis{Label: "N (packets)"}, Series: []chart.Series{series}}},
	}})
	left := long.Counts[0].Remaining
	idle := "Over a run this short, chance moves the backlog by more than the overload does."
	if straight {
		idle = fmt.Sprintf("With so much work waiting, the server is idle for only %s of the time.", show.Digits(long.Counts[0].Value(queues.PIdle), 3))
	} else if long.Rho == 1 {
		idle = "The backlog has no drift, so its course is all chance."
	}
	r.say("After %s the run ends with %s in the system. That is a growth of %s packets a second, beside the predicted λ − μ = %s. %s",
		queues.Duration(long.Seconds()), show.Many(left, "packet"), show.Digits(float64(left)/long.Seconds(), 4), show.Short(growth), idle)

	t := doc.Table{Header: []string{"T (s)", "E[N]", "(λ−μ)T/2", "E[T] (s)", "(1−1/ρ)T/2", "P_IDLE", "Runs within 5%"}}
	for i := range a.Points {
		p := &a.Points[i]
		en, et := predicted(p)
		agree := "no"
		if !p.Verdict.Judged {
			agree = show.None
		} else if p.Verdict.Stable() {
			agree = "yes"
		}
		t.Rows = append(t.Rows, []string{show.Short(p.Seconds()), show.Digits(p.Of(queues.EN).Mean, 5), show.Digits(en, 5),
			show.Digits(p.Of(queues.ET).Mean, 4), show.Digits(et, 4), show.Digits(p.Of(queues.PIdle).Mean, 3), agree})
	}
	r.table(t, "Means of %s at each length, beside the growth that theory predicts.", show.Many(len(long.Counts), "run"))
	r.document.Add(doc.Note("No steady state: these values grow with T."))

	for _, warning := range short.Warnings {
		if warning.Topic == study.TooShort {
			r.document.Add(doc.Note("Warning: " + warning.Text))
		}
	}

	times := func(m queues.Metric) float64 { return long.Of(m).Mean / short.Of(m).Mean }
	ratios, why := "", "The straight-line formulas hold only once the growth has outrun chance, and in these runs it has not."
	if times(queues.ET) > 0 {
		ratios = fmt.Sprintf("A run %s times as long has %s times the E[N] and %s times the E[T].",
			show.Short(long.Seconds()/short.Seconds()), show.Digits(times(queues.EN), 3), show.Digits(times(queues.ET), 3))
	}
	if straight {
		why = "A backlog that grows in a straight line averages half its final size, (λ − μ)T/2. The last packet to leave arrived at about T/ρ " +
			"and stayed for the rest of the run, so the departed packets stayed half of T − T/ρ on average."
	} else if long.Rho == 1 {
		why = "At ρ = 1 there is no straight line to predict; both grow as the square root of T."
	}
	r.say("%s", sentences(ratios, why))

	opening, slope := "In overload, long runs of one length can agree within 5%, but that would not show a steady state.", ""
	if long.Verdict.Stable() {
		opening = fmt.Sprintf("The %d runs of %s are each within 5%% of the one before, with a largest step of %s, "+
			"and yet that does not show a steady state.",
			len(long.Counts), queues.Duration(long.Seconds()), show.Percent(long.Verdict.Worst))
	}
	if straight {
		slope = "Every run climbs the same slope for the same time."
	}
	r.say("%s", sentences(opening,
		"That test compares runs of the same length, so it shows only that chance has averaged out.", slope,
		"A steady state needs more: the results must also stay the same when the run is made longer."))
}
