package marking

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"queuelab/queues"
)

// nameTimeFactor finds an E[T] that is off by one factor throughout the file, or else
// throughout a column. At a given ρ, the service time L/C scales E[T] and nothing else.
func (g grader) nameTimeFactor(f *File, values []*Value) {
	const fewest = 2 // any one value is off by some factor
	factor, fits := g.commonFactor(values, fewest)
	if fits == nil {
		g.nameColumnFactors(f, values)
		return
	}
	blame(values, fits, fmt.Sprintf("E[T] is %.3g times the exact value throughout", factor))
	switch link := values[0].Point.Model.Link; {
	case !mayBePacketLength(factor, values[0].Point) && f.Convention.Unit(queues.ET) == 0:
		f.note("One factor in every E[T] suggests that its unit is not the one that the file states")
	case !mayBePacketLength(factor, values[0].Point):
		f.note("One factor in every E[T] suggests another unit of time: give it with --et-unit, or --tick")
	case link.L > 0:
		f.note(fmt.Sprintf("Every E[T] would fit -L %s, or -C %s: check which the student was given",
			plain(link.L*factor), plain(link.C/factor)))
	}
}

// nameColumnFactors finds a table that was run with an L of its own, as question 5's is.
func (g grader) nameColumnFactors(f *File, values []*Value) {
	const fewest = 3 // one more than for a file, which has many columns that may agree by chance
	var columns []*Column
	byColumn := map[*Column][]*Value{}
	for _, v := range values {
		if byColumn[v.column] = append(byColumn[v.column], v); len(byColumn[v.column]) == 1 {
			columns = append(columns, v.column)
		}
	}
	for _, c := range columns {
		factor, fits := g.commonFactor(byColumn[c], fewest)
		if fits == nil {
			continue
		}
		blame(byColumn[c], fits, fmt.Sprintf("E[T] is %.3g times the exact value throughout its column", factor))
		if first := byColumn[c][0]; first.Point.Model.Link.L > 0 && mayBePacketLength(factor, first.Point) {
			f.note(fmt.Sprintf("The E[T] from %s would fit L = %s: if that was asked, write it above the table",
				first.Where, plain(first.Point.Model.Link.L*factor)))
		}
	}
}

func mayBePacketLength(factor float64, p *Point) bool {
	const furthest = 100 // beyond which nobody chose another packet length
	return !p.ByRate && max(factor, 1/factor) <= furthest
}

// commonFactor is the factor by which failing values are off as a whole, with a test of
// whether a value has it. The test is nil if there is no such factor.
func (g grader) commonFactor(values []*Value, fewest int) (factor float64, fits func(*Value) bool) {
	var ratios []float64
	for _, v := range values {
		ratios = append(ratios, v.Reported/v.Exact)
	}
	if slices.Sort(ratios); len(ratios) < fewest || !(ratios[0] > 0) {
		return 0, nil
	}
	factor = roundish((ratios[(len(ratios)-1)/2] + ratios[len(ratios)/2]) / 2)
	fits = func(v *Value) bool {
		scaled := *v
		scaled.Reported /= factor
		return g.judge(scaled, v.Point.Seconds/max(factor, 1)).Verdict == Pass // longer packets are fewer
	}
	if !mostly(values, (*Value).isUnexplained) || !explainsAll(values, fits) {
		return 0, nil
	}
	return factor, fits
}

// roundish gives a measured factor the fewest digits that keep it within a long
// run's error. It looks at the inverse too, so that a sixth stays a sixth.
func roundish(x float64) float64 {
	if 0 < x && x < 1 {
		return 1 / roundish(1/x)
	}
	for digits := range 2 {
		short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits, 64), 64)
		if math.Abs(short/x-1) < 2*closely {
			return short
		}
	}
	return x
}

func plain(x float64) string { return strconv.FormatFloat(math.Round(x), 'f', -1, 64) }
