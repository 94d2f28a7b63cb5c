package submissions

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/extract"
)

// named is a number in a line of text, with what its words say that it is.
type named struct {
	extract.Field
	mention
	label *label
}

type mentionKey struct {
	label, unit, after string
	form               extract.Form
	sign               extract.Sign
}

func (b *binder) bindLine(r extract.Record) {
	isSentence := r.Kind == extract.Sentence
	if !isSentence {
		b.noticeQuestion(r.Text)
	}
	if model := modelLine.FindStringSubmatch(r.Text); model != nil {
		b.current = settings{}
		b.current.set(kendall, model[1])
	}
	numbers := b.nameNumbers(r)
	b.hasVariance = b.hasVariance || slices.ContainsFunc(numbers, isVariance)
	switch {
	case isEvent(r, numbers) || b.ledger.has("events") && len(numbers) == 1 && eventName.MatchString(numbers[0].Label):
		b.ledger.leaveOut("events", r.Source.Where())
	case len(numbers) > 0 && strings.Contains(numbers[0].Label, ":") &&
		readName(strings.Split(numbers[0].Label, ":")[0], extract.Precise).quantity == statistic:
		b.ledger.leaveOut("summaries", r.Source.Where())
	case !slices.ContainsFunc(numbers, b.mayBeResult) && r.Kind != extract.Command:
		b.bindHeading(r, numbers)
	default:
		for part := range partsOf(numbers) {
			b.bindNumbers(r, part)
		}
	}
}

var (
	kendallName = regexp.MustCompile(`^\w+/\w+/[\w∞]+(?:/[\w∞]+)*(?:\+\w+)?$`)
	modelLine   = regexp.MustCompile(`^` + ownModel + `([^\s;]+)`)
	fraction    = regexp.MustCompile(`^\d+ ?/ ?\d+$`)
)

func isVariance(n named) bool {
	return n.quantity == statistic && strings.Contains(strings.ToLower(n.Label), "var")
}

// mayBeResult tells the numbers of a line of results from those of a heading.
func (b *binder) mayBeResult(n named) bool {
	switch {
	case n.isResult() || n.beside != unknown || n.isCount():
		return true
	case n.isParameter() || n.isAside():
		return false
	case n.IsCompound:
		return hasDecimals(n.Text)
	}
	return n.Form > extract.Whole || n.Sign != extract.NoSign && n.Form == extract.Whole
}

// hasDecimals tells a list or a sum of measured numbers from a date and a clock time.
func hasDecimals(text string) bool { return decimals.MatchString(text) }

var decimals = regexp.MustCompile(`^[-+\d.][^:]*\d\.\d[^:]*$`)

// nameNumbers names each number of a line.
func (b *binder) nameNumbers(r extract.Record) (numbers []named) {
	for i := 0; i < len(r.Fields); i++ {
		f := r.Fields[i]
		n := b.name(f, r.Kind == extract.Sentence)
		// A whole number may be part of a label: "E[N] of run 2 = 0.75".
		if next := i + 1; next < len(r.Fields) && f.Form == extract.Whole && f.Sign == extract.NoSign && !n.isParameter() &&
			r.Fields[next].Sign != extract.NoSign && b.labels.of(r.Fields[next].Label, extract.Precise).quantity == value {
			r.Fields[next].Label = f.Label + " " + r.Fields[next].Label
			continue
		}
		numbers = append(numbers, n)
	}
	// In "0.6 -> N = 1.05" the first number is the load.
	if len(numbers) > 1 && numbers[0].Label == "" && numbers[0].Form == extract.Round && numbers[1].isResult() &&
		keyFirst.MatchString(r.Text) {
		numbers[0].meaning = meaning{quantity: rho}
	}
	return numbers
}

var keyFirst = regexp.MustCompile(`^[\d.]+ ?(?:->|=>|:)`)

