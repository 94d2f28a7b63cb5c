package study

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"queuelab/queues"
	"queuelab/queues/random"
)

// phaseQueue is M/PH/c/K with two phases of service, for which queuelab has no formula.
type phaseQueue struct {
	lambda            float64
	servers, capacity int
	service           random.Distribution
	second            float64    // the chance that a service starts in the second phase
	rates             [2]float64 // at which each phase ends
	inSeries          bool       // the first phase leads to the second, as in Erlang's distribution
}

// randomPhaseQueue has a mean service of 1 s. Its long services may be common or very rare.
func randomPhaseQueue(r *rand.Rand) phaseQueue {
	q := phaseQueue{servers: 2 + r.IntN(3)}
	q.capacity = q.servers + []int{1, 3, 8, 25}[r.IntN(4)]
	q.lambda = float64(q.servers) * (0.3 + 1.4*r.Float64())
	if r.IntN(3) == 0 {
		q.service, q.rates, q.inSeries = random.Erlang{Phases: 2, Average: 1}, [2]float64{2, 2}, true
		return q
	}
	q.second = math.Pow(10, -0.5-7*math.Pow(r.Float64(), 1.5))
	work := q.second + 0.5*r.Float64() // the long services' share of the mean
	short, long := (1-work)/(1-q.second), work/q.second
	means := random.Table{{Value: short, Weight: 1 - q.second}, {Value: long, Weight: q.second}}
	q.service, q.rates = random.Hyperexponential{Means: means}, [2]float64{1 / short, 1 / long}
	return q
}

// state numbers the chain's states: n packets are present, and j servers are in the second phase.
func (q phaseQueue) state(n, j int) int { return n*(q.servers+1) + j }

// transitions is the rate from each state to each other one.
func (q phaseQueue) transitions() [][]float64 {
	rates := make([][]float64, q.state(q.capacity+1, 0))
	for i := range rates {
		rates[i] = make([]float64, len(rates))
	}
	for n := range q.capacity + 1 {
		busy := min(n, q.servers)
		for j := range busy + 1 {
			move := func(rate float64, toN, toJ int, startsService bool) {
				if from := rates[q.state(n, j)]; rate > 0 && startsService {
					from[q.state(toN, toJ)] += rate * (1 - q.second)
					from[q.state(toN, toJ+1)] += rate * q.second
				} else if rate > 0 {
					from[q.state(toN, toJ)] += rate
				}
			}
			if n < q.capacity {
				move(q.lambda, n+1, j, n < q.servers)
			}
			if firstEnds := float64(busy-j) * q.rates[0]; q.inSeries {
				move(firstEnds, n, j+1, false)
			} else {
				move(firstEnds, n-1, j, n > q.servers)
			}
			move(float64(j)*q.rates[1], n-1, j-1, n > q.servers)
		}
	}
	return rates
}

// stationary is the algorithm of Grassmann, Taksar and Heyman. It never subtracts,
// so tiny probabilities keep their digits. States that cannot be left are unused.
func stationary(rates [][]float64) []float64 {
	for k := len(rates) - 1; k > 0; k-- {
		down := 0.0
		for _, rate := range rates[k][:k] {
			down += rate
		}
		for i := 0; i < k && down > 0; i++ {
			rates[i][k] /= down
			for j := 0; j < k && rates[i][k] > 0; j++ {
				rates[i][j] += rates[i][k] * rates[k][j]
			}
		}
	}
	shares, total := make([]float64, len(rates)), 1.0
	shares[0] = 1
	for k := 1; k < len(rates); k++ {
		for i := range k {
			shares[k] += shares[i] * rates[i][k]
		}
		total += shares[k]
	}
	for k := range shares {
		shares[k] /= total
	}
	return shares
}

func (q phaseQueue) solve() queues.Values {
	v := queues.Values{}
	for state, share := range stationary(q.transitions()) {
		n := state / (q.servers + 1)
		v[queues.EN] += share * float64(n)
		v[queues.PIdle] += share * float64(max(0, q.servers-n)) / float64(q.servers)
		if n == q.capacity {
			v[queues.PLoss] += share
		}
	}
	v[queues.ET] = v[queues.EN] / (q.lambda * (1 - v[queues.PLoss]))
	return v
}

func TestTheChainGivesAKnownValue(t *testing.T) {
	// With two equal phases it is M/M/2/3 at one erlang, whose states are as 4 : 4 : 2 : 1.
	v := phaseQueue{lambda: 1, servers: 2, capacity: 3, second: 0.3, rates: [2]float64{1, 1}}.solve()
	if math.Abs(v[queues.EN]-1) > 1e-12 || math.Abs(v[queues.PLoss]-1.0/11) > 1e-12 {
		t.Error(v)
	}
}

func TestWithoutAFormulaNoMeanIsFarOffWithoutAWarning(t *testing.T) {
	const tries = 500
	r := rand.New(rand.NewPCG(358, 23))
	var quiet, quietButOff, off, sound, soundButWarned float64
	for try := range tries {
		q := randomPhaseQueue(r)
		seconds := math.Pow(10, 3.3+r.Float64()) / q.lambda
		j := job(q.lambda, q.service, queues.Count(q.servers), queues.Count(q.capacity), int64(seconds))
		j.Seed = uint64(try)
		p := run(t, j)
		if !math.IsNaN(p.Of(queues.EN).Exact) {
			t.Fatalf("%+v has a formula", q)
		}
		wrong, within := 0.0, true
		for m, truth := range q.solve() {
			e := p.Of(m)
			gap := math.Abs(e.Mean - truth)
			// A sound mean is within 5%, and not by luck: its standard error is within 5% too.
			within = within && max(gap, p.scatter(m)*e.Mean) <= tolerance*truth
			if gap > tolerance*truth && gap > 2*e.HalfWidth && !p.NoneSeen(m) {
				wrong++
				if p.Warnings == nil {
					t.Logf("%+v for %.0f s: %v is %v for %.4g", q, seconds, m, e, truth)
				}
			}
		}
		if off += min(wrong, 1); p.Warnings == nil {
			quiet, quietButOff = quiet+1, quietButOff+min(wrong, 1)
		}
		if within {
			if sound++; p.Warnings != nil {
				soundButWarned++
				t.Logf("%+v for %.0f s is sound: %v", q, seconds, p.Warnings)
			}
		}
	}
	// Five unbiased runs put a mean two half-widths off with this chance, and a queue has four means.
	student := distuv.StudentsT{Sigma: 1, Nu: 4}
	chance := 4 * 2 * student.Survival(2*student.Quantile(0.975))
	allowed := quiet*chance + 3*math.Sqrt(quiet*chance*(1-chance))
	t.Logf("%v were far off, %v of them with no warning (%.1f allowed); %v of %v sound ones were warned of",
		off, quietButOff, allowed, soundButWarned, sound)
	if quietButOff > allowed || soundButWarned >= 0.02*sound {
		t.Error("the warnings miss too much, or come too often")
	}
	if off < 3*allowed || sound < tries/5 {
		t.Error("the queues must give both wrong results and sound ones")
	}
}
