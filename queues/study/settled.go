package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"queuelab/queues"
)

// This file checks that the runs have settled. It looks for signs against each
// point, names their cause (pace.go), and advises longer runs (advice.go).

const (
	// farOutside is how many half-widths a mean may be from its exact value by bad luck.
	// With five runs, luck goes further once in 200 times.
	farOutside = 2
	// fewestPackets is the least that a run must hold for its interval to be trusted.
	fewestPackets = 1000
	// targetError is the standard error that advice aims for, as a share of the mean.
	// The 5% of the criterion is then more than three standard errors.
	targetError = 0.015
)

// signs is the evidence that a point has not settled.
type signs struct {
	off     []queues.Metric // far from their exact values
	tooRare []queues.Metric // the same, but no run could be long enough to count them
	drifts  bool
	unended bool    // too many of a population's cycles were still under way
	few     bool    // packets
	scatter float64 // the standard error of E[N] or E[T], as a share, if above the tolerance
	flaw    flaw    // where there is no exact value
}

func (s signs) needLongerRuns() bool {
	return s.off != nil || s.drifts || s.unended || s.few || s.scatter > 0 || s.flaw != flaw{}
}

// checkSettled warns of the subject's points that have not settled. All of them
// get the same advice, since a scenario's parts share their runs.
func (a *adviser) checkSettled(sub *subject) {
	if sub.Cells != nil {
		a.checkCellsSettled(sub)
		return
	}
	pace, needed := paceOf(sub.points), 0.0
	found := a.examine(sub, pace)
	for i, s := range found {
		if s.needLongerRuns() {
			needed = max(needed, sub.points[i].secondsNeeded(s, pace))
		}
	}
	coarse := sub.points[0].warns(coarseTies) || sub.points[0].warns(coarseReadings)
	for i, s := range found {
		p := &sub.points[i]
		biased := s.off != nil && !s.few && s.scatter == 0 && !p.startMatters(pace)
		p.warnOfUnseen(s.tooRare, a.Plan)
		switch {
		case biased && coarse:
			p.warn(offByEngine, "%s. The coarse tick is the likely cause.", p.against(s.off))
		case biased && p.tiesExplain(s.off, pace):
			advice := Advice{EventEngine: p.Engine != queues.Event && !a.comparing && !p.warns(exactTies)}
			p.advise(offByEngine, advice, "%s. The likely cause is arrivals that come at the same instant as a "+
				"departure, so longer runs would not help.", p.against(s.off))
		case s.needLongerRuns():
			a.warnTooShort(sub, p, p.cause(s, pace)+". "+p.evidence(s), a.longerRuns(sub, pace, needed))
			continue
		}
		p.warnOfFewEvents()
		a.warnOfStart(sub, p)
	}
}

// examine finds the signs against each point, less those that longer runs would not remove.
func (a *adviser) examine(sub *subject, pace pace) []signs {
	heavy := slices.ContainsFunc(sub.points, func(p Point) bool { return p.warns(heavyTail) })
	grows := slices.ContainsFunc(sub.points, func(p Point) bool { return p.warns(growing) })
	stuck := slices.ContainsFunc(sub.points, func(p Point) bool { return p.isPopulation() && !p.SteadyState })
	found := make([]signs, len(sub.points))
	for i := range sub.points {
		p := &sub.points[i]
		if neverSettles := grows && p.Undecided || stuck && p.Population > 0 || p.isStarved(); neverSettles {
			continue
		}
		if found[i] = p.examine(pace); heavy { // an infinite variance has its own warning
			found[i].scatter, found[i].flaw = 0, flaw{}
		}
		// Where the exact value is 0, what the start adds is far off at any length. Only a warm-up removes it.
		onlyStart := !slices.ContainsFunc(found[i].off, func(m queues.Metric) bool { return p.Of(m).Exact != 0 })
		if onlyStart && !a.takesWarmup() && !p.tiesExplain(found[i].off, pace) {
			found[i].off, found[i].tooRare = nil, append(found[i].tooRare, found[i].off...)
		}
	}
	return found
}

