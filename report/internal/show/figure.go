package show

import (
	"cmp"
	"math"
	"slices"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/chart"
)

// Curve is the points of a sweep that differ only along its first axis, in the
// order of that axis.
type Curve struct {
	Label  string
	Points []*study.Point
}

// X is the axis along which the curves run.
func (s Sweep) X() request.Axis { return s.keys()[0] }

// Curves groups the points by the other keys, and by their part of a scenario.
func (s Sweep) Curves() []Curve {
	x := s.x()
	others := slices.DeleteFunc(s.columns(), func(k key) bool { return k.label == x.label })
	hasParts := slices.ContainsFunc(s.Points, func(p study.Point) bool { return partOf(&p) != partOf(&s.Points[0]) })
	return curvesOf(s.Points, func(p *study.Point) string {
		if hasParts {
			return joined(partOf(p), labelOf(p, others))
		}
		return labelOf(p, others)
	}, x.number)
}

// curvesOf makes a curve of the points that have the same label.
func curvesOf(points []study.Point, label func(*study.Point) string, x func(*study.Point) float64) (curves []Curve) {
	for i := range points {
		name := label(&points[i])
		at := slices.IndexFunc(curves, func(c Curve) bool { return c.Label == name })
		if at < 0 {
			at, curves = len(curves), append(curves, Curve{Label: name})
		}
		curves[at].Points = append(curves[at].Points, &points[i])
	}
	for _, c := range curves {
		slices.SortStableFunc(c.Points, func(a, b *study.Point) int { return cmp.Compare(x(a), x(b)) })
	}
	return curves
}

// Figure has a panel for each metric. P_LOSS is logarithmic if it spans more
// than two decades, and so is a P_IDLE that was sampled. On its own such a
// metric is drawn both ways.
func (s Sweep) Figure(curves []Curve, metrics []queues.Metric) chart.Figure {
	f := chart.Figure{Title: s.title(), Key: "Markers: simulated means with 95% intervals. Lines: exact values."}
	detail := slices.ContainsFunc(metrics, func(m queues.Metric) bool { return m.Quantile() > 0 })
	exact := make([][]exactPoint, len(curves))
	for i, c := range curves {
		exact[i] = s.exactCurve(c, detail)
	}
	x, anySampled, zerosLeftOut := s.x(), false, false
	for _, m := range metrics {
		c := In(m, TimeUnit(s.Points)).per(s.Points[0].Per)
		panel := chart.Panel{X: chart.Axis{Label: x.label}, Y: chart.Axis{Label: AxisLabel(c)}}
		for i, curve := range curves {
			panel.Series = append(panel.Series, seriesOf(curve, x.number, exact[i], c))
		}
		seen := extentOf(curves, m)
		anySampled = anySampled || seen.sampled
		if seen.needsLogScale(m) {
			if len(metrics) == 1 {
				f.Panels = append(f.Panels, panel)
			}
			panel.Y = chart.Axis{Label: m.String() + " (fraction, log scale)", Log: true}
			if m == queues.Lost {
				panel.Y.Label = AxisLabel(c) + " (log scale)"
			}
			zerosLeftOut = zerosLeftOut || seen.zeros
		}
		f.Panels = append(f.Panels, panel)
	}
	if zerosLeftOut {
		f.Key += " The log scale leaves out zeros."
	}
	if anySampled {
		f.Note = "Ringed: measured by importance sampling. " +
			"On a log scale, a grey bar is what the runs counted, if anything."
	}
	if s.Points[0].Counts == nil {
		f.Key = "Exact values."
	}
	if slices.ContainsFunc(s.Points, func(p study.Point) bool { return math.IsInf(x.number(&p), 1) }) {
		f.Key += " " + x.name + " = ∞ is left out."
	}
	return f
}

func seriesOf(curve Curve, xOf func(*study.Point) float64, exact []exactPoint, c Column) chart.Series {
	series := chart.Series{Label: curve.Label}
	for _, p := range curve.Points {
		if p.Counts == nil {
			continue
		}
		e, x := p.Of(c.Metric), xOf(p)
		series.Points = append(series.Points, chart.Point{
			X: x, Y: e.Shown().Mean / c.Unit.Seconds, HalfWidth: e.Shown().HalfWidth / c.Unit.Seconds,
			Ringed: e.Sampled != nil,
		})
		if e.Sampled != nil && e.Mean > 0 {
			series.Faint = append(series.Faint, chart.Point{X: x, Y: e.Mean})
		}
	}
	for _, point := range exact {
		series.Line = append(series.Line, chart.Point{X: point.x, Y: point.Get(c.Metric) / c.Unit.Seconds})
	}
	return series
}