// name finds what a number is from its label, or else from the words around it.
func (b *binder) name(f extract.Field, inSentence bool) named {
	if f.Form == extract.Empty && !f.IsCompound { // "inf" or "nan"
		f.Form = extract.Whole
	}
	if fraction.MatchString(f.Text) {
		f.IsCompound, f.Form = false, extract.Round
	}
	n := named{Field: f, label: b.labels.of(f.Label, f.Form)}
	if flagged := b.Columns.byHeader(f.Label, n.label, &b.ledger); flagged != nil {
		n.label, n.meaning = flagged, flagged.meaning
		return n
	}
	// A name that has had a measured value keeps its meaning, should a later value be whole.
	if measured := b.measured[f.Label]; measured != nil && f.Form == extract.Whole {
		n.label, n.meaning = measured, measured.meaning
		return n
	}
	if n.label.isResult() && f.Form > extract.Whole && len(b.measured) < manyRows {
		b.measured[f.Label] = n.label
	}
	if strings.HasPrefix(f.After, "times") { // "the delay is 2.5 times longer"
		n.quantity = none
		return n
	}
	unit := strings.TrimLeft(f.Text, "<0123456789.,+- ")
	key := mentionKey{f.Label, unit, f.After, f.Form, f.Sign}
	m, known := b.mentions[key]
	if !known {
		if m = mentionOf(f, unit, n.label); len(b.mentions) < manyRows {
			b.mentions[key] = m
		}
	}
	if n.mention = m; inSentence && m.isResult() && m.lead != "" && f.Sign != extract.Equals {
		n.meaning = meaning{}
	}
	return n
}

func mentionOf(f extract.Field, unit string, l *label) mention {
	if strings.HasPrefix(strings.ToLower(unit), "e") { // an exponent
		unit = strings.TrimLeft(unit[1:], "0123456789+- ")
	}
	if unit != "" && unit != "%" && l.quantity == en {
		if m := readName(f.Label+" "+unit+" "+f.After, f.Form); m.quantity == et {
			return mention{meaning: m}
		}
	}
	isWeakLength := l.quantity == runSeconds && f.Sign == extract.NoSign && f.Label == ""
	if l.quantity > value && l.quantity != kendall && !isWeakLength {
		return mention{meaning: l.meaning}
	}
	if m := parameterIn(f); m.isParameter() {
		return m
	}
	if m := readName(f.Label+" "+unit+" "+f.After, f.Form); m.isResult() && f.Form > extract.Whole || m.isAside() {
		return mention{meaning: m}
	}
	// In a sentence, the name is its last words: "our simulator gave us a mean delay of".
	for lead, ending := range endings(f.Label) {
		if m := readName(ending, f.Form); m.isResult() && f.Sign == extract.NoSign && f.Form > extract.Whole {
			return mention{meaning: meaning{beside: m.quantity}, lead: lead}
		}
	}
	// A symbol is a name whatever stands before it: "INFO E[N] = 0.75".
	for lead, ending := range endings(f.Label) {
		words := names().wordsOf(ending)
		if f.Sign == extract.NoSign || len(words) != 1 ||
			!slices.Contains([]string{"en", "et", "pidle", "ploss"}, words[0]) {
			continue
		}
		if slices.ContainsFunc(names().wordsOf(lead), func(w string) bool { return names().isStatistic[w] }) {
			return mention{meaning: meaning{quantity: statistic, beside: readName(ending, f.Form).quantity}}
		}
		return mention{meaning: readName(ending, f.Form), lead: lead}
	}
	return mention{meaning: l.meaning}
}

// isEvent reports whether a line tells of one moment of a run: "t=4404 departure delay=2000",
// "Packet 12 arrived at 3400" or "10% qsize = 3".
func isEvent(r extract.Record, numbers []named) bool {
	if len(numbers) < 2 || r.Kind != extract.Line {
		return false
	}
	first := numbers[0]
	if first.Label == "" && first.After == "" && strings.HasSuffix(first.Text, "%") && !strings.Contains(first.Text, ".") {
		return true
	}
	isMoment := func(n named) bool { return moment.MatchString(n.Label) }
	return slices.ContainsFunc(numbers, isMoment) && happening.MatchString(r.Text) &&
		!slices.ContainsFunc(numbers, func(n named) bool { return n.isLoad() })
}

