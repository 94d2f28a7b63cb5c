package submissions

import (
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
	unfit    []int     // the measured columns that fit no result
}

// fits counts the columns that are right for what they were given.
func (l layout) fits() (n int) {
	for column, q := range l.meanings {
		if q.isResult() && !slices.Contains(l.unfit, column) {
			n++
		}
	}
	return n
}

// goodScore is half a column that is borne out, below which a layout is no better than chance.
const goodScore = 0.5

// guessLayout names a table's unknown columns. It tries each as the load, and also no
// column at all, and takes whichever lets the most of the others be results.
func (g guesser) guessLayout(t *table) layout {
	rows := firstBlock(t.rows[:min(len(t.rows), guessRows)])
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
	hasLoad = hasLoad || slices.ContainsFunc(t.columns, func(c column) bool { return settingsOf(c.said)[rho] != "" })
	s.placesVary = !hasPlaces && t.header == nil && !t.isLog && len(rows) > 2
	for _, sized := range s.sizings(hypothesis{models: models, meanings: s.known}, hasPlaces) {
		for _, h := range s.loadings(sized, hasLoad) {
			const clearly = 0.05 // so that the likelier of two equals stays
			if l := s.complete(h); s.rank(l) > s.rank(best)+clearly {
				best = l
			}
		}
	}
	return best
}

// rank favours a column of loads that someone chose. P_IDLE and ρ would fit as well the other way round.
func (s sketch) rank(l layout) float64 {
	beyondTwoDecimals := func(x float64) bool { return math.Abs(100*x-math.Round(100*x)) > 1e-6 }
	if at := slices.Index(l.meanings, rho); at >= 0 && slices.ContainsFunc(s.numbers[at], beyondTwoDecimals) {
		return l.score - noFit
	}
	return l.score
}

// firstBlock is the rows up to a blank line, or up to where a column starts its sweep again.
func firstBlock(rows []*sheet.Row) []*sheet.Row {
	const shortestSweep = 3
	for end := 2; end < len(rows); end++ {
		if rows[end].AfterGap {
			return rows[:end]
		}
		for column, first := range rows[0].Cells {
			startsAgain := rows[end].Cell(column) == first && rows[end-1].Cell(column) != first
			if end >= shortestSweep && startsAgain && hasFraction(first) {
				return rows[:end]
			}
		}
	}
	return rows
}

// sketch is the first block of a table, as numbers.
type sketch struct {
	guesser
	table   *table
	numbers [][]float64 // by column
	known   []quantity
	// placesVary is set if each column may be for a K of its own, which takes several loads to see.
	placesVary bool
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
		if list := s.flaggedPlaces(); said[places] == "" && len(list) == 1 {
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
		if h.meanings[column] != unknown || slices.ContainsFunc(numbers, notPlaces) {
			continue
		}
		if staysSmall := profileOf(s.table.sample(s.table.columns[column])).most <= maxColumns; staysSmall {
			sized := h.with(column, places)
			for i, k := range numbers {
				sized.models[i].Capacity = queues.Count(k)
			}
			all = append(all, sized)
		}
	}
	var usual []hypothesis
	tried := slices.Concat(usualPlaces, smallPlaces)
	if isOneLoad := !slices.ContainsFunc(s.numbers, varies); isOneLoad { // where some K fits any number
		tried = usualPlaces
	}
	for _, k := range tried {
		usual = append(usual, hypothesis{models: withPlaces(h.models, k), meanings: h.meanings})
	}
	return slices.Concat(usual[:1], all, usual[1:])
}

// varies reports whether measured numbers differ by more than repeats do.
func varies(numbers []float64) bool {
	return isMeasured(numbers) && slices.Min(numbers) < (1-goodFit)*slices.Max(numbers)
}

func isMeasured(numbers []float64) bool {
	return slices.ContainsFunc(numbers, func(x float64) bool { return x-math.Floor(x) > 0 })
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
		exact := s.exactValues(withLoad(m, step/stepsToOne)).Get(about[q].metric)
		if off := math.Abs(number-exact) / max(number, exact); off < least {
			best, least = step/stepsToOne, off
		}
	}
	return best
}
