package theory

import (
	"fmt"
	"strings"

	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
	"queuelab/queues/random"
)

// This file records the working of the queues that are solved as Markov chains. They all go one way:
// a weight w(n) for each number of packets, the sum G of the weights, and then the means.

const balanceOfWeights = "Let w(n) be in proportion to the chance of n packets. " +
	"N rises to n as often as it falls from n"

// fromFirstState scales the weights as the textbook does, so that the first is 1. If the others
// would then be huge, the largest is 1 instead. start is the index of that weight.
func (o occupancy) fromFirstState() (weights []float64, start int) {
	const huge = 1e100
	if largest := floats.MaxIdx(o.weights); o.weights[largest] > huge*o.weights[0] {
		start = largest
	}
	for _, x := range o.weights {
		weights = append(weights, x/o.weights[start])
	}
	return weights, start
}

// weights records the first few weights, and their sum. next is the formula for w(n), or "".
func (w *working) weights(o occupancy, next func(n int64) string) {
	weights, start := o.fromFirstState()
	name := "Start from 1, and go on state by state"
	if o.first+int64(start) > 0 {
		name = "The queue is hardly ever empty, so start from a likelier state"
	}
	for i := start; i < min(start+fewTerms, len(weights)); i++ {
		line := at("w", o.first+int64(i))
		if formula := next(o.first + int64(i)); i > start && formula != "" {
			line += " = " + formula
		}
		w.step(name, line, weights[i], aNumber)
	}
	last := o.first + int64(len(weights)) - 1
	w.let(at("w", last), weights[len(weights)-1], aNumber)
	w.step("Add up the weights of all the states. The chance of n packets is then w(n) / G",
		"G = "+w.weighted(o, func(int64) int64 { return 1 }), floats.Sum(weights), aNumber)
}

// weighted writes the sum of factor(n)·w(n), over the states whose factor is above 0.
func (w *working) weighted(o occupancy, factor func(n int64) int64) string {
	weights, _ := o.fromFirstState()
	var states []int64
	var values []float64
	for i, x := range weights {
		if n := o.first + int64(i); factor(n) > 0 && x > 0 {
			states, values = append(states, n), append(values, float64(factor(n))*x)
		}
	}
	return w.sum(values, aNumber, func(i int) string {
		n := states[i]
		weight := w.let(at("w", n), weights[n-o.first], aNumber)
		if factor(n) == 1 {
			return weight
		}
		return fmt.Sprintf("%d·%s", factor(n), weight)
	})
}

// mean writes the mean of factor(N).
func (w *working) mean(o occupancy, factor func(n int64) int64) string {
	return bracketed(w.weighted(o, factor)) + " / G"
}

// bracketed puts brackets round a sum that has several terms.
func bracketed(sum string) string {
	if strings.Contains(sum, " + ") {
		return "(" + sum + ")"
	}
	return sum
}

// full records the chance that all K places are taken.
func (w *working) full(name, symbol string, m queues.Model, v queues.Values) {
	if w == nil {
		return
	}
	last := at("w", int64(m.Capacity))
	if !w.knows(last) { // it is too small for a float64
		w.let(last, 0, aNumber)
	}
	w.step(name, symbol+" = "+last+" / G", v.Get(queues.PLoss), aNumber)
}

func (w *working) timeAverages(o occupancy, m queues.Model, v queues.Values) {
	servers := int64(m.Servers)
	if m.Servers != queues.Unlimited {
		idle := w.mean(o, func(n int64) int64 { return servers - n })
		if servers > 1 {
			idle = strings.TrimSuffix(idle, "G") + "(c·G)"
		}
		w.metric(idleShare, v, queues.PIdle, idle)
	}
	w.metric(meanWaiting, v, queues.ENq, w.mean(o, func(n int64) int64 { return n - servers }))
}

const admitted = "The throughput: the packets that are not lost"

func (w *working) poissonMeans(o occupancy, m queues.Model, v queues.Values) {
	if w == nil {
		return
	}
	name := "The loss: Poisson arrivals find the buffer full as often as it is full"
	if m.Capacity == m.Servers {
		name = "Erlang B: a packet is lost if it finds every server busy"
	}
	w.full(name, "P_LOSS", m, v)
	w.timeAverages(o, m, v)
	w.metric(admitted, v, queues.Throughput, "λ·(1 − P_LOSS)")
}