var (
	moment    = regexp.MustCompile(`(?i)^(?:at )?(?:t|time|tick|clock|now|packet|pkt) ?#?$|\bat(?: time| tick)?$`)
	happening = regexp.MustCompile(`(?i)\b` + eventWords + `\b`)
	eventName = regexp.MustCompile(`(?i)^` + eventWords + `$`)
)

const eventWords = `(?:arriv(?:al|es|ed)|depart(?:ure|s|ed)|dropped|observer|enqueued|dequeued)`

// bindHeading takes a line that has no results. It may set parameters, and may be a title.
func (b *binder) bindHeading(r extract.Record, numbers []named) {
	said := b.settingsIn(r, numbers)
	if r.Kind == extract.Sentence {
		b.stateInSentence(said)
		return
	}
	if l := b.titleIn(r.Text); l != nil {
		said = l.said.with(&said)
		if l.said.of(places) == unstated && said.of(places) == "" {
			said.set(places, unstated)
		}
		if l.isResult() || l.quantity == none {
			b.title = l
		}
	}
	b.state(said)
}

// titleIn reads a line as a title, unless it is too long to be one.
func (b *binder) titleIn(text string) *label {
	const longest, mostWordsAfterColon = 120, 6
	text = strings.TrimRight(text, ": ")
	_, explanation, _ := strings.Cut(titleNumber.ReplaceAllString(text, ""), ": ")
	isDefinition := len(strings.Fields(explanation)) > mostWordsAfterColon &&
		b.labels.of(explanation, extract.Precise).quantity == unknown
	if len(text) > longest || isDefinition || !strings.ContainsFunc(text, isLetter) {
		return nil
	}
	return b.labels.of(titleNumber.ReplaceAllString(text, ""), extract.Precise)
}

var titleNumber = regexp.MustCompile(`^[\W_]*(?i:table|figure|question|q) ?\d+\w?(?: ?\(\w\))?[.:]?`)

func isLetter(r rune) bool { return r > '@' }

// stateInSentence takes the parameters that a report's prose names. Its load is only for a
// table that has none: the next sentence may be about any other.
func (b *binder) stateInSentence(said settings) {
	if said.hasLoad() {
		b.loadIsFromSentence = true
	}
	b.current, b.loadIsUsed = b.current.with(&said), true
}

// settingsIn gathers the parameters among a line's numbers. One that is given twice is left open.
func (b *binder) settingsIn(r extract.Record, numbers []named) (said settings) {
	if name := queueName.FindStringSubmatch(r.Text); name != nil && (name[1] != "" || r.Kind != extract.Sentence) {
		said.set(places, cmp.Or(name[1], unstated))
	}
	var isGiven [quantities]bool
	hasSureLoad := b.hasFlaggedLoad() || b.current.hasLoad() && !b.loadIsUsed ||
		slices.ContainsFunc(numbers, func(n named) bool { return n.isLoad() && !n.yields })
	for _, n := range numbers {
		isSampleMean := n.quantity == mu && r.Kind == extract.Sentence // as μ is in statistics
		if !n.isParameter() || n.isLoad() && n.yields && hasSureLoad || isSampleMean {
			continue
		}
		text := withUnit(n.Text, n.label.unit)
		isBound := strings.HasPrefix(text, "<") || r.Kind == extract.Sentence && strings.HasSuffix(n.Label, ">")
		isListed := n.IsCompound || isBound || n.quantity == places && listOfWholes.MatchString(text)
		if isListed || isGiven[n.quantity] && !isSame(said.of(n.quantity), text) && r.Kind == extract.Sentence {
			text = unstated
		}
		said.set(n.quantity, text)
		isGiven[n.quantity] = true
	}
	if r.Kind != extract.Sentence && said.hasLoad() {
		b.loadIsFromSentence = false
	}
	return said
}

var listOfWholes = regexp.MustCompile(`^\d+,\d\d?$`)

