package checking

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/marking"
	"queuelab/queues/random"
)

// faults lists the ways in which a program may simulate another queue than it was given, in
// groups whose members exclude each other.
func (e *experiment) faults() [][]marking.Fault {
	var arrivals, length, speed, buffer []marking.Fault
	add := func(group *[]marking.Fault, id marking.CauseID, simulates func(*queues.Model)) {
		*group = append(*group, marking.Fault{ID: id, Simulates: simulates})
	}
	if factor, isOff := e.loadFactor(e.trials[min(1, len(e.trials)-1)]); isOff { // whose load is light too
		add(&arrivals, marking.WrongArrivalRate, func(m *queues.Model) { m.Gaps = m.Gaps.Scaled(1 / factor) })
		add(&length, marking.WrongServiceTime, func(m *queues.Model) { m.Service = m.Service.Scaled(factor) })
	}
	// A constant in the code is question 3's value, or else the one that explains that run's load.
	first, factors := e.first.Parameters, []float64{1}
	if factor, isOff := e.loadFactor(e.trials[0]); isOff {
		factors = append(factors, factor)
	}
	for _, factor := range factors {
		add(&arrivals, marking.IgnoresLambda, func(m *queues.Model) {
			m.Gaps = m.Gaps.Scaled(m.Lambda() / (factor * float64(first.Lambda)))
		})
		add(&length, marking.IgnoresL, func(m *queues.Model) { e.stretch(m, factor*float64(first.L)/m.Link.L) })
		add(&speed, marking.IgnoresC, func(m *queues.Model) { e.stretch(m, factor*m.Link.C/float64(first.C)) })
	}
	if queues.LetterOf(e.Usual.Model.Gaps) == queues.M {
		add(&arrivals, marking.GapsNotExponential, func(m *queues.Model) { m.Gaps = random.Deterministic(m.Gaps.Mean()) })
		add(&arrivals, marking.GapsNotExponential, func(m *queues.Model) { m.Gaps = random.Uniform{Max: 2 * m.Gaps.Mean()} })
	}
	for _, k := range []queues.Count{queues.Unlimited, 5, 10, 20, 50} { // none, and those of question 8
		add(&buffer, marking.IgnoresK, func(m *queues.Model) {
			if m.Finite() {
				m.Capacity = k
			}
		})
	}
	return [][]marking.Fault{arrivals, length, speed, buffer}
}

// stretch changes the service time. A program that is given ρ works out its λ to match.
func (e *experiment) stretch(m *queues.Model, factor float64) {
	if m.Service = m.Service.Scaled(factor); e.takes.Load {
		m.Gaps = m.Gaps.Scaled(factor)
	}
}

// loadFactor is the load that a run with no limit really had, divided by the one that it was given.
// It goes by the time idle, since P_IDLE = 1 − ρ whatever the distributions are.
func (e *experiment) loadFactor(t Trial) (factor float64, isOff bool) {
	idle, isGiven := t.claimed(nil)[queues.PIdle]
	if idle.Unit == 0 && idle.Value > 1 { // a percentage
		idle.Unit = 0.01
	}
	factor = (1 - idle.Value*cmp.Or(idle.Unit, 1)) / e.modelOf(t.Parameters).Rho()
	noise := 5 / math.Sqrt(t.expectedPackets()) // five standard errors of a Poisson count
	if !isGiven || !(factor > 0) || math.Abs(factor-1) < max(noise, e.Tolerance) {
		return 1, false
	}
	// The usual slips: log₁₀ for ln, bytes for bits, a half and a tenth.
	distance := func(usual float64) float64 { return math.Abs(factor/usual - 1) }
	nearest := slices.MinFunc([]float64{math.Ln10, 1 / math.Ln10, 8, 1.0 / 8, 2, 0.5, 0.1},
		func(a, b float64) int { return cmp.Compare(distance(a), distance(b)) })
	if distance(nearest) < noise {
		return nearest, true
	}
	return factor, true
}

func (t Trial) expectedPackets() float64 { return float64(t.Lambda) * t.Seconds() }

// causeOfUnexplained names what no other queue explains, from signs that need no exact model.
func (e *experiment) causeOfUnexplained(m marks) marking.CauseID {
	switch {
	case e.neverChanges():
		return marking.ConstantOutput
	case !slices.ContainsFunc(m.Values, marking.Value.LacksCause):
		return ""
	case e.miscountsPackets():
		return marking.WrongArrivalRate
	case e.waitsTooLittle():
		return marking.GapsNotExponential
	}
	return ""
}

func (e *experiment) neverChanges() bool {
	differs := func(t Trial) bool { return !haveSameValues(t, e.trials[0]) }
	return len(e.trials) > 1 && !slices.ContainsFunc(e.trials, differs)
}

func haveSameValues(a, b Trial) bool {
	return maps.EqualFunc(a.Values, b.Values, func(x, y marking.Reported) bool { return x.Value == y.Value })
}

// miscountsPackets reports whether most runs with no limit print another count than λT. A whole
// multiple of λT is no fault, since the count may be that of several repeats.
func (e *experiment) miscountsPackets() bool {
	wrong, counted := 0, 0
	for _, t := range e.trials {
		if t.Arrived == nil || t.K != queues.Unlimited {
			continue
		}
		times := *t.Arrived / t.expectedPackets()
		allowed := max(e.Tolerance, 5/math.Sqrt(t.expectedPackets()))
		if counted++; math.Abs(times/max(1, math.Round(times))-1) > allowed {
			wrong++
		}
	}
	return 2*wrong > counted
}

// waitsTooLittle reports whether the loads are right and Little's law holds, and yet packets wait
// less than they should. With a constant service, only gaps that are too regular can do that.
func (e *experiment) waitsTooLittle() bool {
	shorter := 0
	for _, t := range e.trials {
		en, hasEN := t.mark(queues.EN)
		et, hasET := t.mark(queues.ET)
		idle, hasIdle := t.mark(queues.PIdle)
		if t.K != queues.Unlimited {
			continue
		}
		if !hasEN || !hasET || !hasIdle || hasFailed(idle) || et.Reported > et.Exact+et.Allowed {
			return false
		}
		lessPackets, lessTime := en.Exact-en.Reported, et.Exact-et.Reported
		isLittle := math.Abs(lessPackets-float64(t.Lambda)*lessTime) < e.Tolerance*float64(t.Lambda)*et.Exact
		if !isLittle || et.Reported < (1-e.Tolerance)*float64(t.L)/float64(t.C) {
			return false
		}
		if hasFailed(et) {
			shorter++
		}
	}
	return shorter > 1 && queues.LetterOf(e.Usual.Model.Service) == queues.D
}

func (t Trial) mark(m queues.Metric) (marking.Value, bool) {
	if at := slices.IndexFunc(t.Marks, func(v marking.Value) bool { return v.Metric == m }); at >= 0 {
		return t.Marks[at], true
	}
	return marking.Value{}, false
}
