package marking

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/theory"
)

// overload gives the means over a run of an infinite buffer at ρ > 1, as question 6 asks.
//
// The backlog grows along the straight line of [theory.Fluid]. Around that line it
// moves as a Brownian motion of variance σ² a second. Its mean over T then has the
// variance σ²T/3, and starting from empty lifts it by σ²/(2(λ − μ)) (Harrison, "Brownian
// Motion and Stochastic Flow Systems", chapter 1).
func overload(m queues.Model, seconds float64) (queues.Values, map[queues.Metric]theory.Scatter) {
	growth, lambda := m.Growth(), m.Lambda()
	mu := lambda - growth
	variance := lambda*random.Variability(m.Gaps) + mu*random.Variability(m.Service)
	if growth <= 0 || math.IsInf(variance, 0) {
		return nil, nil
	}
	backlog, _ := theory.Fluid(m, seconds)
	lift := variance / (2 * growth)
	values := queues.Values{
		queues.EN: backlog, queues.ENq: backlog - m.Servers.Float(), queues.ET: backlog / lambda,
		queues.PIdle: 0, queues.PLoss: 0,
	}
	// A Scatter is divided by T, so both parts are multiplied by it here.
	packets := theory.Scatter{Variance: variance * seconds * seconds / 3, Bias: lift * seconds}
	return values, map[queues.Metric]theory.Scatter{
		queues.EN: packets, queues.ENq: packets,
		queues.ET:    {Variance: packets.Variance / (mu * mu), Bias: packets.Bias / mu},
		queues.PIdle: {Bias: lift / mu},
	}
}

// nearest is the exact value. Under overload E[T] has two, and this is the one nearer to what
// was reported: a simulator may serve its whole backlog after T, and E[T] is then ρ times as long.
func (f *facts) nearest(m queues.Metric, reported float64) float64 {
	exact := f.exact(m)
	if m != queues.ET || f.isSteady {
		return exact
	}
	if drained := exact * f.model.Rho(); math.Abs(reported-drained) < math.Abs(reported-exact) {
		return drained
	}
	return exact
}