// partsOf cuts a line where a parameter comes again after a result, and more results follow.
func partsOf(numbers []named) func(yield func([]named) bool) {
	isResult := func(n named) bool { return n.isResult() }
	return func(yield func([]named) bool) {
		from := 0
		for i, n := range numbers {
			isSame := func(m named) bool { return m.quantity == n.quantity }
			isAgain := n.isParameter() && slices.ContainsFunc(numbers[from:i], isSame)
			if isAgain && slices.ContainsFunc(numbers[from:i], isResult) && slices.ContainsFunc(numbers[i:], isResult) {
				if !yield(numbers[from:i]) {
					return
				}
				from = i
			}
		}
		yield(numbers[from:])
	}
}

// bindNumbers binds the numbers of a line that may have results.
func (b *binder) bindNumbers(r extract.Record, numbers []named) {
	b.doubtLateParameters(numbers)
	said, isSentence := b.settingsIn(r, numbers), r.Kind == extract.Sentence
	for _, n := range numbers {
		if n.isResult() {
			said = said.with(&n.label.said)
		}
	}
	here := b.current.with(&said)
	if isSentence && !said.hasLoad() && b.loadIsFromSentence {
		here.forget(rho, lambda)
	}
	b.anyLoad = b.anyLoad || here.hasLoad() && !isSentence
	hasResults, title := false, b.title
	for i, n := range numbers {
		if lead := b.labels.of(n.lead, extract.Precise); n.isParameter() && lead.isResult() {
			title = lead
		}
		followsLostCount := n.Label == "" && i > 0 && numbers[i-1].quantity == lostCount
		isTitled := title != nil && title.isResult() && !isSentence
		if n.quantity == value && followsLostCount && n.Form > extract.Whole {
			n.meaning = meaning{quantity: pLoss} // as in "Packets lost: 123 (1.2%)"
		} else if n.quantity == value && isTitled && (n.Sign != extract.NoSign || n.Form > extract.Whole) {
			n.meaning, n.label, n.Label = title.meaning, title, title.String()
		}
		switch {
		case n.isResult() && n.IsCompound:
			why := "gives " + n.String() + " but no plain number"
			b.addUnread(Unread{Where: r.Source.Where(), Why: why, beside: n.quantity}, b.lines)
		case isSentence && n.quantity == unknown && n.beside != unknown:
			why := "may give " + n.beside.String() + " in a sentence: check it by hand"
			b.addUnread(Unread{Where: r.Source.Where(), Why: why, beside: n.beside}, b.lines)
		case n.isResult():
			hasResults = true
			b.add(reading{
				meaning: n.meaning, text: n.Text, unit: n.label.unit, line: int32(n.Line), said: b.share(here),
				source:       b.sourceOf(source{header: n.Label, counting: r.Source.Counting(), group: b.lines}),
				isInSentence: isSentence, isInProse: r.Source.Prose,
			})
		case !n.isParameter() && !isSentence && b.mayBeResult(n) && (n.Sign != extract.NoSign || !r.Source.Prose):
			b.addOther(n.meaning, n.Label, n.Field, r.Source, b.lines)
		}
	}
	switch {
	case !isSentence && hasResults:
		b.current = here
	case !isSentence:
		b.state(said)
	case !hasResults:
		b.stateInSentence(said)
	}
}

// doubtLateParameters distrusts a short name such as T or p that follows a result on its line,
// since it may be a result itself.
func (b *binder) doubtLateParameters(numbers []named) {
	first := slices.IndexFunc(numbers, func(n named) bool { return n.isResult() })
	hasET := slices.ContainsFunc(numbers, func(n named) bool { return n.quantity == et })
	for i := first + 1; i < len(numbers) && first >= 0; i++ {
		n := &numbers[i]
		earlier := slices.IndexFunc(numbers[:i], func(m named) bool { return m.quantity == n.quantity })
		switch {
		case n.quantity == runSeconds && n.yields && !hasET:
			n.meaning = meaning{}
		case !n.isParameter() || earlier < 0:
		case isSame(numbers[earlier].Text, n.Text) || n.yields:
			n.meaning = meaning{quantity: none}
		default:
			n.meaning = meaning{}
		}
	}
}
