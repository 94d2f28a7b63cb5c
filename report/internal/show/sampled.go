package show

import (
	"slices"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

const (
	sampledMark = "†"
	noneSeen    = "none seen"
	belowRange  = "<3e-308" // the least float64 with all its digits is 2.2e-308
)

// probabilities are the metrics that can be too rare to count.
var probabilities = []queues.Metric{queues.PIdle, queues.PLoss}

// Value writes what is reported of a metric: its sampled value with the mark,
// that none was seen, or the counted mean.
func Value(p *study.Point, m queues.Metric, write func(float64) string) string {
	if s := p.Of(m).Sampled; s != nil {
		return sampledValue(s, write) + sampledMark
	}
	return countedValue(p, m, write)
}

func sampledValue(s *study.Sampled, write func(float64) string) string {
	if s.BelowRange {
		return belowRange
	}
	return write(s.Mean)
}

// countedValue keeps the idle time of the empty start in view only beside a
// sampled value. Alone, it would be taken for P_IDLE.
func countedValue(p *study.Point, m queues.Metric, write func(float64) string) string {
	e := p.Of(m)
	if p.NoneSeen(m) && (e.Mean == 0 || e.Sampled == nil) {
		return noneSeen
	}
	return write(e.Mean)
}

// countedInterval is the counted half-width, unless there was nothing to count.
func countedInterval(p *study.Point, c Column) string {
	if p.NoneSeen(c.Metric) {
		return None
	}
	return c.Cell(p.Of(c.Metric).HalfWidth, 2)
}

// interval is the half-width that goes with Value.
func interval(p *study.Point, c Column) string {
	if s := p.Of(c.Metric).Sampled; s != nil {
		return c.Cell(s.HalfWidth, 2)
	}
	return countedInterval(p, c)
}

// difference is that of Value from the exact value.
func difference(p *study.Point, m queues.Metric) string {
	e := p.Of(m)
	onlyABound := p.NoneSeen(m)
	if e.Sampled != nil {
		onlyABound = e.Sampled.BelowRange
	}
	if onlyABound {
		return None
	}
	return Difference(e.Shown())
}

// SampledValues is how many of the points' probabilities were sampled.
func SampledValues(points ...study.Point) (n int) {
	for i := range points {
		for _, m := range probabilities {
			if points[i].Of(m).Sampled != nil {
				n++
			}
		}
	}
	return n
}

// SampledTable sets each sampled value of a sweep beside its count.
func (s Sweep) SampledTable() doc.Table {
	var keys []string
	for _, axis := range s.keys() {
		keys = append(keys, axis.String())
	}
	return sampledTable(s.Points, keys, func(p *study.Point) (cells []string) {
		for _, axis := range s.keys() {
			cells = append(cells, Short(axis.Of(p.Model)))
		}
		return cells
	})
}

func sampledTable(points []study.Point, keys []string, name func(*study.Point) []string) doc.Table {
	headings := []string{"Counted", "Sampled", "95% ±", "Exact", "Difference"}
	t := doc.Table{
		Caption: "The sampled values (" + sampledMark + "), each beside what the runs counted",
		Header:  slices.Concat([]string{"Metric"}, keys, headings),
		Text:    []int{0}, Keys: 1 + len(keys),
	}
	for _, m := range probabilities {
		c := Column{Metric: m, Unit: queues.Unit{Seconds: 1}}
		write := func(x float64) string {
			if x < 1e-3 {
				return c.precisely(x) // which makes three digits and an exponent
			}
			return narrow(c, x)
		}
		for i := range points {
			p := &points[i]
			if s := p.Of(m).Sampled; s != nil {
				values := []string{
					countedValue(p, m, write), sampledValue(s, write), interval(p, c), write(s.Exact), difference(p, m),
				}
				t.Rows = append(t.Rows, slices.Concat([]string{m.String()}, name(p), values))
			}
		}
	}
	return t
}

// rareNotes explains the marks that Value puts in a table of the points.
func rareNotes(points ...study.Point) (notes doc.Document) {
	if SampledValues(points...) > 0 {
		notes.Add(doc.Note(sampledMark + " Too rare for these runs to count, and so measured by importance sampling."))
	}
	startOnly := func(p study.Point) bool {
		idle := p.Of(queues.PIdle)
		return p.NoneSeen(queues.PIdle) && idle.Mean > 0 && idle.Sampled == nil
	}
	if slices.ContainsFunc(points, startOnly) {
		notes.Add(doc.Note("For P_IDLE, \"" + noneSeen + "\" means no more idle time than the empty start gives."))
	}
	return notes
}
