package theory

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"queuelab/queues"
	"queuelab/queues/random"
)

// Explain returns the working of each of the parts that [Network.Parts] gives. See [Explain] for the unit.
// A user's names stand only in the words of a step. In a formula, stations and classes are numbers.
func (n *Network) Explain(unit queues.Unit) []Explanation {
	n = n.orEmpty()
	workings := make([]*working, len(n.Stations)+len(n.Classes)+1)
	for i := range workings {
		workings[i] = newWorking(unit)
	}
	parts := n.parts(nil, false, workings)
	explanations := make([]Explanation, len(workings))
	for i, w := range workings {
		if parts[i].Population > 0 { // whose values do not come from the open flows
			w = newWorking(unit)
			n.explainPopulation(w, parts[i])
		} else if i >= len(n.Stations) && w.Steps == nil {
			w.remark(noExact + "These packets pass a station that has none.")
		}
		explanations[i] = w.Explanation
	}
	return explanations
}

func (n *Network) explainPopulation(w *working, part Part) {
	if _, known := part.Values[queues.Throughput]; !known {
		w.remark(noExact + "A closed network needs product form, and must not be too large.")
		return
	}
	w.uses("a closed network, by convolution", "product form")
	w.equation("With M packets going round, and G the sum of the weights of all the ways to place them, "+
		"the cycles have the rate", "X(M) = G(M−1) / G(M)")
	const name = "Solved numerically, that gives"
	for _, m := range []queues.Metric{queues.Throughput, queues.EN, queues.ET} {
		w.metric(name, part.Values, m, "")
	}
}

// symbol gives a symbol the number of the stream's class, as in λ_2.
func (st stream) symbol(letter string) string { return fmt.Sprintf("%s_%d", letter, st.class+1) }

func (st stream) label() string { return fmt.Sprintf("Class %d (%s)", st.class+1, st.Name) }

// sumOf writes the sum over some streams of a term, in which # stands for the number of the class.
func sumOf(streams []stream, term string) string {
	terms := []string{"0"}
	for i, st := range streams {
		terms = append(terms[:i], strings.ReplaceAll(term, "#", fmt.Sprint(st.class+1)))
	}
	return strings.Join(terms, " + ")
}

// explainTraffic records a station's traffic equations.
func (n *Network) explainTraffic(s station) {
	w := s.working
	if w == nil || n.throttled[s.index] {
		return
	}
	for _, st := range s.streams {
		t := n.traffic[st.class]
		name, symbol := "The arrival rate", "λ"
		if len(s.streams) > 1 {
			name, symbol = st.label()+": the arrival rate", st.symbol("λ")
		}
		w.let(st.symbol("λ"), st.lambda, aRate)
		if feeds := t.feeds[s.index]; len(feeds) > 0 {
			words, formula := n.trafficEquation(w, t.offered[s.index], feeds, st.class)
			name, symbol = name+words, symbol+" = "+formula
		}
		w.step(name, symbol, st.lambda, aRate)
	}
	if len(s.streams) > 1 {
		w.step("The arrival rate of all the classes", "λ = "+sumOf(s.streams, "λ_#"), s.lambda(), aRate)
	}
}

func (n *Network) trafficEquation(w *working, offered float64, feeds []feed, class int) (words, formula string) {
	flows := make([]float64, len(feeds))
	for i, f := range feeds {
		flows[i] = f.share * n.flow[f.from][class]
	}
	var names []string
	formula = w.sum(flows, aRate, func(i int) string {
		names = append(names, fmt.Sprintf("%d is %s", i+1, n.NameOf(feeds[i].from)))
		share := w.let(at("p", i+1), feeds[i].share, aNumber)
		return share + "·" + w.let(at("λ", i+1), n.flow[feeds[i].from][class], aRate)
	})
	words = ", by Jackson's traffic equations, which are solved together for all the stations. " +
		"γ comes from the sources. A share p(i) comes from the flow λ(i) through node i, where " +
		strings.Join(names, ", ")
	return words, w.let("γ", offered, aRate) + " + " + formula
}

// explainClasses records the loads of a station that serves its classes differently.
func (s station) explainClasses() {
	w := s.working
	if w == nil {
		return
	}
	for _, st := range s.streams {
		name, mean := st.label()+": the service time, and the load", st.service.Mean()
		w.step(name, sumOf([]stream{st}, "E[S_#]"), mean, aTime)
		w.step(name, sumOf([]stream{st}, "E[S_#²]"), st.service.Variance()+mean*mean, aSquaredTime)
		w.step(name, sumOf([]stream{st}, "ρ_# = λ_#·E[S_#]"), st.load(), aNumber)
	}
	w.step(theLoad, "ρ = "+sumOf(s.streams, "ρ_#"), s.rho, aNumber)
}

