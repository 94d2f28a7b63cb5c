package theory

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"queuelab/queues"
	"queuelab/queues/random"
)

// Explain solves a single queue as [Of] does, and returns the working. Its times and rates
// are in the given unit of time, or in seconds if that is zero.
func Explain(m queues.Model, unit queues.Unit) Explanation {
	w := newWorking(unit)
	m = m.WithDefaults()
	if err := m.Check(); err != nil {
		w.remark(err.Error())
	} else {
		of(m, false, w)
	}
	return w.Explanation
}

// The names of steps that several results share.
const (
	meanWaiting = "The mean number waiting"
	meanService = "The mean service time"
	serviceRate = "The rate of one server"
	idleShare   = "The share of time that a server is idle"
	theLoad     = "The load: the work that arrives, as a share of what can be done"
	noExact     = "There is no exact value for the delay. "
)

// load records the parameters of a queue, and ρ.
func (w *working) load(m queues.Model) {
	if w == nil {
		return
	}
	if m.Population > 0 {
		w.step("The number of sources", "M", m.Population.Float(), aNumber)
		w.step("The rate of an idle source", "λ", m.Lambda(), aRate)
	} else if !w.knows("λ") {
		w.step("The arrival rate", "λ", m.Lambda(), aRate)
	}
	if m.Link.C > 0 {
		w.let("L", m.Link.L, aNumber)
		w.let("C", m.Link.C, aRate)
		w.step(meanService+": L bits at the link's speed C", "E[S] = L / C", random.MeanOf(m.Service), aTime)
	} else {
		w.step(meanService, "E[S]", random.MeanOf(m.Service), aTime)
	}
	w.let("c", m.Servers.Float(), aNumber)
	switch {
	case m.Population > 0 || m.Servers == queues.Unlimited:
	case m.Servers == 1:
		w.step(theLoad, "ρ = λ·E[S]", m.Rho(), aNumber)
	default:
		w.step("The offered load, in erlangs", "a = λ·E[S]", m.Erlangs(), aNumber)
		w.step("The load on each of the c servers", "ρ = a / c", m.Rho(), aNumber)
	}
}

// offeredLoad brings in the symbol a, which a queue with one server has not needed so far.
func (w *working) offeredLoad(m queues.Model) {
	if w != nil && !w.knows("a") {
		w.step("The offered load, in erlangs", "a = λ·E[S]", m.Erlangs(), aNumber)
	}
}

func (w *working) variability(service random.Distribution) {
	if w != nil {
		w.let("Var[S]", service.Variance(), aSquaredTime)
		w.step("The squared coefficient of variation of the service: 0 if constant, 1 if exponential",
			"V_S = Var[S] / E[S]^2", random.Variability(service), aNumber)
	}
}

func (w *working) overload(m queues.Model) {
	if w == nil {
		return
	}
	w.remark("There is no steady state. With an infinite buffer, every formula needs ρ < 1.")
	if m.Rho() > 1 {
		w.step("The backlog grows at the rate", "g = λ·(1 − 1 / ρ)", m.Growth(), aRate)
	}
}

func (w *working) withoutLoss(v queues.Values) {
	w.metric(idleShare, v, queues.PIdle, "1 − ρ")
	w.metric("The throughput: no packet is lost", v, queues.Throughput, "λ")
}

func (w *working) usesFormula(f formula, m queues.Model) {
	if w == nil {
		return
	}
	w.uses(f.name, f.needsThatAre(true, m)...)
	if !m.Finite() && m.Servers != queues.Unlimited && m.Rho() < 1 {
		w.Assumptions = append(w.Assumptions, "ρ < 1")
	}
}

// needsThatAre lists the formula's needs that a queue meets, or those that it does not.
func (f formula) needsThatAre(met bool, m queues.Model) (words []string) {
	for _, n := range f.needs {
		if n.isMet(m) == met {
			words = append(words, n.words)
		}
	}
	return words
}

const tooManyStates = noExact + "The Markov chain has too many states to solve."

// whyNoFormula names the nearest formula: the one that lacks the least, and of those has the most.
func (w *working) whyNoFormula(m queues.Model) {
	if w == nil {
		return
	}
	nearest := slices.MinFunc(formulas, func(f, g formula) int {
		if more := len(f.needsThatAre(false, m)) - len(g.needsThatAre(false, m)); more != 0 {
			return more
		}
		return len(g.needs) - len(f.needs)
	})
	if nearest.appliesTo(m) {
		w.remark(tooManyStates)
		return
	}
	w.fails(nearest.name, strings.Join(nearest.needsThatAre(false, m), " and "))
}

// fails says which assumption of a formula does not hold.
func (w *working) fails(formula, assumption string) {
	w.remark(fmt.Sprintf("%sThe nearest formula is %s. It needs %s, which this queue does not have.",
		noExact, formula, assumption))
}

// Explain is the working of the answer's queue. It ends with the targets, at the answer and just below it.
func (s Sizing) Explain(answer Answer, unit queues.Unit) Explanation {
	w := newWorking(unit)
	if random.Validate(answer.Model.Gaps) != nil || random.Validate(answer.Model.Service) != nil {
		return w.Explanation
	}
	s.Model = s.Model.WithDefaults()
	of(answer.Model, false, w)
	if answer.Reason != "" {
		return w.Explanation
	}
	w.targets(s, "The search tries one value after another in this way. Its answer meets the target", answer.Model)
	value := answer.Least // which is 0 for μ, since no rate is the next below another
	if s.Find == Places {
		value = int64(answer.Model.Capacity) // with those in service
	}
	if least, _ := s.bounds(); value > least {
		below := s.with(value - 1)
		words := fmt.Sprintf("With %v = %d, one less, the target is missed", s.Find, answer.Least-1)
		if below.SteadyState() {
			w.targets(s, words, below)
		} else {
			w.remark(words + ": there is no steady state.")
		}
	}
	return w.Explanation
}

// targets records the metrics of a queue that a sizing limits.
func (w *working) targets(s Sizing, name string, m queues.Model) {
	exact := s.exact(m)
	for _, metric := range slices.Sorted(maps.Keys(s.Targets)) {
		w.metric(name, exact, metric, "")
	}
}
