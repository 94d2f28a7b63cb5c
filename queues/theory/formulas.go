package theory

import (
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
)

// formula is an exact result for a single queue. It applies only if the queue meets all that it
// needs. So a distribution or a process that no formula knows has no exact value.
type formula struct {
	name  string
	needs []need
	solve solver
}

// solver computes a result, and records its steps in w. See [Of] for detail.
type solver func(m queues.Model, detail bool, w *working) Result

// need is one assumption of a formula.
type need struct {
	words string
	isMet func(queues.Model) bool
}

var (
	poissonArrivals = need{"Poisson arrivals", func(m queues.Model) bool { return memoryless(m.Gaps) }}
	independentGaps = need{"independent gaps", func(m queues.Model) bool { return random.Independent(m.Gaps) }}
	constantGaps    = need{"constant gaps", func(m queues.Model) bool {
		return !random.IsProcess(m.Gaps) && m.Gaps.Variance() == 0
	}}
	poissonBatches = need{"batches that arrive as a Poisson process", func(m queues.Model) bool {
		batches, ok := random.ProcessOf(m.Gaps).(random.Batches)
		return ok && memoryless(batches.Gaps)
	}}
	phasesAndBatches = need{"Poisson arrivals, which may come in phases and batches", func(m queues.Model) bool {
		phases, _, _ := markovArrivals(m.Gaps)
		return phases != nil
	}}

	exponentialService = need{"exponential service", func(m queues.Model) bool { return memoryless(m.Service) }}
	constantService    = need{"constant service", func(m queues.Model) bool { return m.Service.Variance() == 0 }}
	independentService = need{"independent service times", func(m queues.Model) bool {
		return random.Independent(m.Service)
	}}

	oneServer        = need{"one server", func(m queues.Model) bool { return m.Servers == 1 }}
	unlimitedServers = need{"unlimited servers", func(m queues.Model) bool { return m.Servers == queues.Unlimited }}
	finiteBuffer     = need{"a finite buffer", queues.Model.Finite}
	infiniteBuffer   = need{"an infinite buffer", func(m queues.Model) bool { return !m.Finite() }}
	noWaitingRoom    = need{"no room to wait", func(m queues.Model) bool { return m.Capacity == m.Servers }}
	noOverload       = need{"a load of at most 1", func(m queues.Model) bool { return m.Rho() <= 1 }}
)

// formulas lists those for A/S/c/K. The first that applies is used.
var formulas = []formula{
	{"G/G/∞", []need{unlimitedServers}, infiniteServers},
	{"D/D/c", []need{constantGaps, constantService, noOverload}, withoutDetail(deterministicQueue)},
	{"M/M/1", []need{poissonArrivals, exponentialService, oneServer, infiniteBuffer}, mm1},
	{"M/M/c, by Erlang C", []need{poissonArrivals, exponentialService, infiniteBuffer}, erlangDelay},
	{"M/G/c/c, by Erlang B", []need{poissonArrivals, independentService, noWaitingRoom}, withoutDetail(birthDeath)},
	{"M/M/c/K", []need{poissonArrivals, exponentialService, finiteBuffer}, withoutDetail(birthDeath)},
	{
		"M/G/1/K, by its embedded Markov chain",
		[]need{poissonArrivals, independentService, oneServer, finiteBuffer}, withoutDetail(mg1k),
	},
	{
		"M/G/1, by Pollaczek-Khinchine",
		[]need{poissonArrivals, independentService, oneServer, infiniteBuffer}, pollaczekKhinchine,
	},
	{"M/D/c", []need{poissonArrivals, independentService, constantService, infiniteBuffer}, withoutDetail(mdc)},
	{"G/M/1/K", []need{independentGaps, exponentialService, oneServer, finiteBuffer}, withoutDetail(gm1k)},
	{"G/M/1", []need{independentGaps, exponentialService, oneServer, infiniteBuffer}, gm1},
	{"Mˣ/G/1", []need{poissonBatches, independentService, oneServer, infiniteBuffer}, withoutDetail(batchArrivals)},
	{"the Markov chain", []need{phasesAndBatches, exponentialService}, fromChain},
}

// withoutDetail is for a formula that takes no longer for the details than without them.
func withoutDetail(solve func(queues.Model, *working) Result) solver {
	return func(m queues.Model, _ bool, w *working) Result { return solve(m, w) }
}

func (f formula) appliesTo(m queues.Model) bool {
	return !slices.ContainsFunc(f.needs, func(n need) bool { return !n.isMet(m) })
}

func formulaFor(m queues.Model) (formula, bool) {
	for _, f := range formulas {
		if f.appliesTo(m) {
			return f, true
		}
	}
	return formula{}, false
}
