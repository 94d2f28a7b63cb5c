package show

import (
	"math"
	"slices"
	"strconv"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

// TimeUnit is the unit in which the points' sojourns read best.
func TimeUnit(points []study.Point) queues.Unit {
	least := math.Inf(1)
	for i := range points {
		e := points[i].Of(queues.ET)
		for _, x := range []float64{e.Mean, e.Exact} {
			if x > 0 {
				least = min(least, x)
			}
		}
	}
	return queues.UnitFor(least)
}

// Runs is a point's table: a row for each run, then the mean, its interval, the
// exact value and the difference.
func Runs(p *study.Point) doc.Table {
	if p.Kind == study.Cells {
		return cellRuns(p)
	}
	unit := TimeUnit([]study.Point{*p})
	columns := []Column{In(queues.EN, unit), In(queues.ENq, unit), In(queues.ET, Ticks(p.Length)), In(queues.ET, unit)}
	if p.Servers != queues.Unlimited {
		columns = append(columns, In(queues.PIdle, unit))
	}
	if p.CanLose {
		columns = append(columns, In(queues.PLoss, unit))
	}
	for _, m := range waitingMetricsOf(*p) {
		columns = append(columns, In(m, unit))
	}
	if !p.Model.Plain() { // such a queue has no ticks, and needs the room
		columns = slices.DeleteFunc(columns, func(c Column) bool { return c.Unit == Ticks(p.Length) })
	}
	return runsTable(p, columns)
}

func runsTable(p *study.Point, columns []Column) doc.Table {
	t := doc.Table{Header: []string{"Run"}, Text: []int{0}, Keys: 1}
	for _, c := range columns {
		t.Header = append(t.Header, c.Name())
	}
	add := func(name string, cell func(Column, study.Estimate) string) {
		row := []string{name}
		for _, c := range columns {
			row = append(row, cell(c, p.Of(c.Metric)))
		}
		t.Rows = append(t.Rows, row)
	}
	for run := range p.Counts {
		add(strconv.Itoa(run+1), func(c Column, e study.Estimate) string { return c.Cell(e.Runs[run], 5) })
	}
	add("mean", func(c Column, _ study.Estimate) string { return countedValue(p, c.Metric, c.precisely) })
	add("95% ±", func(c Column, _ study.Estimate) string { return countedInterval(p, c) })
	if SampledValues(*p) > 0 {
		addSampled := func(name string, cell func(Column, *study.Sampled) string) {
			add(name, func(c Column, e study.Estimate) string {
				if e.Sampled == nil {
					return ""
				}
				return cell(c, e.Sampled)
			})
		}
		mean := func(c Column, s *study.Sampled) string { return sampledValue(s, c.precisely) }
		addSampled("sampled"+sampledMark, mean)
		addSampled("95% ±", func(c Column, s *study.Sampled) string { return c.Cell(s.HalfWidth, 2) })
	}
	add("exact", func(c Column, e study.Estimate) string { return c.Cell(e.Exact, 5) })
	add("difference", func(c Column, _ study.Estimate) string { return difference(p, c.Metric) })
	if p.Approximation != nil {
		add("approx.", func(c Column, _ study.Estimate) string { return c.Cell(p.Approximation.Get(c.Metric), 5) })
	}
	t.Summary = len(t.Rows) - len(p.Counts)
	return t
}

// Difference is the mean's distance from the exact value, where that means something.
func Difference(e study.Estimate) string {
	const beyondComparing = 100 // times the exact value
	neverCounted := e.Mean == 0 && e.Exact != 0 && e.Exact < study.Rare
	if math.IsInf(e.Exact, 0) || neverCounted || e.Error() > beyondComparing {
		return None
	}
	return Signed(e.Error())
}

// Measures is a table of a point's metrics, one to a row.
func Measures(p *study.Point, metrics []queues.Metric) doc.Table {
	t := doc.Table{Header: []string{"Measure", "Exact"}, Text: []int{0}, Keys: 1}
	if p.Counts != nil {
		t.Header = []string{"Measure", "Mean", "95% ±", "Exact", "Difference"}
	}
	if p.Approximation != nil {
		t.Header = append(t.Header, "Approx.")
	}
	unit := TimeUnit([]study.Point{*p})
	if a := p.Approximation.Get(queues.ET); a > 0 {
		unit = queues.UnitFor(a)
	}
	for _, m := range metrics {
		c, e := In(m, unit).per(p.Per), p.Of(m)
		row := []string{c.Name(), c.Cell(e.Exact, 7)}
		if p.Counts != nil {
			row = []string{c.Name(), Value(p, m, c.precisely), interval(p, c), c.precisely(e.Exact), difference(p, m)}
		}
		if m == queues.Throughput {
			row[0] = AxisLabel(c)
		}
		if (m == queues.Wait || m == queues.PWait) && p.ServedOnly(m) {
			row[0] += ", served only"
		}
		if p.Approximation != nil {
			row = append(row, c.Cell(p.Approximation.Get(m), 5))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
