package data

import "queuelab/queues/study"

// interval is a study.Interval.
type interval struct {
	From    Number  `json:"from_seconds"`
	To      Number  `json:"to_seconds"`
	Metrics Metrics `json:"metrics"`
}

func intervalsOf(p *study.Point) (out []interval) {
	for _, one := range p.Intervals {
		converted := interval{From: Number(one.From), To: Number(one.To)}
		for _, m := range study.IntervalMetrics() {
			converted.Metrics = append(converted.Metrics, metricOf(m.Key(), one.Of(m)))
		}
		out = append(out, converted)
	}
	return out
}

// IntervalRows is the results as CSV, with a row for each interval of each point.
func (r Results) IntervalRows() [][]string {
	header := []string{"name", "kind", "lambda", "rho", "K", "servers", "from_seconds", "to_seconds"}
	for _, m := range study.IntervalMetrics() {
		header = append(header, metricColumns(m.Key())...)
	}
	rows := [][]string{header}
	for _, p := range r.Points {
		for _, one := range p.Intervals {
			row := []string{
				Text(p.Name), p.Kind, p.Lambda.String(), p.Rho.String(), p.K.String(), p.Servers.String(),
				one.From.String(), one.To.String(),
			}
			for _, m := range one.Metrics {
				row = append(row, m.cells()...)
			}
			rows = append(rows, row)
		}
	}
	return rows
}