const residualWork = "The mean work that an arrival finds left in service"

func (s station) explainResidual() {
	if !s.working.knows("R") {
		s.working.step(residualWork, "R = "+residualOf(s.streams), s.sum(stream.residual), aTime)
	}
}

func residualOf(streams []stream) string { return bracketed(sumOf(streams, "λ_#·E[S_#²]")) + " / 2" }

func (s station) usesAtOneServer(name string, more ...string) {
	common := []string{poissonArrivals.words, independentService.words, oneServer.words, infiniteBuffer.words}
	s.working.uses(name, append(common, more...)...)
}

func (s station) explainWait(me stream, formula string, wait float64) {
	s.working.step(me.label()+": the mean wait", me.symbol("W")+" = "+formula, wait, aTime)
}

func (s station) explainFIFO(me stream, wait float64) {
	if s.working != nil {
		s.usesAtOneServer("M/G/1 with several classes, by Pollaczek-Khinchine", "ρ < 1")
		s.explainResidual()
		s.explainWait(me, "R / (1 − ρ)", wait)
	}
}

func (s station) explainPriority(me stream, above, level, residual, wait float64) {
	w := s.working
	if w == nil {
		return
	}
	downTo := func(priority int) []stream {
		return slices.DeleteFunc(slices.Clone(s.streams), func(st stream) bool { return st.Priority > priority })
	}
	formula := "R / ((1 − σ′)·(1 − σ))"
	if s.Discipline == queues.Preemptive {
		s.usesAtOneServer("M/G/1 with preemptive priority", "an interrupted service goes on where it stopped")
		w.step(me.label()+": the work left in service, of its own and higher priorities",
			"R = "+residualOf(downTo(me.Priority)), residual, aTime)
		formula += sumOf([]stream{me}, " + E[S_#]·σ′ / (1 − σ′)")
	} else {
		s.usesAtOneServer("M/G/1 with priority, by Cobham's formula", "no service is interrupted", "ρ < 1")
		s.explainResidual()
	}
	name := me.label() + ": the load of the higher priorities, and the same with its own"
	w.step(name, "σ′ = "+sumOf(downTo(me.Priority-1), "ρ_#"), above, aNumber)
	w.step(name, "σ = "+sumOf(downTo(me.Priority), "ρ_#"), level, aNumber)
	s.explainWait(me, formula, wait)
}

func (s station) explainPolling(me stream, wait float64) {
	w := s.working
	if w == nil {
		return
	}
	if me.class != s.streams[0].class {
		w.let(me.symbol("W"), wait, aTime)
		return
	}
	s.usesAtOneServer("polling, by Takagi's formula", "queues that are all alike", "a constant switchover")
	s.explainResidual()
	s.explainRound()
	name, formula := "with gated visits", "R / (1 − ρ) + r·(1 + ρ / n) / (2·(1 − ρ))"
	switch s.Visit {
	case queues.Exhaustive:
		name, formula = "with exhaustive visits", strings.Replace(formula, "1 + ρ", "1 − ρ", 1)
	case queues.OnePacket:
		name, formula = "with one packet a visit", "("+formula+") / (1 − "+me.symbol("λ")+"·r / (1 − ρ))"
	}
	w.step("The mean wait of every queue, "+name, me.symbol("W")+" = "+formula, wait, aTime)
}

func (s station) explainRound() {
	if w := s.working; !w.knows("r") {
		w.let("n", float64(len(s.streams)), aNumber)
		w.let("s", s.Switchover, aTime)
		w.step("The switching in one round: n queues, and a switchover s for each", "r = n·s", s.round(), aTime)
	}
}

func (s station) explainSlots(me stream, wait float64) {
	w := s.working
	if w == nil {
		return
	}
	s.usesAtOneServer("M/G/1 with vacations, for each class", "a slot of its own for each class")
	name, slots := me.label()+": a packet takes k slots of length q, one in each frame F", s.frame.needs[me.class]
	w.step(name, "q", s.Quantum, aTime)
	w.step(name, "F", s.frame.length, aTime)
	w.step(name, "E[k]", slots.mean, aNumber)
	w.step(name, "E[k²]", slots.square, aNumber)
	formula := "λ_#·E[k²]·F^2 / (2·(1 − λ_#·E[k]·F)) + F / 2 + (E[k] − 1)·(F − q)"
	s.explainWait(me, sumOf([]stream{me}, formula), wait)
}

// explainFlow records the values of a station that need no formula for its waits.
func (s station) explainFlow(v queues.Values) {
	w := s.working
	if w == nil {
		return
	}
	w.let("c", s.Servers.Float(), aNumber)
	w.step(meanService+", over all the packets", "E[S]", s.load/s.lambda(), aTime)
	if !w.knows("ρ") && s.Servers != queues.Unlimited {
		w.step("The load on each of the c servers", "ρ = λ·E[S] / c", s.rho, aNumber)
	}
	if cycle, polls := v[queues.Cycle]; polls {
		s.explainRound()
		w.step("The mean time of a round: the server switches whenever it does not serve", "E[C] = r / (1 − ρ)",
			cycle, aTime)
	}
	w.withoutLoss(v)
}

