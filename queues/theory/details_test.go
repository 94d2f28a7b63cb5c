package theory

import (
	"math"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

// dm1 has a packet every 2 s. Its σ is the root of σ = exp(−2(1 − σ)), from Lambert's W.
var dm1 = queues.Model{Gaps: random.Deterministic(2), Service: exponential, Servers: 1, Capacity: inf}

const dm1Sigma = 0.20318786997998

// Erlang C is 1/3 for M/M/2 at λ = μ = 1, and 1/11 for M/M/3. Those who wait, wait an
// exponential time of rate c − 1, and then are served.
func TestPercentilesLieOnTheTailOfTheSojourn(t *testing.T) {
	for _, c := range []struct {
		model  queues.Model
		longer func(x float64) float64 // P(T > x)
	}{
		{poisson(1, exponential, 2, inf), func(x float64) float64 { return math.Exp(-x) * (1 + x/3) }},
		{poisson(1, exponential, 3, inf), func(x float64) float64 { return (12*math.Exp(-x) - math.Exp(-2*x)) / 11 }},
		{dm1, func(x float64) float64 { return math.Exp(-(1 - dm1Sigma) * x) }},
	} {
		values := Of(c.model, true).Values
		for metric, tail := range (queues.Values{queues.T50: 0.5, queues.T95: 0.05, queues.T99: 0.01}) {
			near(t, c.model.Name()+": the tail beyond "+metric.String(), c.longer(values.Get(metric)), tail, 1e-9)
		}
	}
}

func TestRegularArrivalsWaitLessOftenThanTheServerIsBusy(t *testing.T) {
	near(t, "D/M/1 P_WAIT", Of(dm1, false).Values.Get(queues.PWait), dm1Sigma, 1e-12)
}

// M/M/2 at λ = μ = 1 has E[Nq] = 1/3, and M/E2 has three quarters of its variability.
func TestAllenAndCunneensApproximation(t *testing.T) {
	r := Of(poisson(1, random.Erlang{Average: 1, Phases: 2}, 2, inf), false)
	near(t, "E[Nq]", r.Approximation.Get(queues.ENq), 0.25, 1e-12)
	near(t, "E[T]", r.Approximation.Get(queues.ET), 1.25, 1e-12)
}
