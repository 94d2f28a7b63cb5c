package data

import (
	"maps"
	"slices"

	"queuelab/queues/study"
)

// variedOf is the values that --vary gave a point, by their keys. It is nil without --vary.
func variedOf(p *study.Point) map[string]string {
	if p.Variant == nil {
		return nil
	}
	varied := map[string]string{}
	for _, s := range p.Variant.Settings {
		varied[s.Name] = s.Value
	}
	return varied
}

// OfDifferences is [Of] with each point's difference from the first. d must come from the same points.
func OfDifferences(r study.Results, d study.Differences) Results {
	out, pairs := Of(r.Points, r.Generator), d.Pairs
	for i := range r.Points {
		if len(pairs) == 0 || pairs[0].Point != &r.Points[i] {
			continue
		}
		for _, m := range r.Points[i].Metrics {
			out.Points[i].MinusFirst = append(out.Points[i].MinusFirst, metricOf(m.Key(), d.Of(pairs[0], m)))
		}
		pairs = pairs[1:]
	}
	return out
}

// addComparisonColumns appends the columns of --vary and of --difference, where they were given.
func (r Results) addComparisonColumns(rows [][]string) {
	var varied, metrics []string
	for _, p := range r.Points {
		if metrics = appendKeys(metrics, p.MinusFirst); varied == nil {
			varied = slices.Sorted(maps.Keys(p.Varied))
		}
	}
	for _, key := range varied {
		r.addColumn(rows, Text("varied_"+key), func(p Point) string { return Text(p.Varied[key]) })
	}
	for _, key := range metrics {
		r.addColumn(rows, key+"_minus_first", func(p Point) string { return p.MinusFirst.find(key).Mean.String() })
		r.addColumn(rows, key+"_minus_first_half_width",
			func(p Point) string { return p.MinusFirst.find(key).HalfWidth.String() })
	}
}

// VariedIntervalRows is IntervalRows with the columns of --vary.
func (r Results) VariedIntervalRows() [][]string {
	var byRow Results
	for _, p := range r.Points {
		byRow.Points = append(byRow.Points, slices.Repeat([]Point{p}, len(p.Intervals))...)
	}
	rows := r.IntervalRows()
	byRow.addComparisonColumns(rows)
	return rows
}
