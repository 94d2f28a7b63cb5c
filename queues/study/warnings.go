package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/theory"
)

func count(n int64) string { return message.NewPrinter(language.English).Sprint(n) }

// Warning is something that a point's numbers alone would not say.
type Warning struct {
	Topic Topic
	// Text is the whole warning, for the command line. It ends with the words of Advice.
	Text   string
	Advice Advice
}

// Finding is Text without the advice, for a report that words the advice in its own way.
func (w Warning) Finding() string { return strings.TrimSuffix(w.Text, " "+w.Advice.String()) }

// Topic lets a report say alike warnings once.
type Topic int

// The topics that a report treats apart.
const (
	NoLoss Topic = iota // a finite buffer lost no packet
	TooShort
	WrongUnit
	NoFormula

	noDeparture
	overloaded
	critical
	switching
	passesOverload
	classesBehind
	heavyTail
	undecided
	coarseTies
	coarseReadings
	exactTies
	traceRanOut
	notRandom
	offByEngine
	uncountable
	rarelyWaits
	growing
	belowRange
	samplingCapped
	capped
	poissonGaps
	fromStart
)

func (p *Point) warn(topic Topic, format string, args ...any) {
	p.advise(topic, Advice{}, format, args...)
}

func (p *Point) advise(topic Topic, advice Advice, format string, args ...any) {
	text := strings.TrimSpace(fmt.Sprintf(format, args...) + " " + advice.String())
	p.Warnings = append(p.Warnings, Warning{topic, text, advice})
}

func (p *Point) addWarnings(plan Plan, part theory.Part) {
	if p.Kind == Cells {
		p.warnOfCells()
		return
	}
	p.warnOfOverload(part)
	p.warnOfPoissonGaps()
	p.warnOfHeavyTails()
	p.warnOfUnits()
	if part.Doubt != "" && p.SteadyState {
		p.warn(undecided, "%s", part.Doubt)
	}
	if p.Counts == nil {
		p.warnIfUnsolved(part)
		return
	}
	if plan.lengthens() && !p.SteadyState && p.missedAim(plan) != "" && p.Kind <= Station {
		p.warn(capped, "The runs were not lengthened: without a steady state, longer runs would not settle either.")
	}
	if total := p.Total(); total.Departed == 0 && total.Arrived > 0 {
		p.warn(noDeparture, "No packet left before the runs ended, so E[T] has no value.")
	}
	if m, ok := p.Queue(); ok && p.Engine != queues.Event && p.Kind <= Station {
		p.warnIfCoarse(m, plan)
	}
	p.warnIfNotRandom()
}

func (p *Point) warnOfHeavyTails() {
	const consequence = "So the intervals are too narrow. With such a service and an infinite buffer, " +
		"the true mean wait can be infinite, however well the runs agree."
	for _, in := range p.inputsWithPatience() {
		if math.IsInf(in.Variance(), 1) {
			p.warn(heavyTail, "%v has an infinite variance. %s", in.Distribution, consequence)
		}
	}
}

// warnOfUnits warns of a load that nobody would study. A unit that is wrong by a factor of 1000 gives one.
func (p *Point) warnOfUnits() {
	const lowest, highest = 1e-4, 50
	const units = "λ is in packets a second, L in bits and C in bits a second, so 1 Mbit/s is 1M or 1e6."
	tooHigh := p.Rho >= highest*float64(max(1, p.Model.Population)) // a large population may well offer more
	if p.Kind == Queue && p.Servers != queues.Unlimited && (tooHigh || p.Rho < lowest) {
		p.warn(WrongUnit, "ρ = %.6g is an unlikely load: check the units. %s", p.Rho, units)
	}
}

func (p *Point) warnIfUnsolved(part theory.Part) {
	if _, known := part.Values[queues.EN]; p.Kind == Queue && p.SteadyState && !known && part.Approximation == nil {
		p.warn(NoFormula,
			`No formula covers this queue, or its chain is too long to solve: "queuelab run" simulates it.`)
	}
}

func (p *Point) warnIfNotRandom() {
	isDrawn := func(in input) bool { return !in.isTrace() && in.Variance() > 0 }
	if p.Kind == Queue && len(p.Counts) > 1 && !slices.ContainsFunc(p.inputsWithPatience(), isDrawn) {
		p.warn(notRandom, "Nothing in this queue is random, so all its runs are the same. "+
			"If an arrival and a departure come at the same instant, the engine or rounding decides "+
			"which is first. The exact values put the departure first.")
	}
}

