package submissions

import (
	"cmp"
	"math"
	"slices"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/queues"
)

// layout is a guess at what a table's columns hold.
type layout struct {
	meanings []quantity
	loads    []float64 // of the rows, where no column has them
	score    float64   // about the number of columns that it explains
}

// guessLayout names a table's unknown columns. It tries each as the load, and also no
// column at all, and takes whichever lets the most of the others be results.
func (g guesser) guessLayout(t *table) layout {
	rows := t.rows[:min(len(t.rows), guessRows)]
	if end := slices.IndexFunc(rows[1:], func(r *sheet.Row) bool { return r.AfterGap }); end > 0 {
		rows = rows[:end+1]
	}
	s := sketch{guesser: g, table: t}
	for _, c := range t.columns[:min(len(t.columns), guessColumns)] {
		var numbers []float64
		for _, row := range rows {
			numbers = append(numbers, g.number(row.Cell(c.index)))
		}
		s.numbers, s.known = append(s.numbers, numbers), append(s.known, c.quantity)
	}
	best := layout{meanings: s.known, score: math.Inf(-1)}
	models, hasLoad, hasPlaces := s.statedModels(rows)
	if models == nil {
		return best
	}
	for _, sized := range s.sizings(hypothesis{models: models, meanings: s.known}, hasPlaces) {
		for _, h := range s.loadings(sized, hasLoad) {
			const clearly = 0.05 // so that the likelier of two equals stays
			if l := s.complete(h); l.score > best.score+clearly {
				best = l
			}
		}
	}
	return best
}

// sketch is the first block of a table, as numbers.
type sketch struct {
	guesser
	table   *table
	numbers [][]float64 // by column
	known   []quantity
}

// hypothesis is a queue for each row of a sketch, and the columns that went into it.
type hypothesis struct {
	models   []queues.Model
	meanings []quantity
	loads    []float64
	score    float64
}

func (h hypothesis) with(column int, q quantity) hypothesis {
	h.models, h.meanings = slices.Clone(h.models), slices.Clone(h.meanings)
	h.meanings[column] = q
	return h
}

// statedModels is each row's queue as far as the file and the flags give it.
func (s sketch) statedModels(rows []*sheet.Row) (models []queues.Model, hasLoad, hasPlaces bool) {
	loadName, loads := s.flaggedLoads()
	for i, row := range rows {
		var own settings
		for _, c := range s.table.columns {
			if c.isParameter() {
				own[c.quantity] = withUnit(row.Cell(c.index), c.unit)
			}
		}
		if loads != nil && !own.hasLoad() {
			own[loadName] = formatNumber(loads[i%len(loads)])
		}
		said := s.table.said
		said.override(&own)
		if list := s.flaggedPlaces(); said[places] == "" && list != nil {
			said[places] = formatNumber(list[0])
		}
		if hasLoad, hasPlaces = said.hasLoad() || s.Flags.Has(param.Arrival), said[places] != ""; !hasLoad {
			said[rho] = "1"
		}
		q, err := s.queueOf(s.share(said))
		if err != nil || q.model.Servers == queues.Unlimited {
			return nil, false, false
		}
		models = append(models, q.model)
	}
	return models, hasLoad, hasPlaces || models[0].Finite()
}

// smallPlaces are tried too, since one place more or less moves their results the most.
var smallPlaces = []queues.Count{2, 3, 4, 6, 8, 12, 15}

// sizings tries each column of whole numbers as K, and then each usual K.
func (s sketch) sizings(h hypothesis, hasPlaces bool) (all []hypothesis) {
	if hasPlaces {
		return []hypothesis{h}
	}
	for column, numbers := range s.numbers {
		notPlaces := func(k float64) bool { return k != math.Trunc(k) || k < 1 || k > maxColumns }
		if h.meanings[column] == unknown && !slices.ContainsFunc(numbers, notPlaces) {
			sized := h.with(column, places)
			for i, k := range numbers {
				sized.models[i].Capacity = queues.Count(k)
			}
			all = append(all, sized)
		}
	}
	var usual []hypothesis
	for _, k := range slices.Concat(usualPlaces, smallPlaces) {
		usual = append(usual, hypothesis{models: withPlaces(h.models, k), meanings: h.meanings})
	}
	return slices.Concat(usual[:1], all, usual[1:])
}

const lowestLoad, highestLoad = 0.01, 20 // the lab goes from 0.2 to 10

// loadings tries each column as ρ and as λ, and then as an E[N] or a P_IDLE from which
// the loads can be worked back.
func (s sketch) loadings(h hypothesis, hasLoad bool) (all []hypothesis) {
	if hasLoad {
		return []hypothesis{h}
	}
	for _, q := range []quantity{rho, lambda, en, pIdle} {
		for column, numbers := range s.numbers {
			if h.meanings[column] != unknown && h.meanings[column] != q {
				continue
			}
			loaded, possible := h.with(column, q), true
			for i, x := range numbers {
				switch m := h.models[i]; q {
				case lambda:
					x *= m.Service.Mean() / float64(m.Servers)
				case en, pIdle:
					x = s.loadGiving(m, q, x)
					const byConstruction = 1.2 // such a column is sure to fit, so it earns nothing and costs a little
					loaded.loads, loaded.score = append(loaded.loads, x), -byConstruction
				}
				if possible = possible && x >= lowestLoad && x <= highestLoad; possible {
					loaded.models[i] = withLoad(h.models[i], x)
				}
			}
			if possible {
				all = append(all, loaded)
			}
		}
	}
	return all
}

// loadGiving is the round load at which a result comes nearest to a number.
func (s sketch) loadGiving(m queues.Model, q quantity, number float64) (best float64) {
	const stepsToOne, highest = 20, 2 // the loads 0.05, 0.1, … 2
	least := noFit
	if q == pIdle && number > 1 {
		number /= 100
	}
	for step := 1.0; step <= highest*stepsToOne; step++ {
		exact := s.exactValue(withLoad(m, step/stepsToOne), about[q].metric)
		if off := math.Abs(number-exact) / max(number, exact); off < least {
			best, least = step/stepsToOne, off
		}
	}
	return best
}

// complete gives each open column the result that fits it best. A measured column that
// fits none still gets one that is left over: leaving it out would let wrong work pass.
func (s sketch) complete(h hypothesis) layout {
	l := layout{meanings: slices.Clone(h.meanings), loads: h.loads, score: h.score}
	type match struct {
		column int
		quantity
		misfit float64
	}
	var matches []match
	for column, numbers := range s.numbers {
		models := h.models
		if k, err := param.Count(1, maxColumns)(settingsOf(s.table.columns[column].said)[places]); err == nil {
			models = withPlaces(models, k)
		}
		for _, q := range s.candidates(column, models) {
			if l.meanings[column] == unknown || l.meanings[column] == q {
				matches = append(matches, match{column, q, s.misfit(about[q].metric, models, numbers)})
			}
		}
	}
	slices.SortStableFunc(matches, func(a, b match) int { return cmp.Compare(a.misfit, b.misfit) })
	for _, m := range matches {
		isMeasured := slices.ContainsFunc(s.numbers[m.column], func(x float64) bool { return x-math.Floor(x) > 0 })
		isFree := !slices.Contains(l.meanings, m.quantity)
		if l.meanings[m.column] == unknown && (m.misfit < goodFit || isFree && isMeasured) {
			l.meanings[m.column] = m.quantity
		}
		if l.meanings[m.column] == m.quantity {
			l.score += max(0, 1-m.misfit/noFit)
		}
	}
	return l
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
	}
	return []quantity{et}
}
