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
		r.say("The queue is %s. At λ = %s packets/s its load is ρ = %s. It has %s of %s ticks (%s), and each run has random numbers of its own.",
			subject(p.Model), show.Short(p.Lambda), show.Short(p.Rho), show.Many(len(p.Counts), "run"), show.Count(p.Ticks), queues.Duration(p.Seconds()))
		r.table(show.Runs(p), "%s at ρ = %s, run by run.", p.Name, show.Short(p.Rho))
		r.document.Add(show.Verdict(p, r.lab.Plan)...)
		r.explainRun(p)
		r.explainSampling(points[i : i+1])
	}
}

// explainRun works through the first run, and checks the means against theory.
func (r *Report) explainRun(p *study.Point) {
	c, ticks := p.Counts[0], show.In(queues.ET, show.Ticks(p.Length))
	inTicks := func(x float64) string { return show.Count(int64(math.Round(x / c.PerSecond / p.Tick))) }
	if c.Departed == 0 {
		return
	}
	idle := ""
	if p.Servers == 1 {
		idle = fmt.Sprintf(" The server was idle on %s ticks, so P_IDLE = %s.", inTicks(c.Idle), show.Digits(c.Value(queues.PIdle), 5))
	}
	r.say("Take run 1. The number of packets present, summed over its %s ticks, came to %s, so E[N] = %s. "+
		"The sojourns of its %s departed packets came to %s ticks, so E[T] = %s ticks.%s",
		show.Count(p.Ticks), inTicks(c.Present), show.Digits(c.Value(queues.EN), 5),
		show.Count(c.Departed), inTicks(c.Sojourn), ticks.Cell(c.Value(queues.ET), 5), idle)

	en, et := p.Of(queues.EN), p.Of(queues.ET)
	if math.IsNaN(en.Exact) || math.IsInf(en.Exact, 0) {
		return
	}
	formula := map[string]string{"M/D/1": "ρ(1 − ρ/2)/(1 − ρ) = ", "M/M/1": "ρ/(1 − ρ) = "}[p.Name]
	rate := "λ"
	if p.CanLose {
		rate = "λ(1 − P_LOSS)"
	}
	r.say("Theory gives E[N] = %s%s and E[T] = %s ticks, and the means differ from these by %s and %s. "+
		"Little's law is a second check: %s × E[T] = %s, beside the measured E[N] = %s.",
		formula, show.Short(en.Exact), show.Short(et.Exact/p.Tick), show.Difference(en), show.Difference(et),
		rate, show.Digits(p.Lambda*(1-p.Of(queues.PLoss).Mean)*et.Mean, 5), show.Digits(en.Mean, 5))
}
