package show

import (
	"slices"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

// evictions is a table of the two kinds of loss, for those of the points that have both.
func evictions(points []study.Point, title, name string) doc.Document {
	points = slices.DeleteFunc(slices.Clone(points), func(p study.Point) bool {
		return !slices.Contains(p.Metrics, queues.PEvict)
	})
	if len(points) == 0 {
		return nil
	}
	t := doc.Table{
		Caption: title + ": refused on arrival, and pushed out later",
		Rows:    make([][]string, len(points)), Text: []int{0}, Keys: 1,
	}
	addColumn(&t, points, name, func(p *study.Point) string { return p.Name })
	addMetrics(&t, points, []queues.Metric{queues.PRefuse, queues.PEvict}, TimeUnit(points), false)
	if points[0].Counts != nil {
		refused := func(p *study.Point) string { return Count(p.Total().Lost - p.Total().Evicted) }
		addColumn(&t, points, "Refused", refused)
		addColumn(&t, points, "Evicted", func(p *study.Point) string { return Count(p.Total().Evicted) })
	}
	return doc.Document{t}
}
