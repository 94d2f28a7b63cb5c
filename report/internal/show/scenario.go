package show

import (
	"slices"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

// Scenario has a table each for the stations, the classes and the whole.
func Scenario(points []study.Point) (tables doc.Document) {
	unit := TimeUnit(points)
	canLose := points[len(points)-1].CanLose
	split := slices.IndexFunc(points, func(p study.Point) bool { return p.Kind != study.Station })
	for _, part := range []struct {
		title, name string
		points      []study.Point
	}{{"Stations", "Station", points[:split]}, {"From end to end", "Class", points[split:]}} {
		start := func(caption string) doc.Table {
			t := doc.Table{Caption: caption, Rows: make([][]string, len(part.points)), Text: []int{0}, Keys: 1}
			addColumn(&t, part.points, part.name, func(p *study.Point) string { return p.Name })
			return t
		}
		delays := start(part.title + ": length and delay")
		addMetrics(&delays, part.points, []queues.Metric{queues.EN, queues.ET}, unit, true)
		if points[0].Counts != nil {
			most := func(p *study.Point) string { return Count(p.Total().MaxInSystem) }
			addColumn(&delays, part.points, "Most\nN", most)
		}
		addStability(&delays, part.points)

		flows := start(part.title + ": throughput in packets/s, utilisation and drops")
		metrics := []queues.Metric{queues.Throughput, queues.Utilisation}
		if canLose {
			metrics = append(metrics, queues.PLoss)
		}
		addMetrics(&flows, part.points, metrics, unit, false)
		if points[0].Counts != nil {
			addColumn(&flows, part.points, "Drops", func(p *study.Point) string { return Count(p.Total().Lost) })
		}
		if part.points[0].Kind == study.Station || len(points[0].Scenario.Sources) > 0 {
			tables.Add(delays, flows) // without a source, the table of cycles says all this
		}
		tables = append(tables, evictions(part.points, part.title, part.name)...)
		if metrics := waitingMetricsOf(part.points...); len(metrics) > 0 {
			waiting := start(part.title + ": " + waitingTitle(metrics))
			addWaiting(&waiting, part.points, metrics)
			tables.Add(waiting)
		}

		if slices.Contains(points[0].Metrics, queues.Wait) {
			details := start(part.title + ": waits and percentiles of the sojourn")
			waits := []queues.Metric{queues.ENq, queues.Wait, queues.PWait, queues.T50, queues.T95, queues.T99}
			addMetrics(&details, part.points, waits, unit, false)
			tables.Add(details)
		}
		polling := slices.DeleteFunc(slices.Clone(part.points), func(p study.Point) bool {
			return p.Kind != study.Station || !slices.Contains(p.Metrics, queues.Cycle)
		})
		if part.points = polling; len(polling) > 0 {
			cycles := start("Polling: the time of one round")
			addMetrics(&cycles, polling, []queues.Metric{queues.Cycle}, unit, true)
			tables.Add(cycles)
		}
	}
	tables = append(tables, populations(points)...)
	if station := points[:1]; SampledValues(station...) > 0 { // only a scenario of one queue is sampled
		tables.Add(sampledTable(station, nil, func(*study.Point) []string { return nil }))
	}
	return tables
}
