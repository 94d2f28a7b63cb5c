package marking

import (
	"math"

	"queuelab/queues"
)

// Point is the rows of a file that describe the same queue.
type Point struct {
	Claim // the first of them
	Rows  []map[queues.Metric]Reported
}

func gather(claims []Claim) (points []*Point) {
	known := map[modelKey]*Point{}
	for _, claim := range claims {
		key := keyOf(claim.Model)
		if known[key] == nil {
			known[key] = &Point{Claim: claim}
			points = append(points, known[key])
		}
		known[key].Rows = append(known[key].Rows, claim.Values)
		known[key].Seconds = min(known[key].Seconds, claim.Seconds)
	}
	return points
}

var graded = []queues.Metric{queues.EN, queues.ENq, queues.ET, queues.PIdle, queues.PLoss}

// mean averages the repeats. step is the worth of the finest last digit.
func (p *Point) mean(m queues.Metric, c Convention) (mean, step float64, reported bool) {
	n, step := 0.0, math.Inf(1)
	for _, row := range p.Rows {
		if r, ok := row[m]; ok {
			unit := c.Unit(m, r)
			n, mean, step = n+1, mean+r.Value*unit, min(step, r.Step*unit)
		}
	}
	return mean / n, step, n > 0
}
