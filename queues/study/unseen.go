package study

import (
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
)

// warnOfUnseen speaks of a loss that never came, and of the metrics that depend on
// events too rare for any run to count.
func (p *Point) warnOfUnseen(tooRare []queues.Metric, plan Plan) {
	advice := Advice{Rare: !plan.Rare && !plan.comparing && p.canSample()}
	saidNoLoss := p.warnOfNoLoss(advice)
	var waits []queues.Metric // they all depend on one event, that a packet waits
	for _, m := range tooRare {
		switch {
		case m == queues.PLoss && saidNoLoss:
		case m == queues.PRefuse || m == queues.PEvict:
			if !slices.Contains(tooRare, queues.PLoss) {
				p.warn(uncountable, "%s. %s.", p.against([]queues.Metric{m}), p.whyUncountable(m))
			}
		case m == queues.PLoss || m == queues.PIdle:
			p.advise(uncountable, advice, "%s. %s.", p.against([]queues.Metric{m}), p.whyUncountable(m))
		default:
			waits = append(waits, m)
		}
	}
	if waits != nil {
		p.warn(rarelyWaits, "%s. %s.", p.against(waits), p.whyUncountable(waits[0]))
	}
}

func (p *Point) whyUncountable(m queues.Metric) string {
	switch e := p.Of(m); {
	case e.Sampled != nil:
		return "The sampling has not settled"
	case m == queues.PIdle && p.Warmup == 0 && e.Mean > e.Exact && !p.hasPopulations():
		return "That is the idle time of the empty start: later idling is too rare to count"
	case m == queues.ServiceLevel && p.Warmup == 0 && e.Mean > e.Exact:
		return "Those packets came at the empty start: later, a packet served in time is too rare to count"
	case e.Mean == 0:
		return "None was seen: it is too rare for a run to count"
	}
	return "It is too rare for a run to count well"
}

// warnOfNoLoss explains a P_LOSS of 0 at a finite buffer, and reports whether it did.
func (p *Point) warnOfNoLoss(advice Advice) bool {
	total, loss := p.Total(), p.Of(queues.PLoss)
	lostNone := p.CanLose && p.Kind <= Station && total.Lost == 0 && total.Arrived > 0
	neverLoses := loss.Exact == 0 && !p.isRandom()
	if !lostNone || neverLoses || loss.Sampled != nil {
		return false
	}
	mustFill := p.Rho > 1 && math.IsInf(p.turnover(), 1)
	if mustFill || loss.Exact >= Rare || p.drift.matters() {
		p.warn(NoLoss, "None of %s packets was lost, because the runs ended before the buffer filled.",
			count(total.Arrived))
	} else {
		p.advise(NoLoss, advice, "None of %s packets was lost, so P_LOSS is too small for these runs to measure.",
			count(total.Arrived))
	}
	return true
}

// warnOfFewEvents speaks of a probability with no exact value that some runs never saw.
// The others then saw only a few bursts of it, which are too few for an interval.
func (p *Point) warnOfFewEvents() {
	for _, m := range p.judged() {
		e, unseen := p.Of(m), 0
		for _, x := range e.Runs {
			if x == 0 {
				unseen++
			}
		}
		unchecked := p.Kind <= Station && m.IsProbability() && math.IsNaN(e.Exact) && e.Sampled == nil
		if unchecked && e.Mean > 0 && float64(unseen) >= missedShare*float64(len(e.Runs)) {
			p.warn(uncountable, "%v is 0 in %d of the %d runs. It is too rare for them to count well.",
				m, unseen, len(e.Runs))
		}
	}
}

// missedShare is one of the lab's five runs. Among hundreds of runs a few may see nothing, and do no harm.
const missedShare = 0.2

// isRandom is false for a single queue whose times are all constant.
func (p *Point) isRandom() bool {
	m, single := p.Queue()
	randomPatience := random.VarianceOf(m.Patience) > 0
	return !single || random.VarianceOf(m.Gaps)+random.VarianceOf(m.Service) > 0 || randomPatience
}

func (p *Point) warns(topic Topic) bool {
	return slices.ContainsFunc(p.Warnings, func(w Warning) bool { return w.Topic == topic })
}
