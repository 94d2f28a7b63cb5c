package show

import (
	"fmt"
	"math"
	"slices"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/cells"
	"queuelab/queues/study"
	"queuelab/report/internal/chart"
)

// Figure draws the headline metrics along the first axis.
func (s Cells) Figure() chart.Figure {
	x := func(p *study.Point) float64 { return s.Axes[0].Of(cellModel(p)) }
	curves := curvesOf(s.Points, func(p *study.Point) string { return cellLabel(p, s.Axes[1:]) }, x)
	key := "Markers: simulated means with 95% intervals. Lines: " + s.lineWords() + "."
	f := chart.Figure{Title: s.title(), Key: key}
	if slices.ContainsFunc(s.Points, func(p study.Point) bool { return math.IsInf(x(&p), 1) }) {
		f.Note = "Unlimited channels are left out."
	}
	lines := make([][]exactPoint, len(curves))
	for i, curve := range curves {
		lines[i] = s.line(curve)
	}

	metrics, _ := s.headline()
	for _, m := range metrics {
		panel := chart.Panel{X: chart.Axis{Label: s.Axes[0].Label()}, Y: chart.Axis{Label: cellAxisLabels[m]}}
		if seen := extentOf(curves, m); m.IsProbability() && seen.most > 100*seen.least && !seen.zeros {
			panel.Y = chart.Axis{Label: panel.Y.Label + ", log scale", Log: true}
		}
		for i, curve := range curves {
			panel.Series = append(panel.Series, seriesOf(curve, x, lines[i], In(m, queues.Unit{})))
		}
		f.Panels = append(f.Panels, panel)
	}
	return f
}

var cellAxisLabels = map[queues.Metric]string{
	queues.PBlock: "P_BLOCK (of new calls)", queues.PDrop: "P_DROP (of admitted calls)",
	queues.HandoversPerCall: "Handovers per call", queues.BusyChannels: "Busy channels in a cell",
}

func (s Cells) lineWords() string {
	if slices.ContainsFunc(s.Points, func(p study.Point) bool { return p.Approximation != nil }) {
		return "the fixed-point approximation"
	}
	return "exact values"
}

// title names the grid and the parameters that stay the same.
func (s Cells) title() string {
	first := &s.Points[0]
	fixed := slices.DeleteFunc([]request.CellAxis{request.CallRate, request.Speed, request.Channels, request.Guard},
		func(a request.CellAxis) bool { return slices.Contains(s.Axes, a) })
	title := gridWords(cellModel(first).Grid)
	if len(fixed) > 0 {
		title += ", " + cellLabel(first, fixed)
	}
	if g := cellModel(first).GaussMarkov; g != nil {
		title += ", α = " + Short(g.Alpha)
	}
	return title
}

// line passes through the exact or approximate value of each point. Along λ or the
// speed it has values between them too, and so bends as the formula does.
func (s Cells) line(c Curve) (line []exactPoint) {
	add := func(m cells.Model) {
		values, approximate := m.Solve()
		if approximate != nil {
			values = approximate
		}
		line = append(line, exactPoint{s.Axes[0].Of(m), values})
	}
	const samples = 80
	steps := max(1, samples/len(c.Points))
	if s.Axes[0] == request.Channels || s.Axes[0] == request.Guard {
		steps = 1
	}
	for i, p := range c.Points {
		for step := 1; i > 0 && step < steps; step++ {
			add(between(cellModel(c.Points[i-1]), cellModel(p), float64(step)/float64(steps)))
		}
		add(cellModel(p))
	}
	return line
}

// between is the model that lies a share of the way from one to the next.
func between(m, next cells.Model, share float64) cells.Model {
	m.Lambda += share * (next.Lambda - m.Lambda)
	m.Speed += share * (next.Speed - m.Speed)
	if m.GaussMarkov != nil {
		m.GaussMarkov = new(*m.GaussMarkov)
		m.GaussMarkov.SpeedSD += share * (next.GaussMarkov.SpeedSD - m.GaussMarkov.SpeedSD)
	}
	return m
}

// Map draws the grid of the one point, with the paths of some callers.
func (s Cells) Map(sketch cells.Sketch) chart.Map {
	m := cellModel(&s.Points[0])
	drawn := chart.Map{
		Title: gridWords(m.Grid), Note: "Callers: " + s.motion(), Outlines: sketch.Outlines,
		Key: fmt.Sprintf("%s for %s each. Dots: starts. Rings: handovers. Opposite borders are joined.",
			Many(len(sketch.Paths), "caller"), queues.Duration(sketch.Seconds)),
	}
	if !m.Moves() {
		drawn.Key = "Dots: " + Many(len(sketch.Paths), "caller") + "."
	}
	if g := sketch.Grid; g != m.Grid {
		drawn.Title += fmt.Sprintf(", drawn as %d × %d", g.Columns, g.Rows)
	}
	for _, path := range sketch.Paths {
		drawn.Tracks = append(drawn.Tracks, chart.Track{Pieces: path.Pieces, Marks: path.Handovers})
	}
	return drawn
}
