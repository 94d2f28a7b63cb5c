package lab

import (
	"fmt"
	"slices"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/queues/theory"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

func (r *Report) curves(q request.Question) {
	a := r.answers[q.Number]
	s := show.Sweep{Points: a.Points, Axes: q.Swept}
	r.paragraph(describeQueue(s), describeLoads(s), "All the points use the same random numbers.",
		"That makes the curves smooth, but their small errors tend to have the same sign.")
	r.defineTerms(s.Points)
	if slices.Contains(s.Metrics(), queues.PLoss) {
		r.explainLoss(s)
	}
	var other show.Sweep
	if q.Overlay != nil {
		other = show.Sweep{Points: r.answers[q.Overlay.Number].Points, Axes: q.Swept}
	}
	r.graphs(q, s, other)

	r.tabulate(s)
	r.document.Add(show.Verdicts(withoutLossWarnings(s.Points), r.lab.Plan, s.Label)...)
	r.noteNoLoss(s.Points)
	r.tabulateWaiting(s)
	if q.Overlay != nil {
		r.ratios(s, pairs(s, other), q.Overlay.Number)
	}
	if len(a.Extra) > 0 {
		r.extra(a.Extra)
	}
}

// describeQueue says what the queue is, and what varies. The command grade reads this sentence.
func describeQueue(s show.Sweep) string {
	first := &s.Points[0]
	varied := []string{}
	for _, axis := range s.Axes {
		varied = append(varied, axis.String()+" = "+show.Values(s.Points, axis))
	}
	intro := "The queue is " + strings.Replace(subject(first.Model), first.Name, show.Family(s.Points), 1)
	if slices.ContainsFunc(s.Axes, setsService) {
		intro = "The queue is " + show.Family(s.Points)
	}
	if len(varied) > 0 {
		intro += ", at " + strings.Join(varied, " and ")
	}
	return intro + "."
}

// describeLoads says how ρ was turned into λ.
func describeLoads(s show.Sweep) string {
	if first := &s.Points[0]; s.X() != request.Rho || first.Model.Link.C == 0 || first.Servers != 1 {
		return ""
	}
	return "Each load is set through λ = ρC/L, which gives " + show.Values(s.Points, request.Lambda) + " packets/s."
}

// graphs draws each metric, with a comment, and over another question's curve if one is named.
func (r *Report) graphs(q request.Question, s, other show.Sweep) {
	curves, graphs := s.Curves(), q.Graphs
	if graphs == nil {
		graphs = s.Metrics()
	}
	drawn := curves
	if q.Overlay != nil {
		drawn = []show.Curve{
			{Label: legend(q, s), Points: curves[0].Points},
			{Label: legend(*q.Overlay, other), Points: other.Curves()[0].Points},
		}
	}
	both := show.Sweep{Points: slices.Concat(s.Points, other.Points), Axes: q.Swept}
	for _, m := range graphs {
		column, figure := show.In(m, s.Unit()), both.Figure(drawn, []queues.Metric{m})
		if m.IsTime() { // in the unit of the tables: ticks, as the manual asks
			figure.Panels[0].Rescale(show.TimeUnit(both.Points).Seconds/column.Unit.Seconds, show.AxisLabel(column))
		}
		name := fmt.Sprintf("q%d-%s", q.Number, strings.TrimSuffix(m.Key(), "_seconds"))
		r.figure(doc.Figure{Name: name, Figure: figure, Caption: fmt.Sprintf("%v as a function of %v.", m, s.X())})
		c := commentary{Sweep: s, curves: curves, places: r.places(), Column: column}
		if q.Overlay != nil {
			r.paragraph(c.trend(), c.against(pairs(s, other), q.Overlay.Number), c.agreement())
		} else {
			r.paragraph(c.trend(), c.insight(), c.agreement())
		}
	}
}

func setsService(a request.Axis) bool { return a == request.Mu || a == request.C || a == request.L }

// tabulate gives each curve of a large sweep a table of its own.
func (r *Report) tabulate(s show.Sweep) {
	const caption = "%s: simulated means, each beside its exact value."
	const fewPoints = 20 // that read well in one table
	curves := s.Curves()
	if len(curves) == 1 || len(s.Points) <= fewPoints {
		r.table(s.Table(s.Metrics(), true), caption, show.Family(s.Points))
		return
	}
	for _, curve := range curves {
		part := show.Sweep{Axes: s.Axes[:1]}
		for _, p := range curve.Points {
			part.Points = append(part.Points, *p)
		}
		r.table(part.Table(s.Metrics(), true), caption, show.Family(s.Points)+" with "+curve.Label)
	}
}

func legend(q request.Question, s show.Sweep) string {
	if m := s.Points[0].Model; m.Link.C > 0 && s.X() != request.L {
		return fmt.Sprintf("question %d: %s, L = %s bits", q.Number, show.Family(s.Points), show.Short(m.Link.L))
	}
	return fmt.Sprintf("question %d: %s", q.Number, show.Family(s.Points))
}

// explainLoss works P_LOSS out for the point that lost most.
func (r *Report) explainLoss(s show.Sweep) {
	worst := &s.Points[0]
	for i := range s.Points {
		if s.Points[i].Counts[0].Lost > worst.Counts[0].Lost {
			worst = &s.Points[i]
		}
	}
	example := ""
	if c := worst.Counts[0]; c.Lost > 0 {
		example = fmt.Sprintf("For example, in run 1 at %s, %s of %s packets found the buffer full, so P_LOSS = %s.",
			s.Label(worst), show.Count(c.Lost), show.Count(c.Arrived), show.Digits(c.Value(queues.PLoss), 4))
	}
	r.paragraph("P_LOSS is the number of packets dropped, divided by the number that arrived.", example)
}

// withoutLossWarnings leaves out the warnings that noteNoLoss puts in one line.
func withoutLossWarnings(points []study.Point) []study.Point {
	aboutNoLoss := func(w study.Warning) bool { return w.Topic == study.NoLoss }
	points = slices.Clone(points)
	for i := range points {
		points[i].Warnings = slices.DeleteFunc(slices.Clone(points[i].Warnings), aboutNoLoss)
	}
	return points
}

func warns(p study.Point, topic study.Topic) bool {
	return slices.ContainsFunc(p.Warnings, func(w study.Warning) bool { return w.Topic == topic })
}

func (r *Report) noteNoLoss(points []study.Point) {
	var arrivals []int64
	for i := range points {
		if total := points[i].Total(); warns(points[i], study.NoLoss) {
			arrivals = append(arrivals, total.Arrived)
		}
	}
	if arrivals != nil {
		r.document.Add(doc.Note(fmt.Sprintf("No loss was seen at %s, in %s or more packets each, "+
			"so these runs cannot measure P_LOSS there.",
			show.Many(len(arrivals), "point"), show.Count(slices.Min(arrivals)))))
	}
}

// extra reports the points that a question asks about beyond its graphs.
func (r *Report) extra(points []study.Point) {
	s := show.Sweep{Points: points, Axes: []request.Axis{request.Rho, r.kAxis()}}
	r.document.Add(doc.Heading{Level: 3, Text: "What happens at ρ = " + show.Values(points, request.Rho)})
	r.defineTerms(points)
	r.table(s.Table(s.Metrics(), true), "%s beyond the graphs.", show.Family(points))
	r.document.Add(show.Verdicts(points, r.lab.Plan, s.Label)...)
	for i := range points {
		if p := &points[i]; p.Rho > 1 && p.CanLose && !warns(*p, study.TooShort) {
			r.paragraph(lossInOverload(p, s.Label(p)), delayInOverload(p, s.Unit()))
		}
	}
}

// lossInOverload sets P_LOSS beside 1 − 1/ρ, the share that the link cannot carry.
func lossInOverload(p *study.Point, place string) string {
	loss := fmt.Sprintf("At %s, P_LOSS = %s.", place, show.Digits(p.Of(queues.PLoss).Mean, 5))
	cause := fmt.Sprintf("Each second %s packets arrive, and the link can send at most %s. "+
		"The rest must be dropped, however large the buffer is. Their share is 1 − 1/ρ = %s.",
		show.Short(p.Lambda), show.Short(p.Lambda/p.Rho), show.Short(theory.LeastLoss(p.Rho)))
	idle := show.Value(p, queues.PIdle, func(x float64) string { return show.Digits(x, 3) })
	return sentences(loss, cause,
		"More than that is lost only if the server is sometimes idle, and here P_IDLE is "+idle+".")
}

func delayInOverload(p *study.Point, unit queues.Unit) string {
	held := fmt.Sprintf("On average the system holds %s of the %v packets that fit, and E[Nq] = %s of them wait.",
		show.Digits(p.Of(queues.EN).Mean, 3), p.Capacity, show.Digits(p.Of(queues.ENq).Mean, 3))
	sojourn := p.Of(queues.ET).Mean
	stay := fmt.Sprintf("So a packet that gets in stays %s, or %s service times.",
		show.In(queues.ET, unit).Words(sojourn), show.Digits(sojourn/p.Model.Service.Mean(), 3))
	return sentences(held, stay)
}
