package show

import (
	"slices"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

// Scenario has tables for the stations, and then for the classes and the whole.
func Scenario(points []study.Point) doc.Document {
	split := slices.IndexFunc(points, func(p study.Point) bool { return p.Kind != study.Station })
	stations := section{title: "Stations", key: "Station", points: points[:split], all: points}
	classes := section{title: "From end to end", key: "Class", points: points[split:], all: points}
	tables := slices.Concat(stations.tables(), classes.tables(), populations(points))
	if station := points[:1]; SampledValues(station...) > 0 { // only a scenario of one queue is sampled
		tables.Add(sampledTable(station, nil, func(*study.Point) []string { return nil }))
	}
	return tables
}

// section is those of a scenario's points that share their tables.
type section struct {
	title, key  string
	points, all []study.Point
}

func (s section) tables() (tables doc.Document) {
	first := &s.all[0]
	if s.points[0].Kind == study.Station || len(first.Scenario.Sources) > 0 {
		tables.Add(s.delays(), s.flows()) // without a source, the table of cycles says all this
	}
	tables.Add(evictions(s.points, s.title, s.key)...)
	if metrics := waitingMetricsOf(s.points...); len(metrics) > 0 {
		waiting := s.newTable(s.title + ": " + waitingTitle(metrics))
		addWaiting(&waiting, s.points, metrics)
		tables.Add(waiting)
	}
	if slices.Contains(first.Metrics, queues.Wait) {
		tables.Add(s.details())
	}
	return append(tables, s.rounds()...)
}

// newTable has a row for each point, with only its name.
func (s section) newTable(caption string) doc.Table {
	t := doc.Table{Caption: caption, Rows: make([][]string, len(s.points)), Text: []int{0}, Keys: 1}
	addColumn(&t, s.points, s.key, func(p *study.Point) string { return p.Name })
	return t
}

func (s section) simulated() bool { return s.all[0].Counts != nil }

func (s section) delays() doc.Table {
	t := s.newTable(s.title + ": length and delay")
	addMetrics(&t, s.points, []queues.Metric{queues.EN, queues.ET}, TimeUnit(s.all), true)
	if s.simulated() {
		addColumn(&t, s.points, "Most\nN", func(p *study.Point) string { return Count(p.Total().MaxInSystem) })
	}
	addStability(&t, s.points)
	return t
}

func (s section) flows() doc.Table {
	t := s.newTable(s.title + ": throughput in " + rateOf("packets", s.all[0].Per) + ", utilisation and drops")
	metrics := []queues.Metric{queues.Throughput, queues.Utilisation}
	if whole := &s.all[len(s.all)-1]; whole.CanLose {
		metrics = append(metrics, queues.PLoss)
	}
	addMetrics(&t, s.points, metrics, TimeUnit(s.all), false)
	if s.simulated() {
		addColumn(&t, s.points, "Drops", func(p *study.Point) string { return Count(p.Total().Lost) })
	}
	return t
}

func (s section) details() doc.Table {
	t := s.newTable(s.title + ": waits and percentiles of the sojourn")
	metrics := []queues.Metric{queues.ENq, queues.Wait, queues.PWait, queues.T50, queues.T95, queues.T99}
	addMetrics(&t, s.points, metrics, TimeUnit(s.all), false)
	return t
}

// rounds is a table of the stations that poll, if there are any.
func (s section) rounds() doc.Document {
	s.points = slices.DeleteFunc(slices.Clone(s.points), func(p study.Point) bool {
		return p.Kind != study.Station || !slices.Contains(p.Metrics, queues.Cycle)
	})
	if len(s.points) == 0 {
		return nil
	}
	t := s.newTable("Polling: the time of one round")
	addMetrics(&t, s.points, []queues.Metric{queues.Cycle}, TimeUnit(s.all), true)
	return doc.Document{t}
}