// warnOfTraces warns where a run was longer than its trace.
func (a *adviser) warnOfTraces(sub *subject) {
	for i := range sub.points {
		p := &sub.points[i]
		for _, in := range p.inputsWithPatience() {
			trace, replayed := in.Distribution.(random.Trace)
			needed := in.perSecond * p.Seconds()
			if a.Packets > 0 && p.Kind == Queue {
				needed = min(needed, float64(a.Packets))
			}
			if !replayed || !(needed > float64(trace.Len())) {
				continue
			}
			var advice Advice // to use the trace only once
			if a.Packets > 0 && p.Kind == Queue {
				advice.Packets = int64(trace.Len())
			} else if once := roundDown(float64(trace.Len()) / in.perSecond); a.acceptsLength(once) {
				advice.Seconds = once
			}
			p.advise(traceRanOut, advice, "%v ran out: a run needs about %s values and it has %s, "+
				"so it was repeated from the start.", trace, count(int64(needed)), count(int64(trace.Len())))
		}
	}
}

func (p *Point) warnOfOverload(part theory.Part) {
	if p.SteadyState {
		return
	}
	const consequence = "E[N] and E[T] grow with the length of the run, however well the runs agree."
	switch {
	case p.Undecided:
		p.warn(growing, "No steady state in sight: E[N] grows with the length of the run. N averages %v. "+
			"Loads below 1 do not rule that out in such a network.", p.drift)
	case p.Kind > Station:
		p.warn(passesOverload, "No steady state: its packets pass a station that cannot keep up with them.")
	case p.Rho > 1:
		p.warn(overloaded, "No steady state: at ρ = %.6g the backlog grows by %.6g packets %s. %s",
			p.Rho, part.Growth*p.Per.OrSecond().Seconds, p.Per.Each(), consequence)
	case p.Rho == 1:
		p.warn(critical, "No steady state: at ρ = 1 the backlog goes up and down at random, "+
			"and on average grows as the square root of time. %s", consequence)
	case p.isSlotted():
		p.warn(switching, "No steady state, although ρ = %.6g: "+
			"a class can use only its own slots, and needs more.", p.Rho)
	default:
		p.warn(switching, "No steady state, although ρ = %.6g: "+
			"the switchovers take the rest of the server's time.", p.Rho)
	}
	var behind []string
	for _, d := range part.Behind {
		behind = append(behind, fmt.Sprintf("%s (%.4g)", p.Scenario.Classes[d.Class].Name, d.Share))
	}
	if len(behind) > 0 && len(p.Scenario.Classes) > 1 {
		p.warn(classesBehind, "These queues break the stability condition, "+
			"that their demand on the server be below 1: %s.", strings.Join(behind, ", "))
	}
}

// warnIfCoarse warns where the tick can move a result by about 1%.
func (p *Point) warnIfCoarse(m queues.Model, plan Plan) {
	const onePercent, fine = 0.01, 100 // a service of 100 ticks is read to 1%
	service := m.Service.Mean() / p.Tick
	fault := fmt.Sprintf("The tick of %s is coarse: a service takes %.4g ticks", queues.Duration(p.Tick), service)
	finer := Advice{FinerTick: true, EventEngine: !plan.comparing}
	ties := min(m.Lambda(), float64(m.Servers)/m.Service.Mean()) * p.Tick // the chance of a departure on a tick
	// Rounding to ticks averages out in the means if arrivals are Poisson, but never in percentiles.
	roundingShows := plan.Detail || queues.LetterOf(m.Gaps) != queues.M
	whole := m.Service.Variance() == 0 && queues.Tidy(service) == math.Round(service)
	switch {
	case m.Finite() && (ties >= onePercent || service < fine):
		p.advise(coarseTies, finer, "%s. A packet that meets a full buffer on the tick of a departure is lost, "+
			"which raises P_LOSS and moves the other results.", fault)
	case m.Finite() && p.isRandom() && comesInSteps(m.Gaps) && comesInSteps(m.Service):
		p.advise(exactTies, Advice{EventEngine: !plan.comparing},
			"Gaps and services both come in steps, so an arrival can coincide with a departure, "+
				"however fine the tick. On ticks it is lost if the buffer is full, which raises P_LOSS. "+
				"The event engine takes the departure first.")
	case service < 1 || roundingShows && service < fine && !whole:
		p.advise(coarseReadings, finer, "%s, and each sojourn is read in whole ticks. "+
			"That moves percentiles, and with regular arrivals the means too.", fault)
	}
}
