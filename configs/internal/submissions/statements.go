package submissions

import (
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

// A statement is a row outside any table: a title, a heading such as "K = 5", a line of
// console output such as "E[N] = 0.75", or chatter.

var (
	newQuestion = regexp.MustCompile(`(?i)^\W*(question|q|part|problem|exercise) ?#?\d`)
	// The load that stands bare before its results, as in "0.6 -> N=1.05".
	leadingNumber = regexp.MustCompile(`^(\d?\.\d\d?) ?(?:->|=>|[:,|\t]) ?`)
	captionLine   = regexp.MustCompile(`(?i)^\W*(table|figure) ?([a-z][-.]?)?\d`)
	sourceCode    = regexp.MustCompile(strings.Join([]string{
		`[;{}]$`, `^(def|return|int|double|float|self)\b.*[=(]`, `^(for|while|if)( ?\(|\b.*:$)`,
		`[+\-*/=!]=`,          // an operator
		`^[a-z][\w.]*\(.*\)$`, // a call
	}, "|"))
)

// readStatement takes the row at f.next, and any rows of numbers that complete it.
func (f *finder) readStatement() {
	row := &f.rows[f.next]
	f.next++
	text, pairs, left := f.cutIntoPairs(row)
	rest := left.rest
	if row.Prose {
		f.startProse(row, pairs)
		if sourceCode.MatchString(text) {
			f.ledger.skipNumbersIn(row, text)
			return
		}
	}
	if newQuestion.MatchString(text) {
		f.log.startQuestion()
	} else if m := kendallName.FindStringSubmatch(text); m != nil && m[1] == "" {
		f.log.forgetUsed(places)
		f.log.forgetUsed(kendall)
	}

	if tracesEvent(text, pairs) {
		f.ledger.leaveOut(row, "one packet's event")
		return
	}
	for _, words := range left.passedOver {
		f.ledger.skipNumbersIn(row, words)
	}
	listIsOpen := strings.Count(text, "[") > strings.Count(text, "]")
	if listIsOpen && pairs != nil && strings.Trim(rest, " ,.") == "" {
		last := &pairs[len(pairs)-1]
		last.values = append(last.values, f.restOfList()...)
	} else if values := f.valuesBelow(rest); values != nil {
		label, said := f.names.labelIn(rest)
		for _, one := range said {
			pairs = append(pairs, pairOf(one, row))
		}
		pairs, rest = append(pairs, newPair(f.names.of(label), label, values, true)), ""
	}
	rest, said := cutSettings(strings.TrimSpace(rest))
	for _, one := range said {
		pairs = append(pairs, pairOf(one, row))
	}
	f.limitToQuestion(text, pairs)
	f.takePairs(row, f.dealAcross(dealOut(pairs, f.names), row), leftover{left.passedOver, rest})
	if !row.Prose {
		row.Cells = nil // which a long log cannot afford to keep
	}
}

// cutIntoPairs tidies a row's text, and cuts it. A report's number may have its name on the line above.
func (f *finder) cutIntoPairs(row *sheet.Row) (text string, pairs []pair, left leftover) {
	text = withSettingsSpeltOut(unglued(f.names.withoutPrefix(textOf(row))))
	if row.Prose && !row.AfterGap && isNumber(row.Cells[0]) {
		text = f.unfinished + text
	}
	pairs, left = pairsOf(text, row, f.names)
	if m := leadingNumber.FindStringSubmatch(text); m != nil && !row.Prose && lacksOnlyLoad(pairs) {
		pairs, left = pairsOf("rho = "+m[1]+"; "+text[len(m[0]):], row, f.names)
	}
	if f.unfinished = ""; row.Prose && sign.MatchString(left.rest) {
		f.unfinished = left.rest + " "
	}
	return text, pairs, left
}

func lacksOnlyLoad(pairs []pair) bool {
	isSignedResult := func(p pair) bool { return p.isResult() && p.signed }
	return slices.ContainsFunc(pairs, isSignedResult) && !slices.ContainsFunc(pairs, pair.isLoad)
}

// takePairs sends each pair to the log or to the list of what was not read.
func (f *finder) takePairs(row *sheet.Row, pairs []pair, left leftover) {
	rest := left.rest
	var hasResult, hasSetting, isReference bool
	var settled []pair
	namesResult := slices.ContainsFunc(pairs, pair.isResult)
	standsWithResults := row.Prose && isOutput(row, pairs) && namesResult
	for i, p := range pairs {
		// In "Theory: E[N] = 0.75, E[T] = 3" the first word holds for the whole line.
		isReference = isReference || i == 0 && p.concepts.has(reference) && strings.Contains(p.label, ": ")
		f.decimal = f.decimal.After(sheet.Row{Cells: p.texts()})
		if p = f.settlePair(p); p.label == "" && !p.isRead() && (namesResult && !row.Prose || standsWithResults) {
			p = f.settlePair(namedByUnit(p))
		}
		switch settled = append(settled, p); {
		case p.isResult() && isReference:
			f.ledger.skipPair(p)
		case p.isTalk || p.isResult() && row.Prose && isRound(p):
			f.skipTalk(p, pairs)
		case p.isRead() || p.mayBeResult() && (!row.Prose || standsWithResults):
			hasResult, hasSetting = hasResult || p.isResult(), hasSetting || p.isParameter()
			f.log.add(p)
		default:
			f.log.skip(p)
		}
		if p.isParameter() && row.Prose {
			f.startAgeing(p.quantity, row)
		}
	}
	f.ledger.skipNumbersIn(row, rest)
	if n := f.names.of(rest); n.isResult() && n.sure && strings.HasSuffix(rest, "=") { // the program stopped there
		f.ledger.skipMissing(n.quantity, row)
	}
	doubts := len(f.ledger.doubts.texts)
	if !hasResult && (!hasSetting || isNumber(row.Cells[0])) && f.isBrokenRecord(row) {
		f.ledger.doubt("%s has numbers below a table, but not one for each column: mend it, or take it out",
			row.Where())
	}
	if !hasResult {
		f.log.dropRivals(pairs)
		f.readTitle(row, rest, hasSetting)
	} else if !row.Prose {
		f.doubtUnclearValue(row, rest)
	}
	if isToldOf := len(f.ledger.doubts.texts) > doubts; !isToldOf && !row.Prose {
		f.doubtLeftovers(row, settled, left)
	}
}

// namedByUnit names a number that stands bare among results, as in "0.75 pkts, 1.2% lost". With no
// unit to go by, it is in doubt.
func namedByUnit(p pair) pair {
	p.name, p.label = &name{concepts: stranger}, "no name"
	if unit := profileOf(p.texts()).unit; vocabulary[unit].has(packet) {
		p.name, p.label = &name{quantity: en}, unit
	}
	return p
}

// isRound reports whether a pair has too few digits to have been measured, as a listing's
// "idle = 0" has, and "E[T] = 2 ms" in an argument.
func isRound(p pair) bool {
	return profileOf(p.texts()).whole && !hasAllItsDigits(p.values[0].text)
}

// isBrokenRecord reports whether a line that was taken for chatter may be a row of the
// open table: it has two fractions, or a load and one, and says nothing to explain them.
func (f *finder) isBrokenRecord(row *sheet.Row) bool {
	if f.open == nil || row.Prose || !f.open.has(quantity.isResult) {
		return false
	}
	text := textOf(row)
	explained := f.names.of(text).concepts.has(reference | unrelated | traffic | loadSymbols | time)
	fractions := len(fraction.FindAllString(text, 2))
	return !explained && (fractions == 2 || isNumber(row.Cells[0]) && measuredIn(text) != nil)
}

// oftenMistaken are the parameters whose numbers can overrule even a sure name.
var oftenMistaken = []quantity{runSeconds, runTicks, places}

// settlePair applies --columns, the title and the numbers to a pair's name.
func (f *finder) settlePair(p pair) pair {
	if named, ok := f.columns.byName[simplify(p.label)]; ok {
		f.ledger.usedNames[simplify(p.label)] = true
		p.name = new(named.renaming(*p.name, p.label))
	} else if p.isPlain() && f.title.isResult() && (p.label != "" || f.log.endsOnRow(p.values[0].row)) &&
		!p.values[0].row.Prose && profileOf(p.texts()).hasPoint {
		p.name, p.label = new(f.title), f.title.String()
	} else if above, found := f.log.listAbove(p); found {
		p.name, p.label = above.name, above.label
	} else if !p.sure && p.isRead() || p.isVague() || slices.ContainsFunc(oftenMistaken, p.is) {
		texts := p.texts()
		for i, text := range texts {
			texts[i] = f.decimal.WithPoint(text)
		}
		if n := confirm(*p.name, texts); n.quantity != p.quantity {
			p.name = &n
		}
	}
	checksGenerator := p.values[0].row.Prose || f.question.number == "1"
	if p.is(mu) && checksGenerator && profileOf(p.texts()).most < longestMeanGap { // μ is a mean too
		p.name = &sureNames[aside]
	}
	return p
}
