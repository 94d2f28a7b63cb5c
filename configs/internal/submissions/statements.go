package submissions

import (
	"regexp"
	"strconv"
	"strings"

	"queuelab/configs/internal/sheet"
)

// A statement is a row outside any table: a title, a heading such as "K = 5", a line of
// console output such as "E[N] = 0.75", or chatter.

var (
	newQuestion = regexp.MustCompile(`(?i)^\W*(question|q|part|problem|exercise) ?#?\d`)
	captionLine = regexp.MustCompile(`(?i)^\W*(table|figure) ?([a-z][-.]?)?\d`)
	sourceCode  = regexp.MustCompile(`[;{}]$|^(def|for|while|if|return|int|double|float|self)\b.*[=(]|[+\-*/=!]=`)
)

// readStatement takes the row at f.next, and any rows of numbers that complete it.
func (f *finder) readStatement() {
	row := &f.rows[f.next]
	f.next++
	text := withRunLength(withPacketLength(unglued(f.names.withoutPrefix(textOf(row)))))
	if row.Prose {
		f.startProse(row)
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

	pairs, rest := pairsOf(text, row, f.names)
	if tracesEvent(text, pairs) {
		f.ledger.leaveOut(row, "one packet's event")
		return
	}
	for _, p := range pairs {
		f.ledger.skipNumbersIn(row, p.passedOver)
	}
	if listIsOpen := strings.Count(text, "[") > strings.Count(text, "]"); listIsOpen && pairs != nil && strings.Trim(rest, " ,.") == "" {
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
	f.takePairs(row, f.dealAcross(dealOut(pairs, f.names), row), rest)
}

// takePairs sends each pair to the log or to the list of what was not read.
func (f *finder) takePairs(row *sheet.Row, pairs []pair, rest string) {
	var hasResult, hasSetting, isReference bool
	for i, p := range pairs {
		// In "Theory: E[N] = 0.75, E[T] = 3" the first word holds for the whole line.
		isReference = isReference || i == 0 && p.concepts.has(reference) && strings.Contains(p.label, ": ")
		f.decimal = f.decimal.After(sheet.Row{Cells: p.texts()})
		p = f.settlePair(p)
		switch {
		case p.isResult() && isReference:
			f.ledger.skipPair(p)
		case p.isTalk || p.isResult() && row.Prose && isRound(p):
			f.ledger.skipTalk(p)
		case p.isRead() || p.mayBeResult() && !row.Prose:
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
	if !hasResult && !hasSetting && f.isBrokenRecord(row) {
		f.ledger.doubt("%s has numbers below a table, but not one for each column: mend it, or take it out",
			row.Where())
	}
	if !hasResult {
		f.log.dropRivals(pairs)
		f.readTitle(row, rest, hasSetting)
	} else if !row.Prose {
		f.doubtUnclearValue(row, rest)
	}
}

// isRound reports whether a pair has too few digits to have been measured, as a listing's
// "idle = 0" has, and "E[T] = 2 ms" in an argument.
func isRound(p pair) bool {
	const threeDigits = 100
	numbers := profileOf(p.texts())
	return numbers.whole && numbers.most < threeDigits
}

// isBrokenRecord reports whether a line that was taken for chatter may be a row of the
// open table: it has two fractions, and says nothing that would explain them.
func (f *finder) isBrokenRecord(row *sheet.Row) bool {
	if f.open == nil || row.Prose || !f.open.has(quantity.isResult) {
		return false
	}
	text := textOf(row)
	explained := f.names.of(text).concepts.has(reference | unrelated | traffic | loadSymbols | time)
	return !explained && len(fraction.FindAllString(text, 2)) == 2
}

// settlePair applies --columns, the title and the numbers to a pair's name.
func (f *finder) settlePair(p pair) pair {
	if named, ok := f.columns.byName[simplify(p.label)]; ok {
		f.ledger.usedNames[simplify(p.label)] = true
		p.name = new(named.renaming(*p.name, p.label))
	} else if p.isPlain() && f.title.isResult() && (p.label != "" || f.log.endsOnRow(p.values[0].row)) &&
		!p.values[0].row.Prose && !profileOf(p.texts()).whole {
		p.name, p.label = new(f.title), f.title.String()
	} else if !p.sure && p.isRead() || p.isVague() || p.quantity == runSeconds || p.quantity == runTicks {
		texts := p.texts()
		for i, text := range texts {
			texts[i] = f.decimal.WithPoint(text)
		}
		if n := confirm(*p.name, texts); n.quantity != p.quantity {
			p.name = &n
		}
	}
	return p
}

var (
	onlyNumbers  = regexp.MustCompile(`^[\[ ]*(?:(?:-?[\d.]+(?:[eE][-+]?\d+)?%?|NaN|Inf)(?:[, \t]+|\]|$))+[\], ]*$`)
	commonFactor = regexp.MustCompile(`^1\.0+e([-+]\d+) \*$`)
	columnsLine  = regexp.MustCompile(`^Columns? \d+`)
)

// valuesBelow reads the numbers under a name that ends its line, as MATLAB prints them
// and as a prompt is answered. They may be one row or one column, but no table.
func (f *finder) valuesBelow(words string) (values []value) {
	label := strings.TrimRight(words, " \t[")
	signed := strings.HasSuffix(label, "=") || strings.HasSuffix(label, ":") || strings.HasSuffix(label, "?")
	if label == "" || !signed && (!f.names.of(words).sure || f.header != nil || f.rows[f.next-1].Prose) {
		return nil
	}
	exponent, end, rows, wide := "", f.next, 0, false
	for ; end < len(f.rows); end++ {
		row := &f.rows[end]
		text := textOf(row)
		if factor := commonFactor.FindStringSubmatch(text); factor != nil {
			exponent = "e" + factor[1]
			continue
		} else if columnsLine.MatchString(text) {
			rows = 0
			continue
		} else if !onlyNumbers.MatchString(text) || row.Page != f.page {
			break
		}
		before := len(values)
		values = appendNumbers(values, row, exponent)
		if rows, wide = rows+1, wide || len(values) > before+1; wide && (rows > 1 || !signed) {
			f.scaleTable(exponent)
			return nil
		}
	}
	if values == nil || wide && !f.names.of(words).isRead() { // such as "Results:" above a table of one row
		f.scaleTable(exponent)
		return nil
	}
	f.next = end
	return values
}

// restOfList reads the lines into which a list was wrapped, as numpy does, up to its bracket.
func (f *finder) restOfList() (values []value) {
	for closed := false; !closed && f.next < len(f.rows); f.next++ {
		row := &f.rows[f.next]
		text := textOf(row)
		if row.AfterGap || !onlyNumbers.MatchString(strings.TrimSuffix(text, ")")) {
			break
		}
		values, closed = appendNumbers(values, row, ""), strings.Contains(text, "]")
	}
	return values
}

func appendNumbers(values []value, row *sheet.Row, exponent string) []value {
	text := textOf(row)
	for at, from, found := nextNumber(text, 0); found; at, from, found = nextNumber(text, from) {
		values = append(values, value{text[at:from] + exponent, row})
	}
	return values
}

// scaleTable multiplies out the common factor that MATLAB prints above a matrix.
func (f *finder) scaleTable(exponent string) {
	if exponent == "" {
		return
	}
	f.next++
	for i := f.next; i < len(f.rows) && onlyNumbers.MatchString(f.rows[i].Text); i++ {
		for j, cell := range f.rows[i].Cells {
			if _, err := strconv.ParseFloat(cell+exponent, 64); err == nil {
				f.rows[i].Cells[j] += exponent
			}
		}
	}
}

// startAgeing limits how far a load or a K in a report's text reaches. A caption's is
// for its own table, and a sentence's for the table that it leads into. A short line may
// be a heading, or pasted output.
func (f *finder) startAgeing(q quantity, row *sheet.Row) {
	const sentence, screenful = 10, 8 // words, and lines
	switch {
	case !q.isLoad() && q != places:
	case captionLine.MatchString(row.Text) || q.isLoad() && len(row.Cells) >= sentence:
		f.linesLeft[q] = 1
	case len(row.Cells) >= sentence:
		f.linesLeft[q] = 2
	default:
		f.linesLeft[q] = screenful
	}
}

// startProse ends the report's table above a line of text, and ages what earlier lines said.
func (f *finder) startProse(row *sheet.Row) {
	if f.open == nil && f.header != nil && f.header.header != nil && !f.header.header.Prose { // a table of words
		f.header = nil
	}
	if captionLine.MatchString(row.Text) { // which stands between a sentence and its table
		return
	}
	for q := range quantities {
		if f.linesLeft[q] == 1 {
			f.log.forget(q)
		}
		f.linesLeft[q] = max(0, f.linesLeft[q]-1)
	}
}
