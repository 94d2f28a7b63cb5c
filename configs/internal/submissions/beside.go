package submissions

import (
	"slices"

	"queuelab/queues"
)

// Programs print other measures beside the results, under names that no list could hold.
// So a column of measured numbers is cleared by its numbers: they must be right for one of
// these. Anything else may be a result, and keeps the file from passing.

// sideMeasure is something that is true of a queue, and is not graded.
type sideMeasure struct {
	exact measure
	units []float64
	// A wrong rival often has just this value, as P_IDLE has that of the busy share. The
	// measure then clears a column only if the rival has another, or the name has one of the words.
	rival quantity
	words concept
}

var (
	asNumber = []float64{1}
	asShare  = []float64{1, 0.01}
	asTime   = []float64{1, 1e-3, 1e-6}
	asSpeed  = []float64{1, 1e3, 1e6}
)

// measure picks or works out a number from a queue and its exact values.
type measure func(queues.Model, queues.Values) float64

func metricOf(metric queues.Metric) measure {
	return func(_ queues.Model, v queues.Values) float64 { return v.Get(metric) }
}

func loadOf(m queues.Model, _ queues.Values) float64     { return m.Rho() }
func rateOf(m queues.Model, _ queues.Values) float64     { return m.Lambda() }
func gapOf(m queues.Model, _ queues.Values) float64      { return m.Gaps.Mean() }
func serviceOf(m queues.Model, _ queues.Values) float64  { return m.Service.Mean() }
func lengthOf(m queues.Model, _ queues.Values) float64   { return m.Link.L }
func acceptedOf(_ queues.Model, v queues.Values) float64 { return 1 - v.Get(queues.PLoss) }
func bitsOutOf(m queues.Model, v queues.Values) float64  { return v.Get(queues.Throughput) * m.Link.L }

var sideMeasures = []sideMeasure{
	{metricOf(queues.Utilisation), asShare, pIdle, busy | utilisation | load | wait}, // which is the chance to wait too
	{loadOf, asShare, pIdle, saysRho | saysP | load | utilisation | traffic},
	{acceptedOf, asShare, pLoss, 0},
	{metricOf(queues.Wait), asTime, et, 0},
	{serviceOf, asTime, et, service | link},
	{gapOf, asTime, et, traffic | arrival},
	{lengthOf, asNumber, unknown, 0},
	{rateOf, asNumber, unknown, 0},
	{metricOf(queues.Throughput), asNumber, unknown, 0},
	{bitsOutOf, asSpeed, pIdle, traffic | bits}, // in Mbit/s it is the busy share of the lab's link
}

// isBeside reports whether a column is right for a side measure, or for a result that
// another column gives by name.
func (s sketch) isBeside(column int, models []queues.Model, meanings []quantity) bool {
	numbers, concepts := s.numbers[column], s.table.columns[column].concepts
	for _, side := range sideMeasures {
		isClear := side.rival == unknown || concepts.has(side.words) || slices.Contains(meanings, side.rival)
		if isClear && s.misfitOf(side.exact, side.units, models, numbers) < closeFit {
			return true
		}
	}
	repeats := func(q quantity) bool { return q.isResult() && s.misfit(about[q].metric, models, numbers) < closeFit }
	return slices.ContainsFunc(s.known, repeats)
}