// extent is what decides a metric's axis.
type extent struct {
	least, most    float64 // of the values above 0
	zeros, sampled bool
}

// needsLogScale reports whether a rare metric spans so much that a linear axis would hide its small values.
func (e extent) needsLogScale(m queues.Metric) bool {
	const twoDecades = 100
	canBeRare := m == queues.PLoss || m == queues.PAbandon || m == queues.Lost || e.sampled
	return canBeRare && e.most > twoDecades*e.least
}

func extentOf(curves []Curve, m queues.Metric) extent {
	seen := extent{least: math.Inf(1)}
	for _, curve := range curves {
		for _, p := range curve.Points {
			e := p.Of(m)
			for _, y := range []float64{e.Shown().Mean, e.Exact} {
				if y > 0 {
					seen.least, seen.most = min(seen.least, y), max(seen.most, y)
				}
			}
			seen.zeros = seen.zeros || e.Shown().Mean == 0
			seen.sampled = seen.sampled || e.Sampled != nil
		}
	}
	return seen
}

// AxisLabel is a metric with its unit.
func AxisLabel(c Column) string {
	switch {
	case c.Metric.IsTime():
		return c.Name()
	case c.Metric.IsProbability():
		return c.Name() + " (fraction)"
	case c.Metric == queues.Lost:
		return "Packets lost in a run"
	case c.Metric == queues.Throughput:
		return c.Metric.String() + " (" + rateOf("packets", c.period) + ")"
	}
	return c.Name() + " (packets)"
}

var unitsInTitle = map[request.Axis]string{request.L: " bits", request.C: " bit/s"}

func isRate(axis request.Axis) bool { return axis == request.Lambda || axis == request.Mu }

// inPeriod is the value of an axis. A rate of packets is that for the period.
func inPeriod(axis request.Axis, m queues.Model, per queues.Unit) float64 {
	if isRate(axis) && per.Seconds != 0 {
		return queues.Tidy(axis.Of(m) * per.Seconds)
	}
	return axis.Of(m)
}

func (s Sweep) title() string {
	if s.variant() != nil {
		return s.variedTitle()
	}
	return s.queueTitle()
}

// queueTitle names the family and the parameters that stay the same.
func (s Sweep) queueTitle() string {
	m := s.Points[0].Model
	fixed := []request.Axis{request.L, request.C}
	if m.Link.C == 0 {
		fixed = []request.Axis{request.Mu}
	}
	fixed = append(fixed, request.Rho, request.Lambda)
	title := Family(s.Points)
	for _, axis := range fixed {
		if value := Short(axis.Of(m)); Values(s.Points, axis) == value {
			unit := unitsInTitle[axis]
			if per := s.Points[0].Per; isRate(axis) {
				value, unit = Short(inPeriod(axis, m, per)), rateOf("", per)
			}
			title += ", " + axis.String() + " = " + value + unit
		}
	}
	return title + waitingInTitle(m)
}

type exactPoint struct {
	x float64
	queues.Values
}

// exactCurve passes through the exact value of each point. Along an axis that is
// not a count it has values between them too, and so bends as the formula does.
func (s Sweep) exactCurve(c Curve, detail bool) (curve []exactPoint) {
	const samples = 80 // along the whole curve, which is enough for it to look smooth
	along, steps := s.x(), max(1, samples/len(c.Points))
	if !along.isSmooth {
		steps = 1
	}
	for i, p := range c.Points {
		x, known := along.number(p), queues.Values{queues.Lost: p.Of(queues.Lost).Exact}
		for _, m := range p.Metrics {
			known[m] = p.Of(m).Exact
		}
		curve = append(curve, exactPoint{x, known})
		if i+1 == len(c.Points) || !p.SteadyState || !c.Points[i+1].SteadyState {
			continue
		}
		next := c.Points[i+1]
		for step := 1; step < steps; step++ {
			share := float64(step) / float64(steps)
			values := study.ExactBetween(p, next, share, detail)
			curve = append(curve, exactPoint{study.Between(x, along.number(next), share), values})
		}
	}
	return curve
}