func (p *Point) examine(pace pace) (s signs) {
	s.few = (p.Kind == Queue || p.Kind == Class) && p.packetsInARun() < fewestPackets
	for i, m := range p.Metrics {
		switch {
		case !p.Estimates[i].Shown().farOff():
		case p.Estimates[i].Sampled != nil && p.Estimates[i].Sampled.BelowRange: // it has its own warning
		case p.Estimates[i].Sampled != nil || p.packetsToSee(m, pace) > maxLengthened:
			s.tooRare = append(s.tooRare, m)
		default:
			s.off = append(s.off, m)
		}
	}
	if !p.SteadyState {
		return s
	}
	s.unended = p.cyclesDisagree()
	if scatter := greatest(0, p.scatter(queues.EN), p.scatter(queues.ET)); scatter > tolerance {
		s.scatter = scatter
	}
	if math.IsNaN(p.Of(queues.EN).Exact) {
		s.drifts = p.drift.matters() && !p.halvesDiffer()
		s.flaw = cmp.Or(p.fewRounds(), p.undrawnTail(), p.brokenIdentity())
	} else if s.off != nil {
		s.flaw = p.fewRounds()
	}
	return s
}

// tiesExplain reports whether the order of simultaneous events is what puts the metrics off.
// Where nothing is random, only the start and the end of a run could do it otherwise. Those
// move a mean by no more than their share of the run.
func (p *Point) tiesExplain(off []queues.Metric, pace pace) bool {
	if p.isRandom() {
		return p.warns(exactTies)
	}
	return slices.ContainsFunc(off, func(m queues.Metric) bool {
		e := p.Of(m)
		return m.IsProbability() && math.Abs(e.Mean-e.Exact) > pace.warmup()/p.countedSeconds()
	})
}

// farOff reports whether the mean is over 5% and two half-widths from a finite exact
// value. With one run there is no interval, and 5% is enough. A mean of over twice the
// value is always far off: the interval of a rare event reaches down to 0 however wrong it is.
func (e Estimate) farOff() bool {
	gap := math.Abs(e.Mean - e.Exact)
	byChance := gap <= farOutside*e.HalfWidth && e.Mean <= 2*e.Exact
	return gap > tolerance*min(e.Mean, e.Exact) && !byChance && !math.IsInf(e.Exact, 0)
}

// scatter is the standard error of a metric, as a share of its mean, or NaN.
func (p *Point) scatter(m queues.Metric) float64 {
	e := p.Of(m)
	if len(e.Runs) == 1 && m == queues.EN {
		return p.drift.noise / e.Mean
	}
	return stat.StdDev(e.Runs, nil) / math.Sqrt(float64(len(e.Runs))) / e.Mean
}

// countedSeconds is the length of a run after its warm-up. How long a population takes to
// send a number of packets cannot be foreseen, so there the runs have to tell.
func (p *Point) countedSeconds() float64 {
	if p.Model.Population == 0 || len(p.Counts) == 0 {
		return float64(p.Ticks-p.Warmup) * p.Tick
	}
	seconds := 0.0
	for _, c := range p.Counts {
		seconds += c.Elapsed / c.PerSecond
	}
	return seconds / float64(len(p.Counts))
}

// packetsInARun is the arrivals in the counted time.
func (p *Point) packetsInARun() float64 { return queues.Tidy(p.arrivalRate() * p.countedSeconds()) }

// packetsToSee is the packets that a run must hold to count a metric that depends
// on a rare event, and 0 for any other metric.
func (p *Point) packetsToSee(m queues.Metric, pace pace) float64 {
	share := p.Of(m).Exact // of the packets that meet the event
	switch m {
	case queues.PLoss, queues.PIdle, queues.PWait, queues.ENq, queues.PAbandon, queues.ServiceLevel:
	case queues.PRefuse, queues.PEvict:
	case queues.Wait:
		share *= p.arrivalRate()
	default:
		return 0
	}
	// Such events come in bursts, which last about one relaxation time.
	// n bursts of random size give a standard error of √(2/n).
	burst := 1 + p.arrivalRate()*pace.memory
	bursts := 2 / (targetError * targetError) / float64(len(p.Counts))
	if share == 0 && p.Of(m).Mean > 0 && !p.isRandom() {
		return 0 // it never happens once the start is over
	}
	return bursts * burst / min(share, 1)
}

// secondsNeeded is the counted time that would bring the point's errors down to the target.
func (p *Point) secondsNeeded(s signs, pace pace) float64 {
	// Over n relaxation times the mean of N has a standard error of about 1/√n of itself.
	// That is the worst case, that of one server, so it may be a little above the target.
	const worstError = 0.02
	spans := 1 / (worstError * worstError) / float64(len(p.Counts))
	needed := 10 * fewestPackets / p.arrivalRate()
	if !p.SteadyState {
		return greatest(0, needed)
	}
	needed = greatest(0, needed, spans*pace.memory, pace.transit, s.flaw.seconds)
	for _, m := range append([]queues.Metric{queues.EN, queues.ET}, s.off...) {
		if !s.few { // else the scatter itself is not to be trusted
			needed = greatest(needed, p.countedSeconds()*math.Pow(p.scatter(m)/targetError, 2))
		}
		needed = greatest(needed, p.packetsToSee(m, pace)/p.arrivalRate())
	}
	return needed
}

