package submissions

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

var (
	// Brackets are matched too, so that nothing ends inside them.
	clauseEnd     = regexp.MustCompile(`[(\[][^()\[\]]*[)\]]|[:=?;,|\t>≈{}]|\.(?: |\.+)`)
	abbreviation  = regexp.MustCompile(`(?i)\b(avg|ave|av|no|num|prob|pr|pkts?|max|min|sim|std)\. `)
	emptyBrackets = regexp.MustCompile(` *\([ ,]*\) *|  +`)
	prompt        = regexp.MustCompile(`(?i)^\W*(enter|input|please|type|give|what)\b`)
	strayNumber   = regexp.MustCompile(`(?:^| )(?:\d[\d.,]*%?(?: |$))+`)
	remarkFirst   = regexp.MustCompile(`^ *(?:\([^()]*\d[^()]*\)|\[[^\[\]]*\d[^\[\]]*\])(.*\pL)`)
	openBracket   = regexp.MustCompile(`\(([^()]+)$`)
	lastSymbol    = regexp.MustCompile(`[ (\[]([LC]) ?= ?$`)
	working       = regexp.MustCompile(`= *[^=:,;|]*(?:[*/×·^+]|\d ?- ?\pL)[^=:,;|]*= *$`)
)

// labelIn finds the name among the words before a number. Those may start with prompts
// whose answers were not echoed, and may hold settings.
func (known names) labelIn(before string) (label string, said []setting) {
	if hasDigit(before) || known.of(before).said != nil {
		before, said = cutSettings(before)
		before = emptyBrackets.ReplaceAllString(before, " ")
	}
	before = withinBrackets(remarkFirst.ReplaceAllString(before, "$1"))
	for strings.Count(before, "=") > 1 && working.MatchString(before) { // ρ = λL/C = 0.5
		before = working.ReplaceAllString(before, "=")
	}
	clauses := clausesOf(before)
	if clauses == nil {
		return "", said
	}
	if label = clauses[len(clauses)-1]; hasDigit(label) {
		label = strings.TrimSpace(strayNumber.ReplaceAllString(label, " ")) // or each record would have new names
	}
	if pieces := wideCells(label); known.of(pieces[len(pieces)-1]).isParameter() && !known.of(label).isResult() {
		label = pieces[len(pieces)-1] // "Service    L = 2000" has a heading of its own
	}
	if m := openBracket.FindStringSubmatch(label); m != nil && known.of(m[1]).isParameter() {
		return strings.TrimSpace(m[1]), said // "E[T] in ticks (1 tick = 1 µs)"
	}
	saysNothing := known.of(label).quantity == unknown && !known.of(label).hintsAtResult()
	if m := lastSymbol.FindStringSubmatch(before); m != nil && saysNothing {
		return m[1], said // "Table 3 has L = 5000"
	}
	if len(clauses) == 1 || prompt.MatchString(clauses[len(clauses)-2]) {
		return label, said
	}
	// "E[N]: mean = 0.75" needs both clauses, and so does "Theory: E[N] = 0.75".
	previous, last := clauses[len(clauses)-2], known.of(label)
	if last.isPlain() || last.concepts.only(time|tick) || known.of(previous).isOnlyReference() {
		return previous + ": " + label, said
	}
	return cmp.Or(known.listOfNames(clauses), label), said
}

// withinBrackets drops what ends at a bracket that was opened earlier, since that is a
// remark on the last value: the " ms)" of "E[T] = 3.1 (theory 3.0 ms) P_idle = 0.5".
func withinBrackets(text string) string {
	depth, start := 0, 0
	for i, letter := range text {
		switch {
		case letter == '(' || letter == '[':
			depth++
		case letter != ')' && letter != ']':
		case depth > 0:
			depth--
		case strings.ContainsFunc(text[i:], unicode.IsLetter):
			start = i + 1
		}
	}
	return text[start:]
}

func (n name) isOnlyReference() bool {
	return n.concepts.has(reference) && n.concepts.only(reference|average|labels)
}

func clausesOf(text string) (clauses []string) {
	if strings.Contains(text, ". ") {
		text = abbreviation.ReplaceAllString(text, "$1 ")
	}
	start := 0
	for _, at := range append(clauseEnd.FindAllStringIndex(text, -1), []int{len(text), len(text)}) {
		if isBracket := at[0] < len(text) && strings.ContainsAny(text[at[0]:at[0]+1], "(["); isBracket {
			continue
		}
		if clause := strings.Trim(text[start:at[0]], " \t\"'*-"); strings.ContainsFunc(clause, unicode.IsLetter) {
			clauses = append(clauses, clause)
		}
		start = at[1]
	}
	return clauses
}

// listOfNames joins the clauses of "rho, E[N], P_idle: 0.5, 0.75, 0.5", or is "".
func (known names) listOfNames(clauses []string) string {
	if slices.ContainsFunc(clauses, func(c string) bool { return !known.of(c).isRead() || prompt.MatchString(c) }) {
		return ""
	}
	return strings.Join(clauses, nameSeparator)
}

// nameSeparator cannot come from a file, whose lines were cut at it.
const nameSeparator = "\n"

// dealOut gives each name of a list its own number. Where the counts differ, the
// earlier names were prompts.
func dealOut(pairs []pair, known names) (dealt []pair) {
	for _, p := range pairs {
		labels := strings.Split(p.label, nameSeparator)
		if len(labels) == 1 || len(labels) != len(p.values) {
			if len(labels) > 1 {
				p.label = labels[len(labels)-1]
				p.name = known.of(p.label)
			}
			dealt = append(dealt, p)
			continue
		}
		for i, label := range labels {
			dealt = append(dealt, newPair(known.of(label), label, p.values[i:i+1], true))
		}
	}
	return dealt
}