// embeddedChain records the weights of M/G/1/K.
func (w *working) embeddedChain(a arrivals, o occupancy, m queues.Model) {
	if w == nil {
		return
	}
	capacity := int64(m.Capacity)
	w.arrivalsInAService(a, m)
	w.equation("Let w(n) be in proportion to the chance that a departure leaves n packets behind. "+
		"That number falls from n as often as it jumps past n − 1. With i from 1 to n − 1",
		"w(n)·P(A=0) = w(0)·P(A>n−1) + Σ w(i)·P(A>n−i)")
	w.equation("That gives the weights below K. The weight of a full buffer counts the arrivals that find no room",
		"w(K) = Σ w(i)·E[max(0, A−K+max(i,1))]")
	weights, start := o.fromFirstState()
	w.weights(o, func(n int64) string {
		const leastByDifference = 1e-6 // a smaller loss would need very many digits
		switch {
		case start > 0:
			return ""
		case n < capacity:
			terms := []string{fmt.Sprintf("w(0)·P(A>%d)", n-1)}
			for i := int64(1); i < n; i++ {
				terms = append(terms, fmt.Sprintf("w(%d)·P(A>%d)", i, n-i))
			}
			return bracketed(strings.Join(terms, " + ")) + " / P(A=0)"
		case weights[n] > leastByDifference: // the same sum, since E[A] = ρ
			return "w(0) + (ρ − 1)·(" + w.weighted(o, func(i int64) int64 { return min(1, n-i) }) + ")"
		}
		return ""
	})
}

func (w *working) arrivalsInAService(a arrivals, m queues.Model) {
	isConstant := constantService.isMet(m)
	name := "A is the number of arrivals during one service, averaged over its length"
	if isConstant {
		name = "A is the number of arrivals during one service. It is Poisson, with the mean ρ"
	}
	chance := func(symbol, ifConstant string, value float64) {
		const leastByDifference = 1e-9 // a smaller chance is lost in 1 − the rest
		if isConstant && value > leastByDifference {
			symbol += " = " + ifConstant
		}
		w.step(name, symbol, value, aNumber)
	}
	chance("P(A=0)", "exp(−ρ)", a.none)
	chance("P(A>0)", "1 − P(A=0)", a.moreThan(0))
	factorial := 1
	for k := 1; k < int(min(m.Capacity, fewTerms))-1; k++ {
		factorial *= k
		exactly := fmt.Sprintf("P(A=0)·ρ^%d / %d", k, factorial)
		if k == 1 {
			exactly = "P(A=0)·ρ"
		}
		chance(fmt.Sprintf("P(A>%d)", k), fmt.Sprintf("P(A>%d) − %s", k-1, exactly), a.moreThan(k))
	}
}

// selfLimiting records the working of Erlang A, and of a finite population.
func (w *working) selfLimiting(q markovQueue, o occupancy, m queues.Model, v queues.Values) {
	if w == nil {
		return
	}
	w.uses(selfLimitingName(m), formula{needs: selfLimitingNeeds(m)}.needsThatAre(true, m)...)
	w.step(serviceRate, "μ = 1 / E[S]", q.mu, aRate)
	births, deaths := "λ", "min(n, c)·μ"
	if q.population > 0 {
		births = "(M − n + 1)·λ"
	}
	if q.theta > 0 {
		w.step("The rate at which a waiting packet gives up: 1 over its mean patience", "θ", q.theta, aRate)
		deaths += " + max(n−c, 0)·θ"
	}
	w.equation(balanceOfWeights, fmt.Sprintf("w(n) = w(n−1)·%s / (%s)", births, deaths))
	w.weights(o, func(n int64) string {
		births, deaths := "λ", fmt.Sprintf("%d·μ", min(n, q.servers))
		if q.population > 0 {
			births = fmt.Sprintf("%d·λ", q.population-n+1)
		}
		if q.theta > 0 && n > q.servers {
			deaths += fmt.Sprintf(" + %d·θ", n-q.servers)
		}
		return fmt.Sprintf("w(%d)·%s / (%s)", n-1, births, deaths)
	})
	w.timeAverages(o, m, v)
	w.metric("The throughput: μ for each busy server", v, queues.Throughput,
		"μ·"+w.mean(o, func(n int64) int64 { return min(n, q.servers) }))
	if m.CanLose() {
		w.metric("The share of the arrivals that find the buffer full", v, queues.PLoss, "")
	}
	w.metric("The mean number in the system", v, queues.EN, "E[Nq] + X·E[S]")
	if q.theta == 0 {
		w.metric("The mean sojourn, by Little's law", v, queues.ET, "E[N] / X")
		return
	}
	if q.population == 0 {
		w.metric("The share that gives up: each waiting packet does so at the rate θ", v, queues.PAbandon,
			"θ·E[Nq] / λ")
	}
	w.equation("A packet that joins the line in place j, and is served, waits for i from 1 to j",
		"W(j) = Σ 1 / (c·μ + i·θ)")
	w.metric("The mean of that over the packets that are served", v, queues.Wait, "")
	w.metric("Their mean sojourn", v, queues.ET, "E[W] + E[S]")
}

