package lab

import (
	"fmt"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// pair is the points of two sweeps at the same place on their axis.
type pair struct {
	this, other *study.Point
}

func pairs(s, other show.Sweep) (both []pair) {
	for _, p := range s.Curves()[0].Points {
		samePlace := func(o study.Point) bool { return s.X().Of(o.Model) == s.X().Of(p.Model) }
		if i := slices.IndexFunc(other.Points, samePlace); i >= 0 {
			both = append(both, pair{p, &other.Points[i]})
		}
	}
	return both
}

func (p pair) ratio(m queues.Metric) float64 {
	return p.this.Of(m).Shown().Mean / p.other.Of(m).Shown().Mean
}

func (p pair) exactRatio(m queues.Metric) float64 { return p.this.Of(m).Exact / p.other.Of(m).Exact }

func meanRatio(both []pair, m queues.Metric) (mean float64) {
	for _, p := range both {
		mean += p.ratio(m) / float64(len(both))
	}
	return mean
}

// onlySlower reports whether the two sweeps are one queue on two time scales.
func onlySlower(both []pair) bool {
	const rounding = 1e-9 // between two exact values that are equal on paper
	return !slices.ContainsFunc(both, func(p pair) bool {
		otherQueue := p.this.Name != p.other.Name || p.this.Rho != p.other.Rho
		return otherQueue || !p.this.SteadyState || math.Abs(p.exactRatio(queues.EN)-1) > rounding
	})
}

func (r *Report) ratios(s show.Sweep, both []pair, number int) {
	if len(both) == 0 {
		return
	}
	r.document.Add(doc.Heading{Level: 3, Text: fmt.Sprintf("The relation to question %d", number)})
	metrics := []queues.Metric{queues.EN, queues.ENq, queues.ET, queues.PIdle}
	t := doc.Table{Header: []string{s.X().String()}, Keys: 1, Group: 2, Summary: 1}
	last := []string{"mean"}
	for _, m := range metrics {
		t.Header = append(t.Header, m.String()+"\nratio", "exact")
		last = append(last, show.Digits(meanRatio(both, m), 4), "")
	}
	for _, p := range both {
		row := []string{show.Short(s.X().Of(p.this.Model))}
		for _, m := range metrics {
			row = append(row, show.Digits(p.ratio(m), 4), show.Digits(p.exactRatio(m), 4))
		}
		t.Rows = append(t.Rows, row)
	}
	t.Rows = append(t.Rows, last)
	r.table(t, "This question's results divided by those of question %d.", number)

	measured := fmt.Sprintf("On average the measured ratio is %s for E[N], %s for E[Nq] and %s for E[T].",
		last[1], last[3], last[5])
	r.paragraph(measured, timeScales(both))
}

// timeScales explains the ratios, if the two sweeps are one queue on two time scales.
func timeScales(both []pair) string {
	if !onlySlower(both) {
		return ""
	}
	here, there := both[0].this.Model.Service.Mean(), both[0].other.Model.Service.Mean()
	factor := show.Short(here / there)
	return sentences(
		"In theory the number of packets in the buffer is the same in both cases, "+
			"with the one in service (E[N]) or without it (E[Nq]).",
		fmt.Sprintf("E[T] is %s times as long, the ratio of the service times (%s to %s).",
			factor, queues.Duration(here), queues.Duration(there)),
		"At the same ρ the two queues differ only in their scale of time.",
		"Each service time and each gap between arrivals is multiplied by that factor.",
		"So the delays change, but the numbers of packets do not.",
		"Little's law, E[T] = E[N]/λ, says the same, since λ is divided by "+factor+".")
}
