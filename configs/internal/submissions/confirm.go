package submissions

import (
	"math"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// profile is what the numbers of a column look like.
type profile struct {
	count, distinct int
	least, most     float64
	whole           bool // none has a fraction
	hasPoint        bool // some are written with decimals, as no count is
	unit            string
}

// profileSize is as many cells as it takes to know a column.
const profileSize = 200

func profileOf(cells []string) profile {
	p := profile{least: math.Inf(1), most: math.Inf(-1), whole: true}
	var seen []float64
	for _, cell := range cells {
		n, err := sheet.Point.Read(withoutSpread(cell))
		if err != nil || n.Unit != "" && !sheet.IsUnit(n.Unit) {
			continue
		}
		p.count, p.least, p.most = p.count+1, min(p.least, n.Value), max(p.most, n.Value)
		p.whole = p.whole && n.Value == math.Trunc(n.Value)
		p.hasPoint = p.hasPoint || n.Step < 1
		if n.Unit != "" {
			p.unit = n.Unit
		}
		if !slices.Contains(seen, n.Value) {
			seen = append(seen, n.Value)
		}
	}
	p.distinct = len(seen)
	return p
}

// isSetting reports whether the numbers were chosen and not measured: they are whole,
// and few of them differ.
func (p profile) isSetting() bool { return p.whole && p.distinct <= max(1, p.count/2) }

// mayBeInTicks reports whether whole numbers vary, as an E[T] in microseconds does.
func (p profile) mayBeInTicks() bool { return p.whole && p.distinct > 1 }

// confirm holds a name against its numbers, which settle what a doubtful one means.
func confirm(n name, cells []string) name {
	p := profileOf(cells)
	switch {
	case n.quantity == kendall && !slices.ContainsFunc(cells, param.IsKendall):
		n.quantity = aside
	case n.isVague() && !p.whole: // no count has fractions
		n.quantity = unknown
	case n.quantity == runTicks && p.count > 0 && p.most < 1: // tick = 1e-6
		n.quantity = tickLength
	case n.quantity == places && slices.ContainsFunc(cells, typed.IsUnlimited): // which nothing measures
	case n.quantity == runSeconds || p.count > 0 && (n.isRead() && !n.sure || n.isNoPlaces(p)):
		was := n.quantity
		n.quantity = confirmed(n, p)
		if keepsUnit := slices.Contains([]quantity{was, runSeconds, linkSpeed, et}, n.quantity); !keepsUnit {
			n.unit = ""
		}
		if n.quantity == unknown {
			n.sure, n.concepts = false, n.concepts|average|stranger // so that it is taken for a result in doubt
		}
	}
	return n
}

// isNoPlaces reports whether words that would mean K have fractions, as in "the system holds 0.75".
// A K with them is a mistake in the file, which is told later.
func (n name) isNoPlaces(p profile) bool {
	return n.quantity == places && !n.concepts.has(saysK) && !p.whole
}

// shortestUsual is the bits in the shortest packet that a course would ask for. A sweep of
// an l that starts lower is one of λ.
const shortestUsual = 500

func confirmed(n name, p profile) quantity {
	const (
		fewestBits  = 8    // below which L is the textbooks' E[N]
		slowestLink = 1000 // below which C is in an unknown unit, or counts servers
		fastestMu   = 1e5  // from which a "service rate" is the link's, in bits
		fewestTicks = 1000
	)
	either := func(holds bool, yes, no quantity) quantity {
		if holds {
			return yes
		}
		return no
	}
	isPercent := typed.Share.Marks("1"+p.unit) || n.unit == "%"
	switch n.quantity {
	case rho: // a column "row" may well count the rows
		return either(isPercent || p.most <= highestLoad && (!p.whole || p.count == 1), rho, aside)
	case places:
		if !p.whole {
			return either(n.concepts.has(size|system) && !n.concepts.has(most), en, unknown)
		}
		// The longest queue was measured, and so was one that is 0 or 1 somewhere.
		mayBeMeasured := n.concepts.has(most) || n.concepts.has(queue) && p.least <= 1
		return either(p.isSetting() || !mayBeMeasured, places, aside)
	case packetLength:
		isSwept := p.whole && p.distinct > 2 && !p.isSetting()
		if isSwept && p.least < shortestUsual && n.concepts.only(saysL) {
			return lambda // as in "p=0.25 l=125"
		}
		return either(p.whole && p.least >= fewestBits, packetLength, unknown)
	case runTicks: // a number that differs in every row counts something else
		return either(p.isSetting(), runTicks, aside)
	case linkSpeed:
		return either(p.least >= slowestLink || p.unit != "" || n.unit != "", linkSpeed, aside)
	case mu:
		return either(p.least >= fastestMu || p.unit != "" && !typed.Rate.Marks("1"+p.unit), linkSpeed, mu)
	case runSeconds: // a time that differs in every row was read off a clock
		if p.isSetting() || n.sure && (p.whole || p.distinct == 1 && p.most < 1) {
			return runSeconds
		}
		if n.concepts.has(saysT) && !p.whole { // "T sim", beside "T theory"
			return et
		}
		return either(n.sure || p.whole, aside, unknown)
	case en:
		if p.whole && (!p.hasPoint || p.least >= fewestTicks) {
			return either(p.least >= fewestTicks && p.isSetting() && n.concepts.only(saysN), runTicks, aside)
		}
	case et:
		if p.isSetting() && n.concepts.has(saysT) {
			return either(n.concepts.has(tick), runTicks, runSeconds)
		}
	case pIdle, pLoss: // "lost" may be a count, and "idle time" a time
		isTime := typed.Seconds.Marks("1" + p.unit)
		isCount := p.whole && (p.most > 0 && !p.hasPoint || n.concepts.has(count|saysN|tick))
		mayBeRounded := isCount && !n.concepts.has(count|saysN|tick|packet|time) // a percentage, as in "idle: 80"
		switch {
		case isPercent:
		case isTime || p.most > 100 || isCount && !mayBeRounded:
			return aside
		case mayBeRounded: // so few may well have been lost, but no run is idle for so few ticks
			return either(n.quantity == pIdle, pIdle, unknown)
		}
		return either(isPercent || p.most <= 1 || !n.concepts.has(average|time|saysN|tick), n.quantity, unknown)
	}
	return n.quantity
}

// isPlaces reports whether a text can be K.
func isPlaces(text string) bool {
	k, err := typed.Count.Any(text)
	return typed.IsUnlimited(text) || err == nil && k == math.Trunc(k)
}

// withoutSpread takes a "± 0.01", a "(0.01)", a remark, a footnote's mark or a leading ~ off a number.
func withoutSpread(cell string) string {
	if bare := strings.TrimLeft(strings.TrimRight(cell, "*†‡"), "~≈ "); bare != cell && sheet.IsNumber(bare) {
		return bare
	}
	at := strings.IndexAny(cell, "±(+")
	if at <= 0 || cell[at] == '+' && !strings.HasPrefix(cell[at:], "+/-") && !strings.HasPrefix(cell[at:], "+-") {
		return cell
	}
	value, spread := strings.TrimSpace(cell[:at]), strings.Trim(cell[at:], "±()+/- ")
	isRemark := cell[at] == '(' && !hasDigit(spread) && !sheet.IsUnit(spread) // 0.1 (lowest)
	if sheet.IsNumber(value) && isRemark {
		return value
	} else if !sheet.IsNumber(value) || !sheet.IsNumber(spread) {
		return cell
	}
	if n, _ := typed.Split(spread); n.Unit != "" && n.Unit != "%" && sheet.IsNumber(value+" "+n.Unit) {
		return value + " " + n.Unit // 3.0 ± 0.1 ms
	}
	return value
}

// isNumber reports whether a cell holds a value, with or without its spread.
func isNumber(cell string) bool { return sheet.IsNumber(withoutSpread(cell)) }

// hasFraction reports whether a cell is a number that is not whole.
func hasFraction(cell string) bool { return isNumber(cell) && !profileOf([]string{cell}).whole }
