package show

import (
	"math"
	"slices"
	"testing"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/chart"
	"queuelab/report/internal/testpoint"
)

func marks(t *testing.T, series chart.Series, want ...chart.Point) {
	t.Helper()
	near := func(a, b chart.Point) bool {
		return math.Abs(a.X-b.X)+math.Abs(a.Y-b.Y)+math.Abs(a.HalfWidth-b.HalfWidth) < 1e-4 && a.Ringed == b.Ringed
	}
	if !slices.EqualFunc(series.Points, want, near) {
		t.Errorf("the markers are %v, want %v", series.Points, want)
	}
}

func TestThePlotOfTickErrorsIsTicksMinusEvents(t *testing.T) {
	panels := Comparison{Comparison: testpoint.Comparison(1, 2)}.Figure([]queues.Metric{queues.EN, queues.ET}).Panels
	marks(t, panels[0].Series[0],
		chart.Point{X: 1, Y: 1.5, HalfWidth: testpoint.StudentsT / 2},
		chart.Point{X: 2, Y: 3, HalfWidth: testpoint.StudentsT})
	marks(t, panels[1].Series[0], chart.Point{X: 1, Y: -0.25}, chart.Point{X: 2, Y: -0.5})
	if p := panels[1]; p.X.Label != "Tick (ms, log scale)" || p.Y.Label != "Error in E[T] (ms)" {
		t.Errorf("the axes are %v and %v", p.X, p.Y)
	}
}

func TestWithOneTickEachEngineHasItsOwnCurve(t *testing.T) {
	series := Comparison{Comparison: testpoint.Comparison(1)}.Figure([]queues.Metric{queues.EN}).Panels[0].Series
	ticks, events := series[0], series[1]
	if ticks.Label != "tick " || ticks.Points[0].Y != 3.5 || events.Label != "event " || events.Points[0].Y != 2 {
		t.Errorf("%+v", series)
	}
}

func TestACurveRunsInOrderAndInTheUnitOfItsAxis(t *testing.T) {
	s := Sweep{[]study.Point{testpoint.Queue(1.2), testpoint.Queue(0.8)}, []request.Axis{request.Rho}}
	panel := s.Figure(s.Curves(), []queues.Metric{queues.ET}).Panels[0]
	marks(t, panel.Series[0],
		chart.Point{X: 0.8, Y: 5, HalfWidth: testpoint.StudentsT},
		chart.Point{X: 1.2, Y: 5, HalfWidth: testpoint.StudentsT})
	if start := panel.Series[0].Line[0]; panel.Y.Label != "E[T] (ms)" || start != (chart.Point{X: 0.8, Y: 4}) {
		t.Errorf("%s starts at %v", panel.Y.Label, start)
	}
}

func TestTheExactCurveFollowsTheFormulaBetweenThePoints(t *testing.T) {
	s := Sweep{[]study.Point{testpoint.Queue(0.2), testpoint.Queue(0.9)}, []request.Axis{request.Rho}}
	for i := range s.Points {
		s.Points[i].Model.Capacity = queues.Unlimited
	}
	line := s.Figure(s.Curves(), []queues.Metric{queues.EN}).Panels[0].Series[0].Line
	if len(line) < 20 {
		t.Fatalf("a curve of %d points", len(line))
	}
	for _, p := range line[1 : len(line)-1] {
		if want := p.X * (1 - p.X/2) / (1 - p.X); math.Abs(p.Y/want-1) > 1e-9 {
			t.Errorf("E[N] = %v at ρ = %v, but M/D/1 has %v", p.Y, p.X, want)
		}
	}
}

func TestASampledLossIsRingedOnALogScale(t *testing.T) {
	s := Sweep{[]study.Point{testpoint.Queue(0.5), testpoint.Queue(1.2)}, []request.Axis{request.Rho}}
	if panels := s.Figure(s.Curves(), []queues.Metric{queues.PLoss}).Panels; len(panels) != 1 || panels[0].Y.Log {
		t.Errorf("equal losses need no log scale: %+v", panels)
	}
	s.Points[0].Estimates[3].Sampled = &study.Sampled{Estimate: study.Estimate{Mean: 1e-9}}
	panels := s.Figure(s.Curves(), []queues.Metric{queues.PLoss}).Panels
	if len(panels) != 2 || panels[0].Y.Log || !panels[1].Y.Log {
		t.Fatalf("want a linear panel and a logarithmic one: %+v", panels)
	}
	series := panels[1].Series[0]
	if series.Points[0] != (chart.Point{X: 0.5, Y: 1e-9, Ringed: true}) || series.Points[1].Ringed ||
		!slices.Equal(series.Faint, []chart.Point{{X: 0.5, Y: 0.125}}) {
		t.Errorf("%+v", series)
	}
}
