package submissions

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/extract"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// label is all that a header, a title or the words before a number say.
type label struct {
	meaning
	unit    string
	said    settings // as in "E[N] (K=5)"
	number  string   // that stands alone, as the 5 of "rho,5,10"
	against quantity // the ρ of "E[N] vs ρ"
}

type labelKey struct {
	text string
	form extract.Form
}

// labels remembers what each label means, since a file repeats a few of them many times.
type labels map[labelKey]*label

func (known labels) of(text string, form extract.Form) *label {
	const most = 10_000
	key := labelKey{text, form}
	if l := known[key]; l != nil {
		return l
	}
	l := readLabel(text, form)
	if len(known) < most {
		known[key] = l
	}
	return l
}

var (
	// A queue in Kendall's notation, with or without its slashes.
	queueName = regexp.MustCompile(`(?i)\bM/?[DM]/?1(?:[/_ -]?K\b)?(?:[/_-]?K?[/_-](\d+)\b)?`)
	// K or L with its number, and nothing between: P_loss_K5.
	gluedSetting = regexp.MustCompile(`(?:^|[^\pL])([KkL])_?(\d+)\b`)
	withSpread   = regexp.MustCompile(` ± \S.*`) // a column of values with their spreads
	versus       = regexp.MustCompile(`(?i) (?:vs\.?|versus|against|by|as a function of) `)
	// The parts of a label, each of which may be a name: "Average sojourn time (E[T]) - in ticks".
	symbol   = regexp.MustCompile(`(?i)\b([EP]) ?[(\[](\w+)[)\]]`)
	partEnds = regexp.MustCompile(`[()\[\]|,;=\\]| - | ± `)
	// Symbols with a sign between them, such as L/C, are a formula and no name.
	formula = regexp.MustCompile(`^[/*×]|` +
		`(?:^|[ (\d])(?:[ρλμµLC]|(?i:rho|lambda|et|en)\d*|E[\[(]\w+[\])]|1) ?[/*×] ?[^spm ]|` +
		`(?:^| )1 ?- ?\pL|\)\pL[/*×]|λL|λ ?- ?[μµ]`)
)

// readLabel finds the meaning of a label over numbers of a form.
func readLabel(text string, form extract.Form) *label {
	const longest = 300 // bytes, beyond which a text is no name
	l := &label{}
	if len(text) > longest {
		return l
	}
	text = l.takeSettings(withSpread.ReplaceAllString(typed.Clean(text), ""))
	if parts := versus.Split(text, 2); len(parts) == 2 {
		if x := readName(parts[1], extract.Round).quantity; x.isParameter() {
			text, l.against = parts[0], x
		}
	}
	l.meaning = readName(text, form)
	if l.quantity == counter && hasDigit(text) { // "Run 1" heads a run's values
		l.quantity = value
	}
	if over := readName(text, extract.Whole); l.number != "" && over.isParameter() { // "Buffer size" over "5"
		l.said.set(over.quantity, l.number)
		l.meaning, l.number = meaning{quantity: value}, ""
	}
	l.unit = unitIn(text, l.quantity)
	return l
}

// takeSettings takes the parameters out of a label, and returns the rest.
func (l *label) takeSettings(text string) string {
	if name := queueName.FindStringSubmatch(text); name != nil {
		l.said.set(places, cmp.Or(name[1], unstated))
		text = strings.Replace(text, name[0], " ", 1)
	}
	if glued := gluedSetting.FindStringSubmatch(text); glued != nil {
		l.said.set(quantityKeyed(strings.ToUpper(glued[1])), glued[2])
		text = strings.Replace(text, glued[0], " ", 1)
	}
	rows := strings.Split(text, " | ") // of a header
	if at := slices.IndexFunc(rows, sheet.IsNumber); at >= 0 {
		l.number = rows[at]
		return strings.Join(slices.Delete(rows, at, at+1), " | ")
	}
	for _, f := range extract.Pairs(text) {
		number, _, _ := strings.Cut(f.Text, " ")
		p := parameterIn(f)
		if !p.isParameter() || f.Form == extract.Empty && f.Sign == extract.NoSign {
			continue
		}
		if l.said.set(p.quantity, f.Text); f.IsCompound {
			l.said.set(p.quantity, unstated)
		}
		// The name and the number go, and with them the unit.
		if at := strings.Index(text, cmp.Or(p.name, number)); at >= 0 && strings.Contains(text[at:], number) {
			end := at + strings.Index(text[at:], number) + len(number)
			text = text[:at] + " " + strings.TrimPrefix(text[end:], f.Text[len(number):])
			text = strings.Replace(text, p.after, " ", min(1, len(p.after)))
		}
	}
	words := names().wordsOf(text)
	isOther := func(word string) bool { return !slices.Contains([]string{"infinite", "buffer", "queue", "k"}, word) }
	if slices.Contains(words, "infinite") && !slices.ContainsFunc(words, isOther) {
		l.said.set(places, "inf")
		return ""
	}
	return text
}

