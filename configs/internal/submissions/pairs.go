package submissions

import (
	"regexp"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// pair is a name with its numbers, as in "E[N] = 0.75" or "rho: [0.2, 0.3]". A pair
// with no numbers takes back what was said of its parameter.
type pair struct {
	*name
	label  string // the name as it was written
	values []value
	signed bool // an equals sign or the like stands between them
	isTalk bool // it is from a sentence such as "E[N] rises to 4.9", which may be about any row
}

func newPair(n *name, label string, values []value, signed bool) pair {
	return pair{name: n, label: label, values: values, signed: signed}
}

// value is a number as it was written, with its unit.
type value struct {
	text string
	row  *sheet.Row
}

func (p pair) texts() []string {
	var texts []string
	for _, v := range p.values[:min(len(p.values), profileSize)] {
		texts = append(texts, v.text)
	}
	return texts
}

// mayBeResult reports whether a pair of unknown name is worth a doubt. The generator's
// "Mean: 0.0133" is not, and nor is the 3.8 of "Python 3.8".
func (p pair) mayBeResult() bool {
	isMean := p.concepts.has(average) && p.concepts.only(average|labels)
	first := p.values[0].text
	isNamedFraction := p.label != "" && hasFraction(first) && (p.signed || looksMeasured(first))
	return (p.hintsAtResult() || p.quantity == unknown && isNamedFraction && !isMean) && !p.isRuledOutByUnit()
}

// isRuledOutByUnit reports whether a pair's unit is one that no result has, or makes it
// whole seconds on a clock, as in "Total time: 19.4 s".
func (p pair) isRuledOutByUnit() bool {
	numbers := profileOf(p.texts())
	if seconds, isTime := typed.Seconds(numbers.unit); isTime && numbers.unit != "" {
		return numbers.least*seconds >= 1 && !p.concepts.has(packet|wait|delay|resultSymbols|idle)
	}
	return typed.Bits.Marks("1"+numbers.unit) && !typed.Count.Marks("1"+numbers.unit)
}

// Pieces of the patterns below.
const (
	signs   = `[=:?≈~\t]|->|→|\.{3}|\S>| -|\b(?:is|was|of|are|equals)`
	opening = `[ \t"'\[({,;]*`
)

var (
	sign       = regexp.MustCompile(`(?:` + signs + `)` + opening + `$`)
	roughSign  = regexp.MustCompile(`[≈~]` + opening + `$`)
	writtenOut = regexp.MustCompile(`[=:≈~\t]` + opening + `$`)

	// The value of "rho = 0.5: 0.75" is the second number.
	anotherSign = regexp.MustCompile(`^ ?(?:: | ?= ?|-> ?|=> ?|is )-?\.?\d`)
	settingEnds = anyOf(`$`,
		`(?:^|[^\pL\[/])(?:(?i:k|rho|lambda|buffer(?: size)?)|[ρλ]) ?(?:=|of)? ?`,
		`(?:\(|\b(?:for|with|at|when) )[LC] ?= ?`) // a bare L may be the textbooks' E[N]
	endsInBuffer = regexp.MustCompile(`(?i)buffer(?: size)? ?(?:=|of)? ?$`)
	listGoesOn   = regexp.MustCompile(`^[ \t,;.]+(?:and )?(?:then )?$`)
	joinsList    = regexp.MustCompile(`^ (?:and|then)`)
	minusSymbol  = regexp.MustCompile(`^ ?[-−] ?[\pL(]`)
	comparison   = regexp.MustCompile(`^ ?(?:times|[x×]|higher|lower|more|less|larger|smaller|longer|shorter)`)
	wordFollows  = regexp.MustCompile(`^ ?\pL`)

	phraseAfter = regexp.MustCompile(`^((?: [\pL']+)+?)(?: and | ?[,;|(!]|\.(?: |$)|$)`)
)

// scanner reads the pairs of one line.
type scanner struct {
	names
	row        *sheet.Row
	pairs      []pair
	passedOver []string
}

// leftover is what made no pair on a line.
type leftover struct {
	passedOver []string // the words before pairs, where they have a number of their own
	rest       string   // the words after the last pair
}

// pairsOf cuts a line into pairs.
func pairsOf(text string, row *sheet.Row, known names) ([]pair, leftover) {
	s := scanner{names: known, row: row}
	start := 0 // of the words since the last value
	for from := 0; ; {
		at, end, found := nextNumber(text, from)
		if !found {
			return s.pairs, leftover{s.passedOver, text[start:]}
		}
		if rest, taken := s.take(lastBytes(text[start:at]), text[at:end], text[end:]); taken {
			start = len(text) - len(rest)
		}
		from = max(start, end)
	}
}

// lastBytes keeps a long line's cost in proportion: no name is longer.
func lastBytes(text string) string { return text[max(0, len(text)-200):] }

// take makes a number a value, if the words around it say that it is one. The rest is what
// follows it, less the words that turned out to be its own.
func (s *scanner) take(before, number, after string) (rest string, taken bool) {
	v := value{number, s.row}
	if s.continues(before, v, after) {
		return after, true
	}
	if words, isUpper := cutLessThan(before); isUpper && !s.row.Prose {
		if label, _ := s.labelIn(words); s.of(label).isResult() { // P_LOSS < 1e-6
			before, v.text = words+"=", "<"+number
		}
	}
	if spread := spreadAfter(after); spread != "" {
		v.text, after = v.text+spread, after[len(spread):]
	}
	signed := sign.MatchString(before)
	startsFormula := number == "1" && minusSymbol.MatchString(after) // P_IDLE = 1 − ρ
	if startsFormula || isBound(before, after) || !signed && !sheet.IsNumber(number) ||
		s.isSettingInName(before, number, after) {
		return "", false
	}

	label, said := s.labelIn(before)
	isNamed := signed || standsWithoutSign(*s.of(label), label, number)
	if longer, rest, found := s.nameAround(label, before, number, after); found {
		label, after, isNamed = longer, rest, true
	}
	if !isNamed && (s.row.Prose || !looksMeasured(number)) {
		return "", false
	}
	switch unit := wrongUnit(*s.of(label), number); {
	case unit == "":
	case s.of(label + " (" + unit + ")").is(et): // "the average packet spent 2.25 ms"
		label += " (" + unit + ")"
	case wordFollows.MatchString(after): // "0.8 packets seen"
		v.text, after = strings.TrimSpace(strings.TrimSuffix(number, unit)), " "+unit+after
	}
	for _, one := range said {
		s.pairs = append(s.pairs, pairOf(one, s.row))
	}
	lastName := label[strings.LastIndex(label, nameSeparator)+1:]
	isRough := len(s.row.Cells) >= sentence && roughSign.MatchString(before)
	isTalk := s.row.Prose && s.of(lastName).isResult() && (isRough || !writtenOut.MatchString(before))
	if isTalk && comparison.MatchString(after) {
		label, isTalk = "", false
	}
	p := newPair(s.of(label), label, []value{v}, signed)
	if p.isTalk = isTalk; hasDigit(before) {
		words, _ := cutSettings(before)
		s.passedOver = append(s.passedOver, words)
	}
	s.pairs = append(s.pairs, p)
	return after, true
}

// wrongUnit is a number's unit if that does not suit the result which it is named as.
func wrongUnit(n name, number string) string {
	if !n.isResult() {
		return ""
	}
	unit := profileOf([]string{number}).unit
	if _, suits := UnitOf(about[n.quantity].metric, unit, 1); suits {
		return ""
	}
	return unit
}

// nameAround reads the name of a number in a sentence, where words of it come after the
// number: "50.1% idle", "each packet spent 2.25 ms in the system".
func (s *scanner) nameAround(label, before, number, after string) (longer, rest string, found bool) {
	own := s.of(label)
	if own.isParameter() || !looksMeasured(number) && !strings.HasSuffix(number, "%") {
		return "", "", false
	}
	match := phraseAfter.FindStringSubmatch(after)
	if match == nil {
		return "", "", false
	}
	phrase, rest := match[1], after[len(match[1]):]
	if own.isResult() && own.sure { // which needs no more words, but the next name must not get them
		return label, rest, !s.row.Prose
	}
	if unit := profileOf([]string{number}).unit; unit != "" && unit != "%" {
		phrase = " " + unit + phrase // which tells "spent 2.25 ms in the system" from a count
	}
	longer = strings.TrimSpace(label + phrase)
	lacksName := !s.row.Prose && !writtenOut.MatchString(before) && !own.isResult() && looksMeasured(number)
	return longer, rest, s.of(longer).isResult() || lacksName
}

// continues takes a number that belongs to the last pair: the next of its list, or the
// share in "lost: 120 (1.2%)".
func (s *scanner) continues(before string, v value, after string) bool {
	if s.pairs == nil {
		return false
	}
	last := &s.pairs[len(s.pairs)-1]
	startsPhrase := wordFollows.MatchString(after) && !joinsList.MatchString(after)
	switch {
	case last.is(places) && last.concepts.has(saysK) && profileOf([]string{v.text}).hasPoint: // "K=5,0.74,1.01"
		return false
	case listGoesOn.MatchString(before) && !startsPhrase && !last.endsBefore(v):
		last.values = append(last.values, v)
	case strings.TrimSpace(before) == "(" && strings.HasSuffix(v.text, "%") && !last.sure:
		label := last.label + " %"
		s.pairs = append(s.pairs, newPair(s.of(label), label, []value{v}, false))
	default:
		return false
	}
	return true
}

// endsBefore reports whether a time cannot be the next of a pair's values, as in "util 0.6 | 4.5 s".
func (p pair) endsBefore(v value) bool {
	unit := profileOf([]string{v.text}).unit
	isTime := unit != "" && typed.Seconds.Marks("1"+unit)
	return isTime && !p.is(et) && !p.concepts.has(time|delay|wait|saysT) && profileOf(p.texts()[:1]).unit == ""
}

// isSettingInName reports whether a number is the 5 of "E[N] for K = 5: 0.7".
func (s *scanner) isSettingInName(before, number, after string) bool {
	if endsInBuffer.MatchString(before) && !isPlaces(number) { // "packets in buffer = 0.75"
		return false
	}
	clause := before[strings.LastIndex(before, ":")+1:]
	if !settingEnds.MatchString(before) {
		return false
	}
	ownName, _, isInBrackets := strings.Cut(clause, "(")
	return s.of(clause).isResult() || isInBrackets && s.of(ownName).isResult() || anotherSign.MatchString(after)
}

var sureNames = func() (each [quantities]name) {
	for q := range quantities {
		each[q] = name{quantity: q, sure: true}
	}
	return each
}()

func pairOf(s setting, row *sheet.Row) pair {
	return pair{name: &sureNames[s.quantity], label: about[s.quantity].key, values: []value{{s.text, row}}}
}

// standsWithoutSign tells "E[N] 0.75" and "lambda 100" from "E[N] for question 2".
func standsWithoutSign(n name, label, number string) bool {
	words := wordsOf(label)
	if len(words) == 0 || vocabulary[words[len(words)-1]].has(counter) {
		return false
	}
	if n.isParameter() {
		endsInLoad := vocabulary[words[len(words)-1]].has(utilisation | saysP)
		isShare := strings.Contains(number, ".") || n.is(rho) && (endsInLoad || strings.HasSuffix(number, "%"))
		isSymbol := len(words) == 1 && (isShare || label == "L" || label == "C" || len(label) > 1)
		return isSymbol || (n.sure || n.quantity == places || isShare) && vocabulary[words[len(words)-1]] != 0
	}
	isShort := len(words) <= 2 && (n.sure || !n.concepts.has(stranger))
	return hasFraction(number) || n.isResult() && (strings.HasSuffix(number, "%") || isShort)
}
