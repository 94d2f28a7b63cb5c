package show

import (
	"slices"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

// waitingMetrics are measured only where patience or a service level is given.
var waitingMetrics = []queues.Metric{queues.PAbandon, queues.ServiceLevel}

// waitingMetricsOf lists those that any of the points has.
func waitingMetricsOf(points ...study.Point) []queues.Metric {
	return slices.DeleteFunc(slices.Clone(waitingMetrics), func(m queues.Metric) bool {
		return !slices.ContainsFunc(points, func(p study.Point) bool { return slices.Contains(p.Metrics, m) })
	})
}

// Details lists the metrics of a single queue that its main table leaves out.
func Details(p *study.Point) []queues.Metric {
	return slices.DeleteFunc(slices.Clone(p.Metrics), func(m queues.Metric) bool {
		return m <= queues.PLoss || slices.Contains(waitingMetrics, m)
	})
}

func hasPopulation(points []study.Point) bool {
	return slices.ContainsFunc(points, func(p study.Point) bool { return p.Model.Population > 0 })
}

// withPopulation adds the fifth part to a family's name.
func withPopulation(name string, hasK bool, points []study.Point) string {
	if !hasK {
		name += "/∞"
	}
	first := points[0].Model.Population
	if slices.ContainsFunc(points, func(p study.Point) bool { return p.Model.Population != first }) {
		return name + "/N"
	}
	return name + "/" + first.String()
}

// waitingFacts repeats the population, the patience and the service level of single queues.
func waitingFacts(points []study.Point) (facts doc.Facts) {
	m := points[0].Model
	if hasPopulation(points) {
		facts = append(facts, [2]string{"Population", "N = " + Values(points, request.Population) +
			"; λ is for each idle source, ρ for all of them idle"})
	}
	if m.Patience != nil {
		facts = append(facts, [2]string{"Patience", m.Patience.String() + "; " + servedOnly})
	}
	if m.Within != nil {
		within := queues.Duration(*m.Within)
		facts = append(facts, [2]string{"Service level", "arrivals whose service starts within " + within})
	}
	return facts
}

// waitingInTitle is what a plot's title must add of the patience and the service level.
func waitingInTitle(m queues.Model) (text string) {
	if m.Patience != nil {
		text += ", mean patience " + queues.Duration(m.Patience.Mean())
	}
	if m.Within != nil {
		text += ", service within " + queues.Duration(*m.Within)
	}
	return text
}

// PatienceFacts says whom E[T] covers, in a scenario where packets can give up.
func PatienceFacts(s *queues.Scenario) doc.Facts {
	if !slices.ContainsFunc(s.Stations, func(s queues.Station) bool { return s.Patience != nil }) {
		return nil
	}
	return doc.Facts{{"Patience", servedOnly}}
}

const (
	servedOnly      = "E[T] covers only the packets that are served"
	waitsServedOnly = "E[W], P_WAIT and the percentiles cover only the packets that are served"
)

// addWaiting fills a scenario's table of abandonment and service levels.
func addWaiting(t *doc.Table, points []study.Point, metrics []queues.Metric) {
	addMetrics(t, points, metrics, queues.Unit{}, true)
	if slices.Contains(metrics, queues.PAbandon) && points[0].Counts != nil {
		addColumn(t, points, "Gave up", func(p *study.Point) string { return Count(p.Total().Abandoned) })
	}
	if slices.Contains(metrics, queues.ServiceLevel) && points[0].Kind == study.Station {
		addColumn(t, points, "Within", func(p *study.Point) string {
			if within := p.Within(); within != nil {
				return queues.Duration(*within)
			}
			return None
		})
	}
}

func waitingTitle(metrics []queues.Metric) string {
	var names []string
	if slices.Contains(metrics, queues.PAbandon) {
		names = append(names, "abandonment")
	}
	if slices.Contains(metrics, queues.ServiceLevel) {
		names = append(names, "service level")
	}
	return List(names)
}