// readName finds the name in a label: the whole of it, or else one of its parts. Of several
// prompts, the last one counts.
func readName(text string, form extract.Form) meaning {
	v := names()
	text = symbol.ReplaceAllString(text, "${1}_$2")
	prompts := strings.Split(text, ":")
	for _, prompt := range slices.Backward(prompts) {
		if formula.MatchString(strings.TrimSpace(prompt)) && !strings.Contains(prompt, "=") {
			return meaning{quantity: none}
		}
		m := v.lookUp(v.wordsOf(prompt), form)
		parts := partEnds.Split(prompt, -1)
		for i := 0; i < len(parts) && len(parts) > 1 && m.quantity == unknown; i++ {
			if part := v.lookUp(v.wordsOf(parts[i]), form); part.quantity >= rho || i == 0 && part.isAside() {
				m = part
			}
		}
		if m.quantity > value || len(prompts) == 1 {
			return m
		}
	}
	return v.lookUp(v.wordsOf(text), form)
}

// unitIn finds a unit in a label: the (ms) of "E[T] (ms)", and the % of "% idle".
func unitIn(text string, q quantity) string {
	if about[q].dimension == nil {
		return ""
	}
	isMark := func(r rune) bool { return strings.ContainsRune(" _()[]|,:", r) }
	pieces := strings.FieldsFunc(strings.ReplaceAll(text, "%", " % "), isMark)
	if ending := timeEnding.FindString(text); ending != "" {
		pieces = append(pieces, ending)
	}
	for _, piece := range slices.Backward(pieces) {
		_, fits := about[q].dimension(piece)
		isTicks := q == et && strings.HasPrefix(strings.ToLower(piece), "tick")
		isName := strings.EqualFold(piece, "percent") || q == places || q == lambda && !strings.Contains(piece, "/")
		if isTicks || fits && sheet.IsUnitWord(strings.ToLower(piece)) && !isName {
			return piece
		}
	}
	return ""
}

var timeEnding = regexp.MustCompile(`\B(?:Ms|Us|Sec|Secs|Seconds|Ticks)$`)

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

// mention is a name that was found in running text.
type mention struct {
	meaning
	lead, name, after string // the words before the name, the name, and its words after the number
}

// parameterIn finds the parameter that a number in running text sets. Its name may have other
// words before it, as in "Running with a buffer of 10", or may follow it: "a 20-packet buffer".
func parameterIn(f extract.Field) mention {
	_, unit, _ := strings.Cut(f.Text, " ")
	form := f.Form
	if f.Form == extract.Empty { // "inf", or a list
		form = extract.Whole
	}
	for lead, name := range endings(f.Label) {
		isLetter := len(strings.Trim(name, "-")) == 1
		isInText := lead != "" && f.Sign != extract.Equals && !strings.EqualFold(name, "K")
		if isLetter && (isInText || f.Sign == extract.NoSign && name == "c") {
			continue
		}
		m := readName(name+" "+unit, form)
		if !m.isParameter() {
			m = readName(name, form)
		}
		// A time alone is a length only at the start: "Elapsed time" is none.
		isAnyTime := (m.quantity == runSeconds || m.quantity == runTicks) && len(names().wordsOf(name)) <= 1 &&
			!isLetter && !slices.Contains([]string{"runs", "run", "value"}, strings.Join(names().wordsOf(name), ""))
		if m.isParameter() && m.quantity != kendall && (!isAnyTime || lead == "" && name != "") {
			return mention{meaning: m, lead: lead, name: name}
		}
	}
	if m := readName(unit+" "+f.After, form); m.isParameter() && f.Sign == extract.NoSign &&
		(f.After != "" && m.quantity != runCount || m.quantity == lambda) {
		return mention{meaning: m, lead: f.Label, after: f.After}
	}
	return mention{}
}

// endings yields a label's last words, the longest first, each with the words before them.
func endings(text string) func(yield func(lead, ending string) bool) {
	const mostWords = 7
	return func(yield func(lead, ending string) bool) {
		var starts []int
		for i := range len(text) {
			if text[i] != ' ' && (i == 0 || text[i-1] == ' ') {
				starts = append(starts, i)
			}
		}
		for _, at := range starts[max(0, len(starts)-mostWords):] {
			if !yield(text[:at], text[at:]) {
				return
			}
		}
	}
}
