package show

import (
	"fmt"
	"slices"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/cells"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

const fixedPointNote = "No exact values are known here. The values marked approx. are the fixed-point approximation, " +
	"which takes one cell at a time and its handovers as a Poisson process."

// Cells is grids of cells that differ along some axes.
type Cells struct {
	Points []study.Point
	Axes   []request.CellAxis
}

func cellModel(p *study.Point) cells.Model { return p.Cells.(cells.Model) }

// Label names a point by what tells it from the others.
func (s Cells) Label(p *study.Point) string { return cellLabel(p, s.Axes) }

func cellLabel(p *study.Point, axes []request.CellAxis) string {
	var parts []string
	for _, axis := range axes {
		value := Short(axis.Of(cellModel(p))) + " " + axis.Unit()
		parts = append(parts, axis.String()+" = "+strings.TrimSpace(value))
	}
	return strings.Join(parts, ", ")
}

// over writes what a parameter is over the points.
func (s Cells) over(of func(cells.Model) float64) string {
	return values(s.Points, func(p *study.Point) float64 { return of(cellModel(p)) }, Short)
}

// Facts repeats the parameters as they were understood.
func (s Cells) Facts() doc.Facts {
	m := cellModel(&s.Points[0])
	channels := s.over(request.Channels.Of) + " in each cell"
	if guard := s.over(request.Guard.Of); guard != "0" {
		channels += "; kept for handovers: " + guard
	}
	return doc.Facts{
		{"Grid", gridWords(m.Grid) + ", with opposite borders joined"},
		{"Channels", channels},
		{"Calls", fmt.Sprintf("λ = %s calls/min in each cell, lasting %v: A = %s erlangs",
			s.over(request.CallRate.Of), m.Length, s.over(cells.Model.Erlangs))},
		{"Callers", s.motion()},
	}
}

func gridWords(g cells.Grid) string {
	shape := "hexagons"
	if g.Shape == cells.Square {
		shape = "squares"
	}
	return fmt.Sprintf("%d × %d %s of side %s m", g.Columns, g.Rows, shape, Short(g.Side))
}

func (s Cells) motion() string {
	if !slices.ContainsFunc(s.Points, func(p study.Point) bool { return cellModel(&p).Moves() }) {
		return "at rest"
	}
	const kmhInMps = 3.6
	speed := fmt.Sprintf("%s m/s (%s km/h)",
		s.over(request.Speed.Of), s.over(func(m cells.Model) float64 { return kmhInMps * m.Speed }))
	g := cellModel(&s.Points[0]).GaussMarkov
	if g == nil {
		return "straight, at " + speed
	}
	return fmt.Sprintf("Gauss-Markov, α = %s, steps of %s, mean %s; deviations %s m/s and %s rad",
		Short(g.Alpha), queues.Duration(g.Step), speed,
		s.over(func(m cells.Model) float64 { return m.GaussMarkov.SpeedSD }), Short(g.DirectionSD))
}

// metrics are those that can be above 0 at some point.
func (s Cells) metrics() []queues.Metric {
	var all []queues.Metric
	for i := range s.Points {
		all = append(all, s.Points[i].Possible()...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// headline parts the metrics into the two that matter most, and the rest. The two
// are blocking and dropping, and where the model makes one of them 0, the next.
func (s Cells) headline() (first, rest []queues.Metric) {
	for _, m := range s.metrics() {
		if len(first) < 2 && m != queues.PHandoverFail {
			first = append(first, m)
		} else {
			rest = append(rest, m)
		}
	}
	return first, rest
}

// Tables have a row for each point, with each metric beside its exact or approximate value.
func (s Cells) Tables() doc.Document {
	first, rest := s.headline()
	main := s.table(first, true)
	addStability(&main, s.Points)
	if rest == nil {
		addLengths(&main, s.Points, false)
		return doc.Document{main}
	}
	others := s.table(rest, false)
	addLengths(&others, s.Points, false)
	return doc.Document{main, others}
}

func (s Cells) table(metrics []queues.Metric, intervals bool) doc.Table {
	t := doc.Table{Rows: make([][]string, len(s.Points)), Keys: len(s.Axes)}
	for _, axis := range s.Axes {
		header := axis.String()
		if axis.Unit() != "" {
			header += "\n(" + strings.TrimPrefix(axis.Unit(), "calls") + ")"
		}
		addColumn(&t, s.Points, header, func(p *study.Point) string { return Short(axis.Of(cellModel(p))) })
	}
	addMetrics(&t, s.Points, metrics, queues.Unit{}, intervals)
	for i, header := range t.Header {
		approximate := func(row []string) bool { return strings.HasPrefix(row[i], "≈") }
		if t.Header[i] = strings.Replace(header, " per ", "\nper ", 1); slices.ContainsFunc(t.Rows, approximate) {
			t.Header[i] = "theory" // in place of "exact"
		}
	}
	return t
}

// cellRuns is Runs for cells.
func cellRuns(p *study.Point) doc.Table {
	var columns []Column
	for _, m := range p.Possible() {
		columns = append(columns, In(m, queues.Unit{}))
	}
	return runsTable(p, columns)
}

// BusyChannels is the distribution of the busy channels of a cell.
func (s Cells) BusyChannels(p *study.Point) doc.Table {
	t := Occupancy(p)
	t.Caption, t.Header[1] = "The busy channels of a cell", "P(n busy)"
	if s.Axes != nil {
		t.Caption += ", at " + s.Label(p)
	}
	return t
}
