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

// rule gives a quantity to the names that have something of each set in needs.
type rule struct {
	quantity
	sure  bool
	needs []concept
	bars  concept // what the name must not have
	alone concept // if set, all that it may have besides what it needs
}

const (
	sure, likely = true, false

	place         = system | queue | buffer
	resultSymbols = saysEN | saysENq | saysET
	loadSymbols   = saysRho | saysLambda
	chance        = probability | saysP | rate
	nothingElse   = filler
	labels        = counter | simulation | observed // which may stand beside any name
)

func all(needs ...concept) []concept { return needs }

// rules are tried in order: symbols, then results in words, then parameters.
var rules = []rule{
	{quantity: enq, sure: sure, needs: all(saysENq)},
	{quantity: en, sure: sure, needs: all(saysEN)},
	{quantity: et, sure: sure, needs: all(saysET)},

	{quantity: pIdle, sure: sure, needs: all(idle, chance), bars: loss},
	{quantity: pLoss, sure: sure, needs: all(loss, chance), bars: idle | per},
	{quantity: aside, needs: all(idle|loss, count|saysN|tick|per)},
	{quantity: pIdle, sure: likely, needs: all(idle), bars: loss},
	{quantity: pLoss, sure: likely, needs: all(loss), bars: idle},
	{quantity: enq, sure: likely, needs: all(average, wait, count|packet), bars: time | delay | tick},
	{quantity: et, sure: sure, needs: all(delay), bars: wait | link | service | count | most},
	{quantity: et, sure: likely, needs: all(delay), bars: wait | link | service | most},
	{quantity: et, sure: sure, needs: all(time, system), bars: count | most | service | per | simulation},
	{quantity: et, sure: sure, needs: all(average, saysT), alone: time | tick | labels},
	{quantity: et, sure: likely, needs: all(average, time), alone: place | packet | tick | count | per | counter},
	{quantity: en, sure: sure, needs: all(average, saysN), alone: place | packet | count | labels},
	{quantity: packetLength, sure: sure, needs: all(packet, size), bars: place | count | traffic | observed},
	{
		quantity: en, sure: sure, needs: all(average, packet|place|count),
		bars: traffic | arrival | per | wait | tick | rate | link | service | most | capacity | unrelated | utilisation |
			loadSymbols,
	},
	{quantity: en, sure: sure, needs: all(average, packet|place, loadSymbols), bars: traffic | arrival | per | rate | time},
	{quantity: en, sure: likely, needs: all(packet|saysN, place), alone: count | labels},
	{quantity: en, sure: likely, needs: all(average, size), alone: nothingElse},

	{quantity: aside, needs: all(observed, loadSymbols|load|utilisation|arrival)},
	{quantity: aside, needs: all(unrelated)},
	{quantity: rho, sure: sure, needs: all(saysRho)},
	{quantity: rho, sure: sure, needs: all(utilisation, saysP)},
	{quantity: rho, sure: sure, needs: all(load), bars: time | stranger},
	{quantity: lambda, sure: sure, needs: all(saysLambda)},
	{quantity: lambda, sure: sure, needs: all(arrival, rate), bars: traffic},
	{quantity: lambda, sure: likely, needs: all(packet, per, time), bars: service | tick},
	{quantity: mu, sure: sure, needs: all(saysMu)},
	{quantity: places, sure: sure, needs: all(saysK)},
	{quantity: places, sure: sure, needs: all(buffer, size|capacity), bars: traffic | stranger | most},
	{quantity: places, sure: sure, needs: all(queue|system, capacity), bars: traffic},
	{quantity: linkSpeed, sure: sure, needs: all(link, rate|capacity)},
	{quantity: linkSpeed, sure: sure, needs: all(saysC, service|rate|capacity|per|link)},
	{quantity: mu, sure: likely, needs: all(service, rate)},
	{quantity: packetLength, sure: sure, needs: all(saysL, size|packet)},
	{quantity: servers, sure: sure, needs: all(server), alone: count | saysC},
	{quantity: kendall, sure: likely, needs: all(model), alone: queue},
	{quantity: tickLength, sure: sure, needs: all(tick, per, time), alone: count},
	{quantity: runTicks, sure: sure, needs: all(tick, simulation|count|saysN), alone: time | size | counter},
	{quantity: tickLength, sure: sure, needs: all(tick, time|size), alone: nothingElse},
	{quantity: runTicks, sure: sure, needs: all(tick), alone: counter},
	{quantity: runSeconds, sure: sure, needs: all(simulation, time|size|saysT), alone: count | counter},

	{quantity: rho, sure: likely, needs: all(utilisation), alone: place | server | link | probability},
	{quantity: rho, sure: likely, needs: all(saysP), alone: nothingElse},
	{quantity: lambda, sure: likely, needs: all(rate), alone: packet},
	{quantity: places, sure: likely, needs: all(buffer | capacity), alone: most | size | packet},
	{quantity: places, sure: likely, needs: all(queue, size), alone: most | packet | labels},
	{quantity: packetLength, sure: likely, needs: all(saysL), alone: nothingElse},
	{quantity: linkSpeed, sure: likely, needs: all(saysC), alone: nothingElse},
	{quantity: en, sure: likely, needs: all(saysN), alone: labels},
	{quantity: et, sure: likely, needs: all(saysT), alone: time | tick | labels},
	{quantity: runSeconds, sure: likely, needs: all(time), alone: count},
	{quantity: unknown, needs: all(average, place|delay|wait)},
	{quantity: aside, needs: all(traffic | arrival | service | count | most | utilisation)},
}

