package marking

import (
	"fmt"

	"queuelab/queues"
	"queuelab/queues/random"
)

// CauseID names a mistake for programs. Its values never change.
type CauseID string

// The mistakes that show in a file of results.
const (
	LostOverAccepted      CauseID = "lost-over-accepted"
	LostCountedTwice      CauseID = "lost-counted-twice"
	OnePlaceTooFew        CauseID = "one-place-too-few"
	OnePlaceTooMany       CauseID = "one-place-too-many"
	AveragedOverEvents    CauseID = "averaged-over-events"
	IdleWhenNoneWaits     CauseID = "idle-when-none-waits"
	BusyForIdle           CauseID = "busy-for-idle"
	SojournWithoutService CauseID = "sojourn-without-service"
	SojournOverArrivals   CauseID = "sojourn-over-arrivals"
	WrongUnit             CauseID = "wrong-unit"
	OtherModel            CauseID = "other-model"
	SojournOffByAFactor   CauseID = "sojourn-off-by-a-factor"
	WrongHeader           CauseID = "wrong-header"
	SameSeed              CauseID = "same-seed"
)

// The mistakes that show only when a program is run at several points.
const (
	IgnoresLambda      CauseID = "ignores-lambda"
	IgnoresL           CauseID = "ignores-L"
	IgnoresC           CauseID = "ignores-C"
	IgnoresK           CauseID = "ignores-K"
	GapsNotExponential CauseID = "gaps-not-exponential"
	ConstantOutput     CauseID = "constant-output"
	WrongArrivalRate   CauseID = "wrong-arrival-rate"
	WrongServiceTime   CauseID = "wrong-service-time"
)

// mistake is a known fault. Either it makes the student simulate another queue, or it
// distorts one metric of the queue that was simulated.
type mistake struct {
	id   CauseID
	name string

	simulates func(*queues.Model)

	metric queues.Metric
	// gives lists the values that the metric may have. It is told whether E[N] means E[Nq].
	gives func(f *facts, meant queues.Metric) []float64
}

// describe words the mistake for a value.
func (fault *mistake) describe(v *Value) string {
	if m := v.truth.model; fault.id == OnePlaceTooMany {
		return fmt.Sprintf("%s: %v may wait where K is %v", fault.name, m.Capacity+1-m.Servers, v.Point.Model.Capacity)
	}
	return fault.name
}

var (
	tooFew  = &mistake{id: OnePlaceTooFew, name: "capacity K−1", simulates: onePlaceFewer}
	tooMany = &mistake{id: OnePlaceTooMany, name: "one place too many", simulates: onePlaceMore}
	asMM1   = &mistake{id: OtherModel, name: "values of M/M/1: exponential service", simulates: exponentialService}
	asMD1   = &mistake{id: OtherModel, name: "values of M/D/1: constant service", simulates: constantService}

	// queueMistakes lists the sets of mistakes that give another queue.
	queueMistakes = combinations([]*mistake{tooFew, tooMany}, []*mistake{asMM1, asMD1})
)

// combinations lists each mistake alone, and with each mistake of another group.
func combinations(groups ...[]*mistake) (sets [][]*mistake) {
	var earlier []*mistake
	for _, group := range groups {
		for _, fault := range group {
			sets = append(sets, []*mistake{fault})
			for _, other := range earlier {
				sets = append(sets, []*mistake{other, fault})
			}
		}
		earlier = append(earlier, group...)
	}
	return sets
}

var distortions = []*mistake{
	{id: AveragedOverEvents, name: "E[N] averaged over events, not time", metric: queues.EN, gives: overEvents},
	distortion(SojournWithoutService, "E[T] leaves out the service", queues.ET,
		func(f *facts) float64 { return f.wait }),
	distortion(SojournOverArrivals, "E[T] divided by all arrivals", queues.ET,
		func(f *facts) float64 { return f.exact(queues.ET) * (1 - f.exact(queues.PLoss)) }),
	distortion(IdleWhenNoneWaits, "idle counted whenever nobody waits", queues.PIdle,
		func(f *facts) float64 { return f.nobodyWaits }),
	distortion(BusyForIdle, "P_IDLE is the share of time busy", queues.PIdle,
		func(f *facts) float64 { return 1 - f.exact(queues.PIdle) }),
	distortion(LostOverAccepted, "lost ÷ accepted, not ÷ arrived", queues.PLoss,
		func(f *facts) float64 { return f.exact(queues.PLoss) / (1 - f.exact(queues.PLoss)) }),
	distortion(LostCountedTwice, "losses counted twice in the denominator", queues.PLoss,
		func(f *facts) float64 { return f.exact(queues.PLoss) / (1 + f.exact(queues.PLoss)) }),
}

func distortion(id CauseID, name string, m queues.Metric, value func(*facts) float64) *mistake {
	gives := func(f *facts, _ queues.Metric) []float64 { return []float64{value(f)} }
	return &mistake{id: id, name: name, metric: m, gives: gives}
}

// overEvents reads N after each arrival and departure. An admitted packet makes
// it one more than a departure leaves; a lost one, if it counts, reads K.
func overEvents(f *facts, meant queues.Metric) []float64 {
	loss, full, step := f.exact(queues.PLoss), float64(f.model.Capacity), 1.0
	if meant == queues.ENq { // which only a packet that has to wait moves
		full, step = full-float64(f.model.Servers), f.pWait
	}
	left := (f.exact(meant) - loss*full) / (1 - loss)
	return []float64{left + step/2, ((1-loss)*(2*left+step) + loss*full) / (2 - loss)}
}

func exponentialService(m *queues.Model) { m.Service = random.Exponential(m.Service.Mean()) }

func constantService(m *queues.Model) { m.Service = random.Deterministic(m.Service.Mean()) }

func onePlaceFewer(m *queues.Model) {
	if m.Finite() && m.Capacity > m.Servers {
		m.Capacity--
	}
}

func onePlaceMore(m *queues.Model) {
	if m.Finite() {
		m.Capacity++
	}
}
