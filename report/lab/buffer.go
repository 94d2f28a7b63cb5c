package lab

import (
	"slices"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// The manual speaks of packets "in the buffer" and of K as "the size of the
// buffer", and does not say whether the packet in service is one of them. So the
// report gives the mean both ways, as E[N] and E[Nq], and says how it reads K.

// defineTerms says what the results of the points mean, unless an earlier question has said it.
func (r *Report) defineTerms(points []study.Point) {
	var metrics, k string
	if !r.metricsDefined {
		r.metricsDefined = true
		metrics = "E[N] counts the packet in service, and E[Nq] only the packets that wait. " +
			"E[T] is the mean over the packets that left. Probabilities are fractions, not percentages."
	}
	if !r.kDefined && slices.ContainsFunc(points, func(p study.Point) bool { return p.CanLose }) {
		r.kDefined = true
		k = r.meaningOfK()
	}
	r.paragraph(metrics, k, r.mentionSampling(points))
}

func (r *Report) meaningOfK() string {
	if !r.lab.KExcludesService {
		return "K counts the packet in service."
	}
	return "K counts only the packets that wait, so the system holds up to " + r.places() + ". " +
		"That sum is the last number in a queue's name, and the K of the JSON and CSV files."
}

// kAxis shows K as it was given.
func (r *Report) kAxis() request.Axis {
	if r.lab.KExcludesService {
		return request.Room
	}
	return request.K
}

// places is the most packets that the system holds, in terms of K.
func (r *Report) places() string {
	hasServers := func(s queues.Setup) bool { return s.Model.Finite() && s.Model.Servers > 1 }
	switch {
	case !r.lab.KExcludesService:
		return "K"
	case slices.ContainsFunc(r.lab.Job().Setups, hasServers):
		return "K + c"
	}
	return "K + 1"
}

func differOnlyInK(axes []request.Axis) bool {
	return !slices.ContainsFunc(axes, func(a request.Axis) bool { return a != request.K && a != request.Room })
}

// tabulateWaiting gives E[Nq] a table of its own, since a sweep's table is
// already as wide as a terminal.
func (r *Report) tabulateWaiting(s show.Sweep) {
	if !slices.ContainsFunc(s.Points, func(p study.Point) bool { return p.Capacity > p.Servers }) {
		return // no packet can wait
	}
	t := waitingByCurve(s)
	if len(s.Curves()) == 1 {
		t = waitingInHalves(s)
	}
	r.table(t, "%s: E[Nq], the packets that wait in the buffer.", show.Family(s.Points))
}

// waitingByCurve has a row for each x, and a pair of columns for each curve.
func waitingByCurve(s show.Sweep) doc.Table {
	t := doc.Table{Header: []string{s.X().String()}, Keys: 1, Group: 2}
	curves := s.Curves()
	for _, p := range curves[0].Points {
		t.Rows = append(t.Rows, []string{show.Short(s.X().Of(p.Model))})
	}
	for _, curve := range curves {
		t.Header = append(t.Header, "E[Nq]\n"+curve.Label, "exact")
		for i := range t.Rows {
			mean, exact := "", ""
			if i < len(curve.Points) {
				e := curve.Points[i].Of(queues.ENq)
				mean, exact = show.Digits(e.Mean, 4), show.Digits(e.Exact, 4)
			}
			t.Rows[i] = append(t.Rows[i], mean, exact)
		}
	}
	return t
}

// waitingInHalves sets the two halves of one curve side by side, to save lines.
func waitingInHalves(s show.Sweep) doc.Table {
	const fewRows = 5
	t := doc.Table{Header: []string{s.X().String(), "E[Nq]", "95% ±", "exact"}}
	for _, p := range s.Curves()[0].Points {
		e := p.Of(queues.ENq)
		t.Rows = append(t.Rows, []string{
			show.Short(s.X().Of(p.Model)), show.Digits(e.Mean, 4), show.Digits(e.HalfWidth, 2), show.Digits(e.Exact, 4),
		})
	}
	if len(t.Rows) <= fewRows {
		return t
	}
	t.Group = len(t.Header)
	if len(t.Rows)%2 == 1 {
		t.Rows = append(t.Rows, make([]string, t.Group))
	}
	half := len(t.Rows) / 2
	for i, right := range t.Rows[half:] {
		t.Rows[i] = append(t.Rows[i], right...)
	}
	t.Header, t.Rows = slices.Concat(t.Header, t.Header), t.Rows[:half]
	return t
}
