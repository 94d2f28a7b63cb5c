package show

import (
	"fmt"
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/report/internal/chart"
)

// HistogramFigure has, for each distribution, the histogram and the distribution function of its draws.
func HistogramFigure(histograms []random.Histogram) chart.Figure {
	f := chart.Figure{
		Title: "The generator: " + Many(histograms[0].Draws, "draw") + " of each distribution",
		Key:   "Left: the histogram. Right: the share of the values that are at most x.",
	}
	for i, h := range histograms {
		unit := queues.UnitFor(h.From + h.Width*float64(len(h.Sample)))
		x := chart.Axis{Label: fmt.Sprintf("x from %v (%s)", h.Of, unit.Name)}
		if i == 0 {
			unit, x.Label = queues.Unit{Seconds: 1}, "x from U(0,1)"
		}
		at := func(bin float64) float64 { return (h.From + bin*h.Width) / unit.Seconds }
		bars, middles := []chart.Point{{X: at(0)}}, []chart.Point{}
		var shares, exact []chart.Point
		for bin, upTo := range h.Sample {
			shares = append(shares, chart.Point{X: at(float64(bin)), Y: upTo})
			if h.Exact != nil {
				exact = append(exact, chart.Point{X: at(float64(bin)), Y: h.Exact[bin]})
			}
			if bin == 0 {
				continue
			}
			left, right, height := at(float64(bin-1)), at(float64(bin)), upTo-h.Sample[bin-1]
			bars = append(bars, chart.Point{X: left, Y: height}, chart.Point{X: right, Y: height}, chart.Point{X: right})
			if h.Exact != nil {
				middles = append(middles, chart.Point{X: (left + right) / 2, Y: h.Exact[bin] - h.Exact[bin-1]})
			}
		}
		f.Panels = append(f.Panels,
			chart.Panel{X: x, Y: chart.Axis{Label: "share in the bin"}, Series: []chart.Series{
				{Label: "sample", Line: bars}, {Label: "exact", Line: middles},
			}},
			chart.Panel{X: x, Y: chart.Axis{Label: "P(X ≤ x)"}, Series: []chart.Series{
				{Label: "sample", Points: shares}, {Label: "exact", Line: exact},
			}})
	}
	return f
}

// OccupancyFigure draws P(N = n) with a curve for each point, on a linear and on a logarithmic scale.
func OccupancyFigure(title string, points []study.Point, label func(*study.Point) string) chart.Figure {
	const mostMarkers = 60 // that one panel has room for
	var all []chart.Series
	for i := range points {
		p, series := &points[i], chart.Series{Label: label(&points[i])}
		if len(p.Occupancy) > 0 {
			first, last := likelyStates(p)
			for n := first; n <= last; n++ {
				e := p.Occupancy[n]
				series.Line = append(series.Line, chart.Point{X: float64(n), Y: e.Exact})
				if (n-first)%((last-first)/mostMarkers+1) == 0 && !math.IsNaN(e.Mean) {
					series.Points = append(series.Points, chart.Point{X: float64(n), Y: e.Mean, HalfWidth: e.HalfWidth})
				}
			}
		}
		all = append(all, series)
	}
	f := chart.Figure{Title: title, Key: "Markers: simulated shares of the time, with 95% intervals. Lines: exact values."}
	if points[0].Counts == nil {
		f.Key = "Exact values."
	}
	x := chart.Axis{Label: "n (packets in the system)"}
	f.Panels = []chart.Panel{
		{X: x, Y: chart.Axis{Label: "P(N = n)"}, Series: all},
		{X: x, Y: chart.Axis{Label: "P(N = n) (log scale)", Log: true}, Series: all},
	}
	return f
}
