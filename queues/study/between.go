package study

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/theory"
)

// Between is the value that lies the given share of the way from a to b on a logarithmic scale.
// The means of a queue are powers of any parameter of a sweep, so they all move in this way together.
func Between(a, b, share float64) float64 { return a * math.Pow(b/a, share) }

// ExactBetween gives the exact values of a queue [Between] two single queues that differ only
// in their mean gap and mean service. A plot draws its smooth curves through them.
func ExactBetween(a, b *Point, share float64, detail bool) queues.Values {
	m := a.Model
	m.Gaps = random.WithMean(m.Gaps, Between(random.MeanOf(m.Gaps), random.MeanOf(b.Model.Gaps), share))
	m.Service = random.WithMean(m.Service, Between(random.MeanOf(m.Service), random.MeanOf(b.Model.Service), share))
	values := theory.Of(m, detail).Values
	if values != nil {
		values[queues.Lost] = values.Get(queues.PLoss) * Between(a.Offered(), b.Offered(), share)
	}
	return values
}
