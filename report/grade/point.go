package grade

import (
	"fmt"
	"math"

	"queuelab/configs"
	"queuelab/queues"
	"queuelab/report/internal/show"
)

// point is the rows of a file that describe the same queue.
type point struct {
	configs.Claim // the first of them
	rows          []map[queues.Metric]configs.Reported
}

func gather(claims []configs.Claim) (points []*point) {
	known := map[modelKey]*point{}
	for _, claim := range claims {
		key := keyOf(claim.Model)
		if known[key] == nil {
			known[key] = &point{Claim: claim}
			points = append(points, known[key])
		}
		known[key].rows = append(known[key].rows, claim.Values)
		known[key].Seconds = min(known[key].Seconds, claim.Seconds)
	}
	return points
}

func (p *point) String() string {
	if p.Model.Finite() {
		return fmt.Sprintf("ρ = %s, K = %v", show.Short(p.Model.Rho()), p.Model.Capacity)
	}
	return "ρ = " + show.Short(p.Model.Rho())
}

var graded = []queues.Metric{queues.EN, queues.ENq, queues.ET, queues.PIdle, queues.PLoss}

// mean averages the repeats. step is the worth of the finest last digit.
func (p *point) mean(m queues.Metric, c convention) (mean, step float64, reported bool) {
	n, step := 0.0, math.Inf(1)
	for _, row := range p.rows {
		if r, ok := row[m]; ok {
			unit := c.unit(m, r)
			n, mean, step = n+1, mean+r.Value*unit, min(step, r.Step*unit)
		}
	}
	return mean / n, step, n > 0
}
