package submissions

import (
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// name is what a header, or the words before a number, say.
type name struct {
	quantity
	// sure is set for a name that can mean nothing else. One such as p or T counts only
	// if the numbers fit it and no other column is sure to be the same.
	sure     bool
	unit     string
	said     []setting // such as the K of "E[N] (K=5)"
	concepts concept
}

var (
	// A formula is a check that the student made: λ·E[T], 1 - P_idle, E[N]/lambda.
	formula = regexp.MustCompile(`(?i)[\pL\])] ?[*×·] ?\pL|^\W*1 ?- ?\pL|[\])] ?/ ?(λ|lam)|^(λ|lambda) ?E\b` +
		`|\bE\W?[NT]\W?\w* ?/ ?E\W?[NT]`)
	ratioOfSymbols = regexp.MustCompile(`^[\d(]*(λ|lambda)? ?[*×·]? ?L?\)? ?[/^] ?\(?(λ|lambda|µ|μ|mu|C\b|2)`)
	brackets       = regexp.MustCompile(`[(\[]([^()\[\]]*)[)\]]`)
)

// recognise reads a name such as "Avg delay (ms)" or "P_loss_K10".
func recognise(text string) name {
	const longest = 200 // bytes, beyond which it is a paragraph
	if len(text) > longest {
		return name{concepts: stranger}
	}
	if before, _, found := strings.Cut(plusMinus.Replace(text), "±"); found {
		return withSpread(recognise(before))
	}
	rest, said := cutSettings(withPlacesInWords(text))
	if bare := withoutRemarks(rest); bare != rest {
		if n := recognise(bare); n.sure && n.isRead() && !conceptsOf(wordsOf(rest)).has(reference) {
			n.said, n.unit = withoutSetting(said, n.quantity), unitIn(rest, n.quantity)
			return n
		}
	}
	words := wordsOf(strings.ReplaceAll(rest, "(min)", "(minutes)"))
	n := name{said: said, concepts: conceptsOf(words)}
	if n.concepts.has(resultSymbols) && slices.Contains(words, "expected") {
		n.concepts |= reference
	}
	r := ruleFor(n.concepts)
	if outside := brackets.ReplaceAllString(rest, " "); !r.isRead() && outside != rest {
		// A remark in brackets may have words that would bar the name before it.
		if second := ruleFor(conceptsOf(wordsOf(outside))); second.isResult() && second.sure {
			r = second
		}
	}
	if countsPackets := r.quantity == en || r.quantity == enq; (countsPackets || !r.isRead()) && n.isTimedByUnit(rest) {
		if timed := ruleFor((n.concepts | time) &^ (count | packet)); countsPackets || timed.quantity == et {
			n.concepts, r = n.concepts|time, timed
		}
	}
	if last := lastSymbolOf(words); !r.isRead() && last.isParameter() && !n.concepts.has(observed|most|average) {
		r = last
	}
	n.quantity, n.sure = r.quantity, r.sure
	switch {
	case n.concepts.has(reference) || n.concepts.has(most) && n.isResult():
		return name{quantity: aside, concepts: n.concepts | reference}
	case n.isResult() && formula.MatchString(rest) || n.quantity != rho && ratioOfSymbols.MatchString(rest):
		return name{quantity: aside, sure: true, concepts: n.concepts}
	case n.isParameter() && isFormula(rest, n.quantity):
		return name{quantity: aside, sure: true, concepts: n.concepts}
	case n.isResult() && namesSeveral(n.concepts) || n.mayTimePackets(words):
		n.quantity = unknown
	case n.isParameter(): // its own description, as in "K (0 = infinite)"
		n.said = withoutSetting(n.said, n.quantity)
	}
	n.unit = unitIn(rest, n.quantity)
	return n
}

func withoutSetting(said []setting, q quantity) []setting {
	return slices.DeleteFunc(said, func(s setting) bool { return s.quantity == q })
}

// withoutRemarks drops the brackets that hold free text, whose words would mislead, as those of
// "load [varied through lambda]" do.
func withoutRemarks(text string) string {
	return brackets.ReplaceAllStringFunc(text, func(inside string) string {
		if words := wordsOf(inside); len(words) > 1 && conceptsOf(words).has(stranger) {
			return " "
		}
		return inside
	})
}

// lastSymbolOf is the meaning of the word next to the number, if that is a parameter's symbol.
// Chatter before it, as in "done with rho" and "starting run for row", does not change it.
func lastSymbolOf(words []string) rule {
	if len(words) == 0 || !vocabulary[words[len(words)-1]].has(loadSymbols|saysK|saysP) {
		return rule{}
	}
	return ruleFor(vocabulary[words[len(words)-1]])
}

// isTimedByUnit reports whether only its unit shows a name to be a time, as in "avg in system (ms)".
func (n name) isTimedByUnit(text string) bool {
	return !n.concepts.has(resultSymbols|saysN|time|tick) && unitIn(text, et) != ""
}

// mayTimePackets reports whether a name that was taken for E[N] may as well be a time, as
// "mean time that packets stay" and "mean age of a packet" are.
func (n name) mayTimePackets(words []string) bool {
	c := n.concepts
	isOfOne := slices.Contains(words, "packet") && !c.has(place)
	return n.quantity == en && (c.has(time) || isOfOne) && c.has(stranger) && !c.has(resultSymbols|saysN|count|size)
}

// isVague reports whether a name was set aside for a word that a result's name may have too, as
// in "packet count" and "share not accepted". Only the numbers can then clear it (beside.go).
func (n name) isVague() bool {
	c := n.concepts
	isOffTopic := c.has(unrelated) && !c.has(packet|place|wait) || c.only(flow|service|link|loadSymbols|labels)
	return n.quantity == aside && !n.sure && !c.has(reference|most) && !isOffTopic
}

var (
	endsInRatio  = regexp.MustCompile(`(^|[ λρ])[LC1] ?/ ?[LCµμ]$`)
	worksOnALoad = regexp.MustCompile(`1 ?[-−/] ?(ρ|rho)|λ ?[-−] ?[µμ]`)
)

// isFormula reports whether a parameter's symbol is only part of a formula, as in "the
// service time is L/C" and "1 − 1/ρ". A ratio after ρ is its definition.
func isFormula(text string, q quantity) bool {
	return q != rho && endsInRatio.MatchString(text) || worksOnALoad.MatchString(text)
}

var plusMinus = strings.NewReplacer("+/-", "±")

// withSpread is the meaning of a name that ± follows. "E[N] ± sd" heads values with their
// spreads, unless E[N] has another column. "95% ±" heads spreads alone.
func withSpread(n name) name {
	if n.isResult() {
		n.sure = false
		return n
	}
	if n.concepts.has(average) && n.isPlain() { // "mean ± sd", under a title
		return n
	}
	return name{quantity: aside, concepts: n.concepts | reference}
}

func namesSeveral(c concept) bool {
	named := 0
	for _, result := range []concept{saysEN | saysENq, saysET | delay, idle, loss} {
		if c.has(result) {
			named++
		}
	}
	return named > 1
}

// isPlain reports whether a name leaves it to a title what the numbers are, as
// "K=5", "Run 2" and "Simulated" do.
func (n name) isPlain() bool {
	return n.quantity == unknown && n.concepts.only(labels|average|probability)
}

// hintsAtResult reports whether an unknown name has a word that results have.
func (n name) hintsAtResult() bool {
	c := n.concepts
	return n.quantity == unknown && (c.has(resultSymbols|wait|idle|loss|delay) ||
		c.has(average|probability|saysP) && c.has(stranger|place|time|size|saysL|saysN))
}

// perSecond marks the ticks in a second, given in place of a tick's length.
const perSecond = "/s"

var unitWords = regexp.MustCompile(`%|\pL+`)

// unitIn finds in a name a unit that suits its quantity. The word "percent" counts only
// in brackets, since many say it of a fraction.
func unitIn(text string, q quantity) string {
	dimension := about[q].dimension
	if dimension == nil || q == places || q == servers || q == runTicks {
		return ""
	}
	if q == tickLength && conceptsOf(wordsOf(text)).has(per) && strings.Contains(strings.ToLower(text), "ticks") {
		return perSecond
	}
	suits := func(unit string) bool {
		if q.isResult() {
			worth, known := UnitOf(about[q].metric, unit, 1)
			return known && worth > 0
		}
		_, known := dimension(unit)
		return known && unit != ""
	}
	for _, inside := range brackets.FindAllStringSubmatch(text, -1) {
		unit := strings.TrimPrefix(typed.Clean(inside[1]), "in ")
		if suits(unit) && (len(unit) > 1 || strings.ContainsAny(unit, "s%Bh")) {
			return unit
		}
	}
	if q.isParameter() && strings.Contains(text, "/") || strings.Contains(text, " per ") {
		return "" // a word of it, such as the s of Mb/s, is not the unit
	}
	for _, w := range slices.Backward(append(wordsOf(text), unitWords.FindAllString(text, -1)...)) {
		lower := strings.ToLower(w)
		isSpeltShare := w != "%" && vocabulary[lower].has(probability)
		if suits(w) && sheet.IsUnitWord(lower) && !isSpeltShare {
			return w
		}
	}
	return ""
}

// names remembers what was recognised: a long file says the same few things.
type names map[string]*name

func (known names) of(text string) *name {
	const mostKept = 10_000
	n := known[text]
	if n == nil {
		if n = new(recognise(text)); len(known) < mostKept {
			known[text] = n
		}
	}
	return n
}
