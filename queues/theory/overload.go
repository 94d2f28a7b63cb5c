package theory

import (
	"math"

	"queuelab/queues"
)

// Fluid is E[N] and E[T] over a run of an infinite buffer at ρ > 1, if the packets were a fluid.
// The backlog grows in a straight line from 0, so it averages (λ − μ)T/2. The last packet to
// leave came at T/ρ, so those that left stayed (1 − 1/ρ)T/2 on average. Both are NaN at ρ ≤ 1.
func Fluid(m queues.Model, seconds float64) (en, et float64) {
	if m.Rho() <= 1 {
		return math.NaN(), math.NaN()
	}
	return m.Growth() * seconds / 2, seconds / 2 * LeastLoss(m.Rho())
}

// LeastLoss is the share of the packets that the servers cannot carry at the load ρ. P_LOSS
// tends to it as the buffer grows: to 1 − 1/ρ in overload, and else to 0.
func LeastLoss(rho float64) float64 { return max(0, 1-1/rho) }