func (s station) explainWaiting(waits []float64, v queues.Values) {
	w := s.working
	if w == nil {
		return
	}
	if slices.ContainsFunc(waits, math.IsNaN) {
		s.explainResidual()
		w.metric("The order of service does not change the mean number waiting", v, queues.ENq, "λ·R / (1 − ρ)")
		return
	}
	for i, st := range s.streams {
		w.let(st.symbol("W"), waits[i], aTime)
	}
	w.metric(meanWaiting+", by Little's law for each class", v, queues.ENq, sumOf(s.streams, "λ_#·W_#"))
}

// whyNoWait says which assumption fails at a station, unless its working already does.
func (n *Network) whyNoWait(s station, part Part) {
	w := s.working
	if w == nil {
		return
	}
	_, hasWait := part.Values[queues.ENq]
	if len(n.previous[s.index]) > 0 && slices.Contains(w.Assumptions, poissonArrivals.words) {
		w.Assumptions = append(w.Assumptions, "stations ahead of it that keep the flow Poisson in effect (Jackson)")
	}
	saysWhy := func(step Step) bool { return strings.HasPrefix(step.Name, "There is no") }
	if hasWait || slices.ContainsFunc(w.Steps, saysWhy) {
		return
	}
	switch {
	case n.throttled[s.index]:
		w.remark(noExact + "The traffic equations assume that no packet is lost or held back on its way here.")
	case len(s.streams) == 0:
		w.remark("No packet comes to this station.")
	case !part.Steady:
		w.remark("There is no steady state. Every formula needs a station that keeps up with its packets.")
	case part.Undecided:
		w.remark(noExact + "Every formula needs a steady state, which is not proved for this station.")
	default:
		w.remark(noExact + "The formulas for this station need " + n.missingAt(s) + ".")
	}
}

// missingAt is the first assumption that a station with a known flow does not meet.
func (n *Network) missingAt(s station) string {
	_, poisson := n.gaps(s).(random.Exponential)
	switch {
	case !poisson:
		return "Poisson arrivals. Its sources, or the stations ahead of it, do not give those"
	case !s.independent():
		return independentService.words
	case s.ByServer != nil || s.evicts() || s.Patience != nil:
		return "exponential service that is the same for all classes, and one buffer for them"
	case s.Finite():
		return infiniteBuffer.words + ", unless the classes are all treated alike"
	case s.Servers > 1:
		return oneServer.words + ", unless the classes are all treated alike"
	case s.Discipline == queues.Polling:
		return "queues that are all alike, in their rate and their service"
	case s.Discipline == queues.Slotted:
		return "a service time that is exponential, constant or from a table"
	}
	return fmt.Sprintf("another discipline than %v, such as fifo or priority", s.Discipline)
}

// visit is the packets a second of one class that a station serves, and their mean sojourn there.
type visit struct{ throughput, sojourn float64 }

// explain records how a class, or the whole, is summed over the stations.
func (l pathTotals) explain(lambda float64, v queues.Values) {
	w := l.working
	if _, known := v[queues.EN]; w == nil || !known {
		return
	}
	w.uses("Little's law", "a steady state")
	present, elsewhere := make([]float64, len(l.visits)), v[queues.EN]
	for i, stay := range l.visits {
		present[i] = stay.throughput * stay.sojourn
		elsewhere -= present[i]
	}
	name := "The mean number of packets: a throughput times a sojourn, for each class at each station"
	sum := w.sum(present, aNumber, func(i int) string {
		throughput := w.let(at("X", i+1), l.visits[i].throughput, aRate)
		return throughput + "·" + w.let(at("T", i+1), l.visits[i].sojourn, aTime)
	})
	if elsewhere > rounding*v[queues.EN] {
		name += ". D more are on the links, or wait and then give up"
		sum += " + " + w.let("D", elsewhere, aNumber)
	}
	w.metric(name, v, queues.EN, sum)
	w.let("λ", lambda, aRate)
	w.let("P_LEAVE", (l.lost+l.abandoned)/lambda, aNumber)
	if l.lost+l.abandoned > 0 {
		w.metric("The throughput: what the sources send, less those that leave unserved", v, queues.Throughput,
			"λ·(1 − P_LEAVE)")
	} else {
		w.metric("The throughput: all that the sources send", v, queues.Throughput, "λ")
	}
	w.metric("The mean time from end to end", v, queues.ET, "E[N] / X")
}
