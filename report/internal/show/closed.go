package show

import (
	"fmt"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

// populations is a closed network's table of cycles, and its bottleneck. It is empty
// for an open network.
func populations(points []study.Point) (d doc.Document) {
	classes := slices.DeleteFunc(slices.Clone(points), func(p study.Point) bool {
		return p.Kind != study.Class || p.Population == 0
	})
	if len(classes) == 0 {
		return nil
	}
	t := doc.Table{
		Caption: "Populations: throughput in " + rateOf("cycles", points[0].Per) + ", and the time of one cycle",
		Rows:    make([][]string, len(classes)), Text: []int{0}, Keys: 1,
	}
	addColumn(&t, classes, "Class", func(p *study.Point) string { return p.Name })
	addColumn(&t, classes, "Size", func(p *study.Point) string { return Count(int64(p.Population)) })
	t.Keys++
	addMetrics(&t, classes, []queues.Metric{queues.Throughput, queues.Cycle}, TimeUnit(classes), true)
	addStability(&t, classes)
	d.Add(t)

	whole := &points[len(points)-1]
	if whole.Bottleneck != nil {
		d.Add(doc.Note("The bottleneck is " + bottleneck(whole, points) + "."))
	}
	for i := range classes {
		if p := &classes[i]; p.Bottleneck != nil && !slices.Equal(p.Bottleneck, whole.Bottleneck) {
			d.Add(doc.Note("For class " + p.Name + " it is " + bottleneck(p, points) + "."))
		}
	}
	return d
}

// bottleneck names the busiest stations of a class or the whole, and says how busy they are.
func bottleneck(of *study.Point, points []study.Point) string {
	names := slices.Clone(of.Bottleneck)
	if len(names) > mostNamed {
		names = append(names[:mostNamed-1], Count(int64(len(names)-mostNamed+1))+" more")
	}
	text := "station " + names[0]
	if len(names) > 1 {
		text = "a tie between the stations " + List(names)
	}

	first := slices.IndexFunc(points, func(p study.Point) bool { return p.Name == of.Bottleneck[0] })
	e := points[first].Of(queues.Utilisation)
	for _, busy := range []float64{e.Exact, e.Mean} {
		if !math.IsNaN(busy) {
			return fmt.Sprintf("%s, with a utilisation of %s", text, Digits(busy, 4))
		}
	}
	return text
}
