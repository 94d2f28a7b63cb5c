package lab

import (
	"fmt"
	"math"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/show"
)

func (r *Report) runs(q request.Question) {
	points := r.answers[q.Number].Points
	for i := range points {
		p := &points[i]
		load := fmt.Sprintf("At λ = %s packets/s its load is ρ = %s.", show.Short(p.Lambda), show.Short(p.Rho))
		length := fmt.Sprintf("We make %s of %s ticks (%s). Each run has its own random numbers.",
			show.Many(len(p.Counts), "run"), show.Count(p.Ticks), queues.Duration(p.Seconds()))
		r.paragraph("The queue is "+subject(p.Model)+".", load, length)
		r.defineTerms(points[i : i+1])
		r.table(show.Runs(p), "%s at ρ = %s, run by run.", p.Name, show.Short(p.Rho))
		r.document.Add(show.Verdict(p, r.lab.Plan)...)
		r.explainRun(p)
	}
}

// explainRun works through the first run, and checks the means against theory.
func (r *Report) explainRun(p *study.Point) {
	if p.Counts[0].Departed > 0 {
		r.paragraph(firstRun(p))
		r.checkAgainstTheory(p)
	}
}

// firstRun works the metrics of run 1 out from its counters.
func firstRun(p *study.Point) string {
	c, ticks := p.Counts[0], show.In(queues.ET, show.Ticks(p.Length))
	inTicks := func(x float64) string { return show.Count(int64(math.Round(x / c.PerSecond / p.Tick))) }
	present := fmt.Sprintf("The number of packets present, summed over its %s ticks, came to %s, so E[N] = %s.",
		show.Count(p.Ticks), inTicks(c.Present), show.Digits(c.Value(queues.EN), 5))
	sojourns := fmt.Sprintf("The sojourns of its %s departed packets came to %s ticks, so E[T] = %s ticks.",
		show.Count(c.Departed), inTicks(c.Sojourn), ticks.Cell(c.Value(queues.ET), 5))
	idle := ""
	if p.Servers == 1 {
		idle = fmt.Sprintf("The server was idle on %s ticks, so P_IDLE = %s.",
			inTicks(c.Idle), show.Digits(c.Value(queues.PIdle), 5))
	}
	return sentences("Here is how run 1 gives its results.", present, sojourns, idle)
}

// formulasForEN is the Pollaczek-Khinchine formula, for the queues where it is short.
var formulasForEN = map[string]string{"M/D/1": "ρ(1 − ρ/2)/(1 − ρ) = ", "M/M/1": "ρ/(1 − ρ) = "}

// checkAgainstTheory sets the means beside the exact values, and beside Little's law.
func (r *Report) checkAgainstTheory(p *study.Point) {
	en, et := p.Of(queues.EN), p.Of(queues.ET)
	if math.IsNaN(en.Exact) || math.IsInf(en.Exact, 0) {
		return
	}
	exact := fmt.Sprintf("Theory gives E[N] = %s and E[T] = %s ticks. The means differ from these by %s and %s.",
		formulasForEN[p.Name]+show.Short(en.Exact), show.Short(et.Exact/p.Tick),
		show.Difference(en), show.Difference(et))
	rate := "λ"
	if p.CanLose {
		rate = "λ(1 − P_LOSS)"
	}
	little := fmt.Sprintf("Little's law is a second check: %s × E[T] = %s, and the measured E[N] is %s.",
		rate, show.Digits(p.Lambda*(1-p.Of(queues.PLoss).Mean)*et.Mean, 5), show.Digits(en.Mean, 5))
	r.paragraph(exact, little)
}