func selfLimitingName(m queues.Model) string {
	if m.Population > 0 {
		return "a finite population, as a birth-death process"
	}
	return "M/M/c+M, by Erlang A"
}

func selfLimitingNeeds(m queues.Model) []need {
	needs := []need{poissonArrivals, exponentialService}
	if m.Population > 0 {
		needs[0].words = "exponential idle times"
	}
	if m.Patience != nil {
		needs = append(needs, need{"exponential patience", func(m queues.Model) bool { return memoryless(m.Patience) }})
	}
	return needs
}

func (w *working) whyNoRates(m queues.Model) {
	if w == nil {
		return
	}
	if _, hasRates := markovQueueOf(m); hasRates {
		w.remark(tooManyStates)
		return
	}
	w.fails(selfLimitingName(m), strings.Join(formula{needs: selfLimitingNeeds(m)}.needsThatAre(false, m), " and "))
}

// chainOfPhases records the equations of a queue whose arrivals come in phases or batches.
func (w *working) chainOfPhases(m queues.Model, sums chainSums, v queues.Values) {
	if w == nil {
		return
	}
	phases, _, isSchedule := markovArrivals(m.Gaps)
	words, state, leaving, entering := "A state has n packets.", "", "r + min(n, c)·μ", ""
	if len(phases) > 1 {
		words, state, leaving = "A state has n packets and the phase j.", ",j", "r(j) + min(n, c)·μ"
	}
	if len(phases) > 1 && !isSchedule {
		words += " That ends at the rate s(j)."
		leaving, entering = leaving+" + s(j)", " + p(n,j−1)·s(j−1)"
	}
	rate, _, _ := strings.Cut(leaving, " ")
	arriving := fmt.Sprintf("p(n−1%s)·%s", state, rate)
	if _, inBatches := random.ProcessOf(m.Gaps).(random.Batches); inBatches {
		words += " Batches come at the rate r, and have k packets with the chance b(k)."
		arriving = fmt.Sprintf("Σ p(n−k%s)·%s·b(k)", state, rate)
	} else {
		words += " Packets come at the rate r."
	}
	entering = fmt.Sprintf("p(n+1%s)·min(n+1, c)·μ%s + %s", state, entering, arriving)
	leaving = fmt.Sprintf("p(n%s)·(%s)", state, leaving)
	w.step(serviceRate, "μ = 1 / E[S]", 1/m.Service.Mean(), aRate)
	if isSchedule {
		words += " The chances are followed through the schedule until they repeat."
		w.equation(words+" Below K they change at the rate", "p′(n,j) = "+entering+" − "+leaving)
	} else {
		w.equation(words+" Each state below K is left as often as it is entered", leaving+" = "+entering)
	}
	first := sums.occupancy[:min(fewTerms, len(sums.occupancy))]
	w.firstTerms("Solved numerically, the chance of n packets begins", "p",
		floats.ScaleTo(make([]float64, len(first)), 1/sums.time, first))
	if m.Finite() {
		w.metric("The share of the arrivals that find no room", v, queues.PLoss, "")
		w.meansOfChain(v)
	} else {
		w.waitingInChain(v)
	}
}

func (w *working) firstTerms(name, symbol string, values []float64) {
	for i := 0; w != nil && i < min(fewTerms, len(values)); i++ {
		w.step(name, at(symbol, i), values[i], aNumber)
	}
}

func (w *working) waitingInChain(v queues.Values) {
	w.equation(meanWaiting, "E[Nq] = Σ max(n−c, 0)·p(n)")
	w.metric(meanWaiting, v, queues.ENq, "")
}

func (w *working) meansOfChain(v queues.Values) {
	w.waitingInChain(v)
	w.metric(admitted, v, queues.Throughput, "λ·(1 − P_LOSS)")
}
