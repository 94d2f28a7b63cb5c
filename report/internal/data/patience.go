package data

import (
	"slices"
	"strconv"
	"strings"

	"queuelab/queues"
	"queuelab/queues/study"
)

// waiting is the parameters that a point has only if they were given.
type waiting struct {
	Patience   string   `json:"patience,omitempty"`
	Within     *float64 `json:"within_seconds,omitempty"`
	Population *int64   `json:"population,omitempty"`
	Bottleneck []string `json:"bottleneck,omitempty"` // of a closed network
}

func waitingOf(p *study.Point) waiting {
	w := waiting{Within: p.Within()}
	if patience := p.Patience(); patience != nil {
		w.Patience = patience.String()
	}
	if p.Model.Population > 0 {
		w.Population = new(int64(p.Model.Population))
	}
	if p.Kind != study.Station && p.Population > 0 {
		w.Population, w.Bottleneck = new(int64(p.Population)), p.Bottleneck
	}
	return w
}

// abandonedIn is nil where no packet can give up.
func abandonedIn(p *study.Point, c queues.Counters) *int64 {
	if !slices.Contains(p.Metrics, queues.PAbandon) {
		return nil
	}
	return &c.Abandoned
}

func isWaitingKey(key string) bool {
	return key == queues.PAbandon.Key() || key == queues.ServiceLevel.Key()
}

// addWaitingColumns appends to the header and to each point's row the columns of
// patience, the service level and the population, where some point has them.
func (r Results) addWaitingColumns(rows [][]string) {
	add := func(name string, cell func(Point) string) { r.addColumn(rows, name, cell) }
	addMetric := func(m queues.Metric) {
		add(m.Key(), func(p Point) string { return p.Metrics.find(m.Key()).Mean.String() })
		add(m.Key()+"_half_width", func(p Point) string { return p.Metrics.find(m.Key()).HalfWidth.String() })
		add(m.Key()+"_theory", func(p Point) string { return p.Metrics.find(m.Key()).Theory.String() })
	}
	if slices.ContainsFunc(r.Points, func(p Point) bool { return p.Patience != "" }) {
		add("patience", func(p Point) string { return Text(p.Patience) })
		addMetric(queues.PAbandon)
		add("abandoned", func(p Point) string {
			if len(p.Counts) == 0 {
				return ""
			}
			return strconv.FormatInt(p.total.Abandoned, 10)
		})
	}
	if slices.ContainsFunc(r.Points, func(p Point) bool { return p.Within != nil }) {
		add("within_seconds", func(p Point) string { return optional(p.Within) })
		addMetric(queues.ServiceLevel)
	}
	if slices.ContainsFunc(r.Points, func(p Point) bool { return p.Population != nil }) {
		add("population", func(p Point) string { return optional(p.Population) })
	}
	isClosed := func(p Point) bool { return p.Kind == study.Whole.String() && p.Population != nil }
	if slices.ContainsFunc(r.Points, isClosed) {
		add("bottleneck", func(p Point) string { return Text(strings.Join(p.Bottleneck, "; ")) })
	}
}