// startMatters reports whether enough of the empty start is counted to move a mean.
func (p *Point) startMatters(pace pace) bool {
	warmup := float64(p.Warmup) * p.Tick
	return warmup < pace.warmup() && pace.start() > targetError*p.countedSeconds()
}

// cause completes the words "The runs are too short".
func (p *Point) cause(s signs, pace pace) string {
	switch {
	case !p.SteadyState || s.few && p.arrivalRate()*pace.start() < fewestPackets:
		return " to mean much"
	case s.flaw.isOfRounds:
		return ""
	case p.startMatters(pace) && pace.fill+pace.drain > pace.memory+pace.transit && pace.fill > 0:
		return ": " + p.start() + ", and the buffer needs about " + roughly(pace.fill) + " to fill"
	case p.startMatters(pace) || s.drifts || s.unended || !p.isRandom():
		return ": " + p.start() + ", and the queue needs about " + roughly(pace.warmup()) + " to settle"
	case s.flaw != flaw{}:
		return ""
	case slices.ContainsFunc(s.off, func(m queues.Metric) bool { return p.Of(m).Exact < Rare && m != queues.ET }):
		return " to count an event so rare"
	}
	return " for chance to average out"
}

// evidence words the clearest of the signs.
func (p *Point) evidence(s signs) string {
	switch {
	case s.few && p.isPopulation():
		return fmt.Sprintf("A run of %s holds about %s cycles, and at least %s are needed",
			queues.Duration(p.countedSeconds()), approximately(p.Lambda*p.countedSeconds()), count(fewestPackets))
	case s.few:
		length, packets := queues.Duration(p.countedSeconds()), approximately(p.packetsInARun())
		return fmt.Sprintf("A run of %s holds about %s packets, and at least %s are needed%s",
			length, packets, count(fewestPackets), p.forARareOne(s.off))
	case s.flaw.isOfRounds:
		return s.flaw.evidence
	case s.off != nil:
		return p.against(s.off)
	case s.drifts:
		return "N averages " + p.drift.String()
	case s.flaw != flaw{}:
		return s.flaw.evidence
	case s.unended:
		return fmt.Sprintf("The cycles that ended took %s, but by Little's law a cycle takes %s",
			figure(queues.ET, p.Of(queues.ET).Mean), figure(queues.Cycle, p.Of(queues.Cycle).Mean))
	}
	return fmt.Sprintf("The means have a standard error of %.0f%%", 100*s.scatter)
}

// forARareOne explains why the advice asks for far more than 1000 packets: a rare event needs them.
func (p *Point) forARareOne(metrics []queues.Metric) string {
	for _, m := range metrics {
		if m.IsProbability() && p.Of(m).Exact < Rare {
			return fmt.Sprintf(", or far more to count %v, which is %s", m, figure(m, p.Of(m).Exact))
		}
	}
	return ""
}

// against sets the first of the metrics beside its exact value, and names the rest.
func (p *Point) against(metrics []queues.Metric) string {
	m, e := metrics[0], p.Of(metrics[0]).Shown()
	name := m.String()
	if name == strings.ToLower(name) { // a word, not a symbol
		name = "The " + name
	}
	text := fmt.Sprintf("%s is %s where the exact value is %s", name, figure(m, e.Mean), figure(m, e.Exact))
	var others []string
	for _, other := range metrics[1:] {
		others = append(others, other.String())
	}
	if others != nil {
		text += " (also off: " + strings.Join(others, ", ") + ")"
	}
	return text
}

func (d drift) String() string {
	early, late := figure(queues.EN, d.early), figure(queues.EN, d.late)
	return fmt.Sprintf("%s in the first half of a run and %s in the second", early, late)
}

func figure(m queues.Metric, x float64) string {
	switch {
	case m.IsTime():
		unit := queues.UnitFor(x)
		return figure(queues.EN, x/unit.Seconds) + " " + unit.Name
	case x >= 1000:
		return approximately(x)
	}
	return fmt.Sprintf("%.3g", x)
}

func roughly(seconds float64) string { return figure(queues.ET, roundDown(1.01*seconds)) }

func approximately(x float64) string {
	if x < 10 || x > 1e15 {
		return fmt.Sprintf("%.2g", x)
	}
	return count(int64(math.Round(x)))
}
