package submissions

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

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
	return p.hintsAtResult() || p.quantity == unknown && p.signed && p.label != "" && !isMean && hasFraction(p.values[0].text)
}

var (
	numberInText = regexp.MustCompile(`10\^[-+]?\d+|-?(?:\d+(?:[.,]\d+){0,5}|\.\d+)(?:[eE][-+]?\d+| ?[x×*] ?10\^[-+]?\d+)?` +
		`|-?\b(?i:nan|infinit[ey]|inf|none)\b|∞`)
	sign       = regexp.MustCompile(`(?:[=:?≈\t]|->|→|\.{3}|\S>| -|\b(?:is|was|of|are|equals))[ \t"'\[({,;]*(?:array\(\[)?$`)
	writtenOut = regexp.MustCompile(`[=:≈\t][ "'\[(]*$`)

	// A number is part of a name, a formula or a range if one of these comes before it,
	bindsRight = regexp.MustCompile(`(?:[\pL\d_#^*×+]|\d ?(?:[-/,]|to|\.\.+)|\d[.:]|[\pL)]/|\pL\.|[<≤≥]=?| >=?|[\d)] [*×/+]) ?$`)
	// or one of these after it.
	bindsLeft = regexp.MustCompile(`^(?:[\pL_]|[-:.]\d| ?[*/×^+] ?[\d(]|[*/^]\pL| (?:-|to) \d|\.\. ?\d| ?[<≤]` +
		`| (?:for|if|means|=) (?i:an? |inf|no|unl)| (?i:ci|conf\w*|percentile)\b|[^()\[\]]{0,40}[)\]] *[:=?])`)
	// The value of "rho = 0.5: 0.75" is the second number.
	anotherSign  = regexp.MustCompile(`^ ?(?:: | ?= ?|-> ?|=> ?|is )-?\.?\d`)
	listGoesOn   = regexp.MustCompile(`^[ \t,;.]+(?:and )?$`)
	wordFollows  = regexp.MustCompile(`^ ?\pL`)
	settingEnds  = regexp.MustCompile(`(?:^|[^\pL\[/])(?:(?i:k|rho|lambda|buffer(?: size)?)|[ρλ]) ?(?:=|of)? ?$`)
	unitAfterOne = regexp.MustCompile(`^ ?(%|[\pL/]+)(?: (?:per \pL+|/ ?\pL+))?`)
	nameFollows  = regexp.MustCompile(`^ ?(?:=|: ?-?\d|\[|_)`)
)

// scanner reads the pairs of one line.
type scanner struct {
	names
	row   *sheet.Row
	pairs []pair
}

// pairsOf cuts a line into pairs. The rest is the words after the last of them.
func pairsOf(text string, row *sheet.Row, known names) (pairs []pair, rest string) {
	s := scanner{names: known, row: row}
	start := 0 // of the words since the last value
	for from := 0; ; {
		at, end, found := nextNumber(text, from)
		if !found {
			return s.pairs, text[start:]
		}
		if from = end; s.take(lastBytes(text[start:at]), text[at:end], text[end:]) {
			start = end
		}
	}
}

// lastBytes keeps a long line's cost in proportion: no name is longer.
func lastBytes(text string) string { return text[max(0, len(text)-200):] }

// nextNumber finds the next number, with its unit.
func nextNumber(text string, from int) (start, end int, found bool) {
	at := numberInText.FindStringIndex(text[from:])
	if at == nil {
		return 0, 0, false
	}
	start, end = from+at[0], from+at[1]
	if number := text[start:end]; strings.Contains(number, ",") && !sheet.IsNumber(number) { // a list
		return start, start + strings.Index(number, ","), true
	}
	return start, end + len(unitAfter(text[end:])), true
}