func ruleFor(c concept) rule {
	if i := slices.IndexFunc(rules, func(r rule) bool { return r.fits(c) }); i >= 0 {
		return rules[i]
	}
	return rule{}
}

func (r rule) fits(c concept) bool {
	allowed := r.alone
	for _, need := range r.needs {
		if allowed |= need; !c.has(need) {
			return false
		}
	}
	return !c.has(r.bars) && (r.alone == 0 || c.only(allowed))
}

var (
	// A formula is a check that the student made: λ·E[T], 1 - P_idle, E[N]/lambda.
	formula        = regexp.MustCompile(`(?i)[\pL\])] ?[*×·] ?\pL|^\W*1 ?- ?\pL|[\])] ?/ ?(λ|lam)|^(λ|lambda) ?E\b`)
	ratioOfSymbols = regexp.MustCompile(`^[\d(]*(λ|lambda)? ?[*×·]? ?L?\)? ?[/^] ?\(?(λ|lambda|µ|μ|mu|C\b|2)`)
	brackets       = regexp.MustCompile(`[(\[]([^()\[\]]*)[)\]]`)
)

// recognise reads a name such as "Avg delay (ms)" or "P_loss_K10".
func recognise(text string) name {
	const longest = 200 // bytes, beyond which it is a paragraph
	if len(text) > longest {
		return name{concepts: stranger}
	}
	rest, said := cutSettings(text)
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
	n.quantity, n.sure = r.quantity, r.sure
	switch {
	case n.concepts.has(reference) || n.concepts.has(most) && n.isResult():
		return name{quantity: aside, concepts: n.concepts | reference}
	case n.isResult() && formula.MatchString(rest) || n.quantity != rho && ratioOfSymbols.MatchString(rest):
		return name{quantity: aside, concepts: n.concepts}
	case n.isResult() && namesSeveral(n.concepts):
		n.quantity = unknown
	case n.isParameter(): // its own description, as in "K (0 = infinite)"
		n.said = slices.DeleteFunc(n.said, func(s setting) bool { return s.quantity == n.quantity })
	}
	n.unit = unitIn(rest, n.quantity)
	return n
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
		if suits(unit) && (len(unit) > 1 || strings.Contains("s%Bh", unit)) {
			return unit
		}
	}
	if q.isParameter() && strings.Contains(text, "/") || strings.Contains(text, " per ") {
		return "" // a word of it, such as the s of Mb/s, is not the unit
	}
	for _, w := range slices.Backward(append(wordsOf(text), unitWords.FindAllString(text, -1)...)) {
		if lower := strings.ToLower(w); suits(w) && sheet.IsUnitWord(lower) && (w == "%" || !vocabulary[lower].has(probability)) {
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
