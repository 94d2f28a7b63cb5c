package theory

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
	"queuelab/queues/random"
)

// markovChain is a queue with exponential service whose arrivals come in phases and batches.
// Its state is n, the packets present, and the phase. State n·len(phases) + phase has them both.
type markovChain struct {
	phases []random.Phase // whose rates count batches. With one phase, its Stay does not matter.
	sizes  []random.Atom
	queue  markovQueue // for the rates of leaving
	top    int         // the greatest n: K, or where an infinite buffer is cut off
}

// markovArrivals takes apart the arrivals that such a chain can have. A schedule's phases last
// for fixed times, so each of them is a chain of its own.
func markovArrivals(gaps random.Distribution) (phases []random.Phase, sizes []random.Atom, isSchedule bool) {
	sizes = []random.Atom{{Value: 1, Weight: 1}}
	if batches, ok := random.ProcessOf(gaps).(random.Batches); ok {
		gaps, sizes = batches.Gaps, batches.Sizes.Atoms()
	}
	switch process := random.ProcessOf(gaps).(type) {
	case random.Modulated:
		return process, sizes, false
	case random.Schedule:
		return process, sizes, true
	}
	if memoryless(gaps) {
		return []random.Phase{{Rate: 1 / gaps.Mean(), Stay: 1}}, sizes, false
	}
	return nil, nil, false
}

func chainOf(m queues.Model, top int) (c markovChain, isSchedule bool) {
	c.phases, c.sizes, isSchedule = markovArrivals(m.Gaps)
	c.queue, _ = markovQueueOf(m) // of which only the deaths and the population are used
	c.top = int(min(int64(top), c.queue.most))
	return c, isSchedule
}

func (c markovChain) states() int { return (c.top + 1) * len(c.phases) }

// batchRate is the batches that arrive in a second, in a state.
func (c markovChain) batchRate(n, phase int) float64 {
	if c.queue.population > 0 {
		return float64(c.queue.population-int64(n)) * c.phases[phase].Rate
	}
	return c.phases[phase].Rate
}

// moves visits every transition out of a state.
func (c markovChain) moves(from int, visit func(to int, rate float64)) {
	width := len(c.phases)
	n, phase := from/width, from%width
	if n > 0 {
		visit(from-width, c.queue.deaths(int64(n)))
	}
	if width > 1 {
		visit(n*width+(phase+1)%width, 1/c.phases[phase].Stay)
	}
	for _, size := range c.sizes {
		if n < c.top {
			visit(min(n+int(size.Value), c.top)*width+phase, c.batchRate(n, phase)*size.Weight)
		}
	}
}

// steadyState solves the balance equations by the method of Grassmann, Taksar and Heyman (1985),
// which never subtracts. The matrix is a band, since n falls by one and rises by a batch at most.
// It is nil if that would take too long.
func (c markovChain) steadyState() []float64 {
	largest := slices.MaxFunc(c.sizes, func(a, b random.Atom) int { return int(a.Value - b.Value) })
	states, below := c.states(), len(c.phases)
	above := min(int(largest.Value), c.top) * len(c.phases)
	if cells := float64(states) * float64(above+below+1); cells > 2*maxStates || cells*float64(below) > maxSteps {
		return nil
	}
	band := make([]float64, states*(above+below+1))
	rate := func(from, to int) *float64 { return &band[from*(above+below+1)+to-from+below] }
	for from := range states {
		c.moves(from, func(to int, r float64) { *rate(from, to) += r })
	}
	leaving := make([]float64, states) // towards the lower states, once the higher ones are taken out
	for k := states - 1; k > 0; k-- {
		for to := max(0, k-below); to < k; to++ {
			leaving[k] += *rate(k, to)
		}
		for from := max(0, k-above); from < k; from++ {
			for to := max(0, k-below); to < k; to++ {
				*rate(from, to) += *rate(from, k) * *rate(k, to) / leaving[k]
			}
		}
	}
	const huge = 1e200 // which an overloaded queue's weights would soon pass
	p, first := make([]float64, states), 0
	p[0] = 1
	for k := 1; k < states; k++ {
		for from := max(0, k-above); from < k; from++ {
			p[k] += p[from] * *rate(from, k) / leaving[k]
		}
		if p[k] > huge {
			floats.Scale(1/huge, p[first:k+1])
			for p[first] == 0 {
				first++
			}
		}
	}
	floats.Scale(1/floats.Sum(p), p)
	return p
}

// chainSums adds up what happens while a chain spends some time in each state.
type chainSums struct {
	time, waiting, busy, idle float64   // in seconds, and in packets or servers times seconds
	offered, lost, delayed    float64   // packets
	atTop                     float64   // seconds
	occupancy                 []float64 // seconds with each n
}