// unitAfter returns the start of a text if that is a unit, and not the next name.
func unitAfter(text string) string {
	match := unitAfterOne.FindStringSubmatchIndex(text)
	if match == nil {
		return ""
	}
	for _, end := range []int{match[1], match[3]} {
		unit := typed.Clean(text[:end])
		lonelyLetter := text[0] == ' ' && len(unit) == 1 && unit != "s" && unit != "%" // the K of "100 K 5"
		if sheet.IsUnit(unit) && !lonelyLetter && !nameFollows.MatchString(text[end:]) {
			return text[:end]
		}
	}
	return ""
}

// take makes a number a value, if the words around it say that it is one.
func (s *scanner) take(before, number, after string) bool {
	v, signed := value{number, s.row}, sign.MatchString(before)
	last := len(s.pairs) - 1
	switch {
	case last >= 0 && listGoesOn.MatchString(before) && (!wordFollows.MatchString(after) || strings.HasPrefix(after, " and")):
		s.pairs[last].values = append(s.pairs[last].values, v)
		return true
	case isBound(before, after, signed) || !signed && !sheet.IsNumber(number):
		return false
	case last >= 0 && strings.TrimSpace(before) == "(" && strings.HasSuffix(number, "%") && !s.pairs[last].sure:
		s.add(s.pairs[last].label+" %", v) // lost: 120 (1.2%)
		return true
	}

	if settingEnds.MatchString(before) { // E[N] for K = 5: 0.7
		if clause := before[strings.LastIndex(before, ":")+1:]; s.of(clause).isResult() || anotherSign.MatchString(after) {
			return false
		}
	}
	label, said := s.labelIn(before)
	if n := s.of(label); !signed && !standsWithoutSign(*n, label, number) {
		trailing := s.of(after)
		if !trailing.isResult() || strings.ContainsAny(after, "0123456789") || n.isRead() || !strings.HasSuffix(number, "%") {
			return false
		}
		label = strings.TrimSpace(after) // 50.1% idle
	}
	for _, one := range said {
		s.pairs = append(s.pairs, pairOf(one, s.row))
	}
	if s.row.Prose && s.of(label).isResult() && !writtenOut.MatchString(before) {
		label = "" // "E[N] rises to 4.9" is talk about the table
	}
	s.add(label, v)
	s.pairs[len(s.pairs)-1].signed = signed
	return true
}

func (s *scanner) add(label string, v value) {
	s.pairs = append(s.pairs, pair{name: s.of(label), label: label, values: []value{v}})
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

func isBound(before, after string, signed bool) bool {
	if bindsLeft.MatchString(after) {
		return true
	}
	if last, _ := utf8.DecodeLastRuneInString(before); last == ' ' && len(before) > 1 {
		if previous, _ := utf8.DecodeLastRuneInString(before[:len(before)-1]); unicode.IsLetter(previous) {
			return strings.HasSuffix(before, " to ") && strings.ContainsAny(before, "0123456789")
		}
	}
	const reach = 8 // bytes, the longest that bindsRight can match
	tail := before[max(0, len(before)-reach):]
	if signed && strings.HasSuffix(tail, " ") && !strings.ContainsAny(tail, "<>≤≥-") {
		return false
	}
	return bindsRight.MatchString(tail) && (!strings.HasSuffix(tail, " ") || !endsInDigit(tail))
}

func endsInDigit(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimSpace(text))
	return unicode.IsDigit(last)
}

// standsWithoutSign tells "E[N] 0.75" and "lambda 100" from "E[N] for question 2".
func standsWithoutSign(n name, label, number string) bool {
	words := wordsOf(label)
	if len(words) == 0 || vocabulary[words[len(words)-1]].has(counter) {
		return false
	}
	if n.isParameter() {
		return n.sure && vocabulary[words[len(words)-1]] != 0 || len(words) == 1 && (hasFraction(number) || label == "L" || label == "C")
	}
	return hasFraction(number) || n.isResult() && (strings.HasSuffix(number, "%") || n.sure && len(words) <= 2)
}
