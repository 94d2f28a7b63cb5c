package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"queuelab/queues"
	"queuelab/queues/theory"
)

// This file has what a study of cells does in its own way: its metrics, and the
// words of its warnings. Repeats, intervals, verdicts and advice are those of any run.

var cellMetrics = []queues.Metric{
	queues.PBlock, queues.PHandoverFail, queues.PDrop, queues.HandoversPerCall, queues.BusyChannels,
}

// describeCells makes the one point of a grid. Its Lambda is that of all cells together.
func describeCells(cells queues.Cells, detail bool) ([]Point, []theory.Part) {
	traffic := cells.Traffic()
	part := theory.Part{Lambda: traffic.Calls, Rho: traffic.Load, Steady: true}
	part.Values, part.Approximation = cells.Solve()
	if detail {
		part.Occupancy = cells.Occupancy()
	}
	return []Point{{Name: "cells", Kind: Cells, CanLose: traffic.Load > 0}}, []theory.Part{part}
}

// Possible lists the point's metrics, less those that the model makes 0.
func (p *Point) Possible() []queues.Metric {
	return slices.DeleteFunc(slices.Clone(p.Metrics), func(m queues.Metric) bool {
		underflows := m == queues.PBlock && p.CanLose // its exact value is 0 only to a float64
		return p.Of(m).Exact == 0 && !underflows
	})
}

// noCallSeen is NoneSeen for cells.
func (p *Point) noCallSeen(m queues.Metric) bool {
	return p.Of(m).Mean == 0 && m != queues.BusyChannels && slices.Contains(p.Possible(), m)
}

func (p *Point) warnOfCells() {
	// unlikelyLoad blocks nine calls in ten. A rate for a minute, typed with no unit, gives more.
	const unlikelyLoad = 10
	if length := p.Cells.Traffic().Length; math.IsInf(length.Variance(), 1) {
		p.warn(heavyTail, "%v has an infinite variance, so runs settle slowly and intervals are too narrow.", length)
	}
	if p.Rho >= unlikelyLoad {
		p.warn(WrongUnit, "%.6g erlangs for each channel is an unlikely load: check the units. "+
			"A bare λ is calls a second in each cell, so 3.5 a minute is 3.5/min.", p.Rho)
	}
}

// checkCellsSettled is checkSettled for cells.
func (a *adviser) checkCellsSettled(sub *subject) {
	p := &sub.points[0]
	pace := pace{transit: outlast(p.Cells.Traffic().Length)} // the cells settle as the first calls end
	needed := max(10*fewestPackets/p.Lambda, pace.transit)
	var off, unseen, tooRare []queues.Metric
	for _, m := range p.Possible() {
		switch calls := p.callsToSee(m); {
		case p.noCallSeen(m):
			unseen = append(unseen, m)
		case !p.Of(m).farOff():
		case calls > maxLengthened:
			tooRare = append(tooRare, m)
		default:
			off, needed = append(off, m), greatest(needed, calls/p.Lambda)
		}
	}
	if calls := p.Total().Arrived - p.Total().Carried; unseen != nil && calls > 0 {
		p.warn(NoLoss, "In %s calls nothing was counted for %s. So rare an event needs longer runs.",
			count(calls), names(unseen))
	}
	if tooRare != nil {
		p.warn(uncountable, "%s. It is too rare for a run to count well.", p.against(tooRare))
	}

	var why string
	switch calls, handovers := p.Lambda*p.countedSeconds(), p.handoversAtRisk(); {
	case calls < fewestPackets:
		why = fmt.Sprintf(" to mean much. A run of %s holds about %s calls, and at least %s are needed",
			queues.Duration(p.countedSeconds()), approximately(calls), count(fewestPackets))
	case p.startMatters(pace):
		why = ": they start empty, and the cells need about " + roughly(pace.warmup()) + " to settle"
	case handovers > 0 && handovers < fewestPackets:
		why = fmt.Sprintf(" to measure %v. A run holds about %s handovers, and at least %s are needed",
			queues.PHandoverFail, approximately(handovers), count(fewestPackets))
		needed = max(needed, p.countedSeconds()*10*fewestPackets/handovers)
	case off != nil:
		why = " for chance to average out. " + p.against(off)
	default:
		return
	}
	a.warnTooShort(sub, p, why, a.longerRuns(sub, pace, needed))
}

// handoversAtRisk is the handovers of a run that could have failed.
func (p *Point) handoversAtRisk() (mean float64) {
	for _, c := range p.Counts {
		if p.CanLose {
			mean += float64(c.Handovers) / float64(len(p.Counts))
		}
	}
	return mean
}

// callsToSee is the calls that a run must hold to count a metric within the target error.
func (p *Point) callsToSee(m queues.Metric) float64 {
	// Blocked calls come in bursts while a cell is full. n bursts of random size give
	// a standard error of √(2/n), and a burst has a few calls.
	const callsInABurst = 4
	bursts := 2 / (targetError * targetError) / float64(len(p.Counts))
	return bursts * callsInABurst / min(p.Of(m).Exact, 1)
}

func names(metrics []queues.Metric) string {
	var words []string
	for _, m := range metrics {
		words = append(words, m.String())
	}
	return strings.Join(words, ", ")
}
