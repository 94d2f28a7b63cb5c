package lab

import (
	"fmt"
	"math"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/queues/theory"
	"queuelab/report/internal/chart"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// overloaded is a queue without a steady state, run for several lengths of time.
type overloaded struct {
	lengths     []study.Point
	short, long *study.Point // the first and the last of those
	course      []float64    // N over the time of one long run
}

// balanced reports whether ρ is exactly 1, where the backlog wanders without drift.
func (o overloaded) balanced() bool { return o.long.Rho == 1 }

// straight reports whether the growth has outrun chance, so that the fluid's line
// may be offered as the explanation: E[N] is near it, and the server seldom rests.
func (o overloaded) straight() bool {
	const near, seldom = 0.2, 0.05 // close enough for the line to look like the cause on a graph
	line, _ := theory.Fluid(o.long.Model, o.long.Seconds())
	return math.Abs(o.long.Of(queues.EN).Mean/line-1) < near && o.long.Of(queues.PIdle).Mean < seldom
}

func (r *Report) overload(q request.Question) {
	a := r.answers[q.Number]
	o := overloaded{lengths: a.Points, short: &a.Points[0], long: &a.Points[len(a.Points)-1], course: a.Course}
	r.say("%s", o.cause())
	r.figure(doc.Figure{
		Name: fmt.Sprintf("q%d-backlog", q.Number), Figure: o.backlogFigure(),
		Caption: "The length of the queue over the time of run 1.",
	})
	r.say("%s", o.backlogComment())
	r.table(o.lengthsTable(), "Means of %s at each length, beside the growth that theory predicts.",
		show.Many(len(o.long.Counts), "run"))
	r.document.Add(doc.Note("No steady state: these values grow with T."))
	for _, warning := range o.short.Warnings {
		if warning.Topic == study.TooShort {
			r.document.Add(doc.Note("Warning: " + warning.Text))
		}
	}
	r.say("%s", o.lengthsComment())
	r.say("%s", o.stableIsNotSteady())
}

func (o overloaded) cause() string {
	p := o.long
	rates := fmt.Sprintf("At ρ = %s, λ = %s packets arrive in a second, and the link can send μ = %s.",
		show.Short(p.Rho), show.Short(p.Lambda), show.Short(p.Lambda/p.Rho))
	surplus := fmt.Sprintf("The buffer is infinite, so the other %s a second make the queue longer and longer.",
		show.Short(p.Model.Growth()))
	if o.balanced() {
		surplus = "There is no spare capacity to clear a burst, so the queue grows like the square root of time."
	}
	return sentences("The queue is "+subject(p.Model)+".", rates, surplus, "The queue has no steady state.",
		"E[N] and E[T] have no limit, so their simulated values depend on the length T of the run.")
}

func (o overloaded) backlogFigure() chart.Figure {
	length, windows := o.long.Seconds(), float64(len(o.course))
	backlog := chart.Series{Line: []chart.Point{{}, {X: length, Y: o.long.Model.Growth() * length}}}
	for i, n := range o.course {
		middle := (float64(i) + 0.5) * length / windows
		backlog.Points = append(backlog.Points, chart.Point{X: middle, Y: n})
	}
	return chart.Figure{
		Title: fmt.Sprintf("%s at ρ = %s", o.long.Name, show.Short(o.long.Rho)),
		Key: fmt.Sprintf("Markers: simulated, averaged over %s each. Line: the predicted length, (λ − μ)t.",
			queues.Duration(length/windows)),
		Panels: []chart.Panel{{
			X: chart.Axis{Label: "Time t (s)"}, Y: chart.Axis{Label: "N (packets)"}, Series: []chart.Series{backlog},
		}},
	}
}

func (o overloaded) backlogComment() string {
	run, length := o.long.Counts[0], o.long.Seconds()
	end := fmt.Sprintf("After %s the run ends with %s in the system.",
		queues.Duration(length), show.Many(run.Remaining, "packet"))
	growth := fmt.Sprintf("That is a growth of %s packets a second, and theory predicts λ − μ = %s.",
		show.Digits(float64(run.Remaining)/length, 4), show.Short(o.long.Model.Growth()))
	switch {
	case o.straight():
		idle := show.Digits(run.Value(queues.PIdle), 3)
		return sentences(end, growth, "With so much work waiting, the server is idle for only "+idle+" of the time.")
	case o.balanced():
		return sentences(end, growth, "On average as many packets leave as arrive, so only chance moves the queue.")
	}
	return sentences(end, growth, "Over a run this short, chance moves the queue more than the overload does.")
}

func (o overloaded) lengthsTable() doc.Table {
	t := doc.Table{Header: []string{"T (s)", "E[N]", "(λ−μ)T/2", "E[T] (s)", "(1−1/ρ)T/2", "P_IDLE", "Runs within 5%"}}
	for i := range o.lengths {
		p := &o.lengths[i]
		en, et := theory.Fluid(p.Model, p.Seconds())
		agree := "no"
		if !p.Verdict.Judged {
			agree = show.None
		} else if p.Verdict.Stable() {
			agree = "yes"
		}
		t.Rows = append(t.Rows, []string{
			show.Short(p.Seconds()),
			show.Digits(p.Of(queues.EN).Mean, 5), show.Digits(en, 5),
			show.Digits(p.Of(queues.ET).Mean, 4), show.Digits(et, 4),
			show.Digits(p.Of(queues.PIdle).Mean, 3), agree,
		})
	}
	return t
}

func (o overloaded) lengthsComment() string {
	factor := func(m queues.Metric) float64 { return o.long.Of(m).Mean / o.short.Of(m).Mean }
	measured := ""
	if factor(queues.ET) > 0 { // and not NaN, as it is when no packet left
		longer := show.Short(o.long.Seconds() / o.short.Seconds())
		measured = fmt.Sprintf("A run %s times as long has %s times the E[N] and %s times the E[T].",
			longer, show.Digits(factor(queues.EN), 3), show.Digits(factor(queues.ET), 3))
	}
	switch {
	case o.straight():
		return sentences(measured, "A queue that grows in a straight line averages half its final size, (λ − μ)T/2.",
			"The last packet to leave arrived at about T/ρ and stayed for the rest of the run.",
			"The first hardly waited, so on average a packet stayed half of T − T/ρ.")
	case o.balanced():
		return sentences(measured,
			"At ρ = 1 there is no straight line to predict. Both grow like the square root of T.")
	}
	return sentences(measured,
		"The straight-line formulas hold only when the growth is larger than chance, and in these runs it is not.")
}

// stableIsNotSteady says why the 5% criterion can pass a queue that never settles.
func (o overloaded) stableIsNotSteady() string {
	opening := "In overload, long runs of one length can agree within 5%, but that would not show a steady state."
	if p := o.long; p.Verdict.Stable() {
		opening = fmt.Sprintf("The %d runs of %s are each within 5%% of the one before, and the largest change is %s. "+
			"But that does not show a steady state.",
			len(p.Counts), queues.Duration(p.Seconds()), show.Percent(p.Verdict.Worst))
	}
	slope := ""
	if o.straight() {
		slope = "In every run the queue grows at the same rate for the same time."
	}
	return sentences(opening,
		"That test compares runs of the same length, so it shows only that chance has averaged out.", slope,
		"A steady state needs more: the results must also stay the same when the run is made longer.")
}
