package submissions

import (
	"cmp"
	"math"
	"slices"

	"queuelab/configs/internal/param"
	"queuelab/queues"
)

// match is how well a column fits a result.
type match struct {
	column int
	quantity
	misfit float64
}

// complete says what the open columns hold if the rows are of a hypothesis's queues. The
// closest fits choose first.
func (s sketch) complete(h hypothesis) layout {
	l := layout{meanings: slices.Clone(h.meanings), loads: h.loads, score: h.score}
	clearSideMeasures := func() {
		for column, meaning := range l.meanings {
			if meaning == unknown && s.isBeside(column, s.modelsOf(column, h), l.meanings) {
				l.meanings[column] = aside
			}
		}
	}
	clearSideMeasures()
	matches := s.matches(h)
	for _, limit := range []float64{closeFit, goodFit} {
		for _, m := range matches {
			if l.meanings[m.column] == unknown && m.misfit < limit {
				l.meanings[m.column] = m.quantity
			}
		}
		clearSideMeasures() // some of which are clear only now that their rivals are found
	}
	for column, meaning := range l.meanings {
		if meaning == unknown && isMeasured(s.numbers[column]) {
			l.unfit = append(l.unfit, column)
		}
	}
	// A column that fits none still gets a result that is left over, if it is anything like
	// one. Leaving it out would let wrong work pass.
	for _, m := range matches {
		isFree := !slices.Contains(l.meanings, m.quantity) || s.table.columns[m.column].said != nil
		isAsked := m.quantity != pLoss || s.modelsOf(m.column, h)[0].Finite()
		if l.meanings[m.column] == unknown && isFree && isAsked && s.resembles(m, h.models) {
			l.meanings[m.column] = m.quantity
		}
		if l.meanings[m.column] == m.quantity {
			l.score += max(0, 1-m.misfit/noFit)
		}
	}
	return l
}

// modelsOf is a hypothesis's queues, with the K or the ρ in a column's header if that has one.
func (s sketch) modelsOf(column int, h hypothesis) []queues.Model {
	said, models := settingsOf(s.table.columns[column].said), h.models
	if k, err := param.Count(1, maxColumns)(said[places]); err == nil {
		models = withPlaces(models, k)
	}
	if load := s.number(said[rho]); load >= lowestLoad && load <= highestLoad {
		models = slices.Clone(models)
		for i, m := range models {
			models[i] = withLoad(m, load)
		}
	}
	return models
}

// matches holds each column against each result that it may be, the closest first.
func (s sketch) matches(h hypothesis) (all []match) {
	for column, numbers := range s.numbers {
		models := s.modelsOf(column, h)
		for _, q := range s.candidates(column, models) {
			if h.meanings[column] != unknown && h.meanings[column] != q {
				continue
			}
			misfit := s.misfit(about[q].metric, models, numbers)
			if s.placesVary && misfit > closeFit && h.loads == nil && !models[0].Finite() {
				misfit = min(misfit, s.misfitAtOwnPlaces(q, models, numbers))
			}
			all = append(all, match{column, q, misfit})
		}
	}
	slices.SortStableFunc(all, func(a, b match) int { return cmp.Compare(a.misfit, b.misfit) })
	return all
}

// misfitAtOwnPlaces is for a matrix with a column for each K. Among so many K, only a close
// fit counts, and then as a little worse than one at the table's own.
func (s sketch) misfitAtOwnPlaces(q quantity, models []queues.Model, numbers []float64) float64 {
	for _, k := range usualPlaces {
		if misfit := s.misfit(about[q].metric, withPlaces(models, k), numbers); misfit < closeFit {
			return misfit + closeFit
		}
	}
	return 1
}

// resembles reports whether a column could be a wrong try at a result: it is of about the
// right size, or is a share, or has no telling name and follows the load as the result does.
// Readings of a clock do none of that.
func (s sketch) resembles(m match, models []queues.Model) bool {
	const sameSize = 0.6 // the misfit of numbers that are 2.5 times the exact ones
	numbers, c := slices.DeleteFunc(slices.Clone(s.numbers[m.column]), math.IsNaN), s.table.columns[m.column]
	if isScratch := 2*len(numbers) < len(models); isScratch || !isMeasured(numbers) || slices.Min(numbers) < 0 {
		return false
	}
	isShare := about[m.quantity].metric.IsProbability() && slices.Max(numbers) <= 1
	isOneLoad := models[0].Rho() == models[len(models)-1].Rho()
	if !isShare && !isOneLoad && !varies(numbers) { // as a ratio of two results does not
		return false
	}
	if m.quantity == pIdle { // which falls with the load
		slices.Reverse(numbers)
	}
	followsLoad := slices.IsSorted(numbers) || !varies(numbers)
	hasShape := len(numbers) > 1 && (isShare || followsLoad)
	return m.misfit < sameSize || hasShape && !c.concepts.has(flow|service|busy|unrelated)
}

// candidates lists the results that a column may be, given its unit. A "waiting time" is the wait
// alone, which is not graded, or else it is meant as E[T].
func (s sketch) candidates(column int, models []queues.Model) []quantity {
	c := s.table.columns[column]
	timesPackets := c.concepts.has(time) && c.concepts.has(packet) && !c.concepts.has(chance|count|stranger)
	isTime := timesPackets || unitIn(c.header, et) != ""
	isWait := c.concepts.has(wait) && (isTime || c.concepts.has(time|delay) || c.concepts.only(wait|average))
	switch {
	case unitIn(c.header, pIdle) != "":
		return []quantity{pIdle, pLoss}
	case !isWait && !isTime:
		return []quantity{en, et, pIdle, pLoss}
	case isWait && s.misfit(queues.Wait, models, s.numbers[column]) < goodFit:
		return nil
	case !isTime && !c.concepts.has(time|delay): // "avg waiting" may count packets
		return []quantity{en, et}
	}
	return []quantity{et}
}