func (s *chainSums) add(c markovChain, seconds []float64) {
	servers := float64(c.queue.servers)
	s.occupancy = padded(s.occupancy, c.top+1)
	for state, t := range seconds {
		level := state / len(c.phases)
		n := float64(level)
		s.occupancy[level] += t
		s.time, s.waiting = s.time+t, s.waiting+t*max(n-servers, 0)
		s.busy, s.idle = s.busy+t*min(n, servers), s.idle+t*max(servers-n, 0)
		for _, size := range c.sizes {
			batches := t * c.batchRate(level, state%len(c.phases)) * size.Weight
			admitted := min(size.Value, float64(c.queue.most)-n)
			s.offered, s.lost = s.offered+batches*size.Value, s.lost+batches*(size.Value-admitted)
			s.delayed += batches * max(0, admitted-max(servers-n, 0))
		}
	}
	s.atTop = s.occupancy[c.top]
}

func (s *chainSums) values(m queues.Model) queues.Values {
	return queues.Values{
		queues.ENq: s.waiting / s.time, queues.PLoss: s.lost / s.offered,
		queues.PWait: s.delayed / (s.offered - s.lost),
		queues.PIdle: s.idle / (s.idle + s.busy), queues.Utilisation: s.busy / (s.idle + s.busy),
		queues.Throughput: s.busy / s.time / m.Service.Mean(),
	}
}

// cutOff solves a queue with ever more states, until it seldom comes to the last of them. solve
// gives the share of time that is spent there, and false if it would take too long.
func cutOff(m queues.Model, least int, solve func(top int) (atTop float64, ok bool)) bool {
	const seldom = 1e-13
	for top := max(64, 2*least); top <= maxStates; top *= 2 {
		isWhole := m.Finite() && queues.Count(top) >= m.Capacity ||
			m.Population > 0 && queues.Count(top) >= m.Population
		atTop, ok := solve(top)
		if !ok || isWhole || atTop < seldom && !m.Finite() {
			return ok
		}
	}
	return false
}

// fromChain solves MMPP/M/c/K, the same with a schedule, and each of them with batches.
func fromChain(m queues.Model, detail bool, w *working) Result {
	var sums chainSums
	least := int(min(m.Servers, maxStates))
	if m.Finite() { // whose loss may be far rarer than any cut-off
		least = int(min(m.Capacity/2+1, maxStates))
	}
	solved := cutOff(m, least, func(top int) (float64, bool) {
		c, isSchedule := chainOf(m, top)
		if sums = (chainSums{}); isSchedule {
			sums = c.overAPeriod()
		} else if p := c.steadyState(); p != nil {
			sums.add(c, p)
		}
		return sums.atTop / sums.time, sums.time > 0
	})
	if !solved {
		return Result{}
	}
	r := Result{Values: sums.values(m)}
	w.chainOfPhases(m, sums, r.Values)
	if detail {
		r.Occupancy = sums.occupancy[:min(len(sums.occupancy), queues.MaxOccupancy)]
		floats.Scale(1/sums.time, r.Occupancy)
	}
	return r
}

// batchArrivals solves Mˣ/G/1. A packet waits for the work that its batch finds, and for those
// ahead of it in the batch (Gross and Harris, "Fundamentals of Queueing Theory"):
//
//	Wq = (ρ·E[S²]/(2E[S]) + E[S]·(E[X²] − E[X])/(2E[X])) / (1 − ρ)
func batchArrivals(m queues.Model, w *working) Result {
	sizes, rho, service := random.ProcessOf(m.Gaps).(random.Batches).Sizes, m.Rho(), m.Service.Mean()
	aheadInBatch := (sizes.Variance()/sizes.Mean() + sizes.Mean() - 1) / 2
	wait := service * (rho*(1+random.Variability(m.Service))/2 + aheadInBatch) / (1 - rho)
	v := queues.Values{queues.ENq: m.Lambda() * wait, queues.PWait: 1 - (1-rho)/sizes.Mean()}
	const size = "The size B of a batch"
	w.step(size, "E[B]", sizes.Mean(), aNumber)
	w.step(size, "Var[B]", sizes.Variance(), aNumber)
	w.step("The mean number ahead of a packet in its own batch", "b = (Var[B] / E[B] + E[B] − 1) / 2",
		aheadInBatch, aNumber)
	w.variability(m.Service)
	w.equation("The wait balances: a packet waits for the rest of a service, for those that wait, and for those b",
		"E[W] = ρ·E[S]·(1 + V_S) / 2 + λ·E[W]·E[S] + b·E[S]")
	w.metric("Solve that for E[Nq] = λ·E[W]", v, queues.ENq, "ρ·(ρ·(1 + V_S) / 2 + b) / (1 − ρ)")
	return Result{Values: v}
}
