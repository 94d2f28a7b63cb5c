package submissions

import (
	_ "embed" // for names.txt
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"queuelab/configs/internal/extract"
)

//go:embed names.txt
var namesFile string

// vocabulary is names.txt, which says how it is laid out.
type vocabulary struct {
	words       map[string]string // each known word, and the one that stands for it; "" if ignored
	isStatistic map[string]bool
	entries     []entry
}

// entry is a line of [names].
type entry struct {
	meaning
	forms   []extract.Form
	needs   [][]string
	allowed []string
}

// meaning is what a label says that its numbers are.
type meaning struct {
	quantity
	yields bool     // to a surer name for the same quantity
	beside quantity // the result that must be given too, for this to be no result
}

var formsNamed = map[string][]extract.Form{
	"whole": {extract.Whole}, "decimal": {extract.Round, extract.Precise},
	"round": {extract.Whole, extract.Round}, "precise": {extract.Precise},
	"any": {extract.Empty, extract.Whole, extract.Round, extract.Precise},
}

var names = sync.OnceValue(func() *vocabulary {
	v, section := &vocabulary{words: map[string]string{}, isStatistic: map[string]bool{}}, ""
	for line := range strings.Lines(namesFile) {
		words := strings.Fields(line)
		if len(words) == 0 || words[0] == "#" {
			continue
		}
		if strings.HasPrefix(words[0], "[") {
			section = words[0]
			continue
		}
		if section == "[names]" {
			v.addEntry(words)
			continue
		}
		for _, word := range words {
			v.words[word] = map[string]string{"[same]": words[0], "[statistic]": word}[section]
			v.isStatistic[word] = section == "[statistic]"
		}
	}
	return v
})

func (v *vocabulary) addEntry(words []string) {
	key, yields := strings.CutSuffix(words[0], "?")
	e := entry{meaning: meaning{quantity: quantityKeyed(key), yields: yields}, forms: formsNamed[words[1]]}
	if result, isBeside := strings.CutPrefix(key, "beside-"); isBeside {
		e.quantity, e.beside = none, quantityKeyed(result)
	}
	bar := slices.Index(words, "|")
	for _, choices := range words[2:bar] {
		e.needs = append(e.needs, strings.Split(choices, "/"))
	}
	e.allowed = words[bar+1:]
	for _, word := range append(slices.Concat(e.needs...), e.allowed...) {
		if _, known := v.words[word]; !known {
			v.words[word] = word
		}
	}
	v.entries = append(v.entries, e)
}

func (e entry) fits(words []string, form extract.Form) bool {
	if !slices.Contains(e.forms, form) {
		return false
	}
	left := slices.Clone(words)
	for _, choices := range e.needs {
		at := slices.IndexFunc(left, func(word string) bool { return slices.Contains(choices, word) })
		if at < 0 {
			return false
		}
		needed := left[at]
		left = slices.DeleteFunc(left, func(word string) bool { return word == needed })
	}
	return !slices.ContainsFunc(left, func(word string) bool { return !slices.Contains(e.allowed, word) })
}

// lookUp finds what some words mean, over numbers of a form.
func (v *vocabulary) lookUp(words []string, form extract.Form) meaning {
	if len(words) == 0 {
		return meaning{quantity: value}
	}
	for _, e := range v.entries {
		if e.fits(words, form) {
			return e.meaning
		}
	}
	rest := slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return v.isStatistic[word] || word == "probability" && len(words) > 1
	})
	if !slices.ContainsFunc(words, func(word string) bool { return v.isStatistic[word] }) {
		return meaning{}
	}
	switch of := v.lookUp(rest, extract.Precise); {
	case of.isResult():
		return meaning{quantity: statistic, beside: of.quantity}
	case of.quantity != unknown || len(rest) == 1:
		return meaning{quantity: statistic, beside: of.beside}
	}
	return meaning{}
}

var (
	spelledOut = strings.NewReplacer("ρ", " rho ", "Ρ", " rho ", "λ", " lambda ", "μ", "µ", "∞", " inf ",
		"N̄", " avg N ", "T̄", " avg T ", "Mbps", " mbps ", "MBps", " mbps ", "±", " error ", "#", " # ",
		// A slash is "per" before seconds, and "or" in "queue/system".
		"/sy", " sy", "/s", " per s", "/S", " per s", "/ s", " per s", "/min", " per s ")
	// A word ends where a capital starts the next: avgQueueSize, PIdle.
	word          = regexp.MustCompile(`[%#]|\p{Lu}?\p{Ll}+|\p{Lu}+\p{Ll}*`)
	capitalsFirst = regexp.MustCompile(`^(\p{Lu}+)(\p{Lu}\p{Ll}{2,})$`)
	// Words that are one name together, as in E[N] and P_LOSS.
	joined = strings.NewReplacer(" e n q ", " enq ", " e nq ", " enq ", " en q ", " enq ", " n q ", " enq ",
		" l q ", " enq ", " w q ", " wq ", " t q ", " tq ", " e n ", " en ", " e t ", " et ", " e w ", " wait ",
		" µ ", " mu ", " p idle ", " pidle ", " p loss ", " ploss ", " p i ", " pidle ", " p l ", " ploss ",
		" micro seconds ", " us ", " milli seconds ", " ms ", " time average ", " average ", " n a ", " arrival ")
	// Names in which the digits matter.
	percentile  = regexp.MustCompile(`(?i)(^|[ _(])p(50|9\d+)\b`)
	emptySystem = regexp.MustCompile(`^(?i:p|pi|π)[_(\[]?0[)\]]?$`)
	questionTag = regexp.MustCompile(`(^|[^\pL])[Qq]\d`) // whose Q is no queue
)

// wordsOf cuts a label into the words that names.txt goes by.
func (v *vocabulary) wordsOf(label string) (words []string) {
	label = emptySystem.ReplaceAllString(percentile.ReplaceAllString(label, " percentile "), "pidle")
	label = questionTag.ReplaceAllString(label, "$1 question ")
	label = spelledOut.Replace(norm.NFKC.String(label)) // which makes plain letters of Pₗₒₛₛ and 𝜌
	var cut []string
	for _, w := range word.FindAllString(label, -1) {
		if parts := v.splitCompound(strings.ToLower(w), true); parts != nil {
			cut = append(cut, parts...)
		} else if right := respell(strings.ToLower(w)); right != "" {
			cut = append(cut, right)
		} else {
			cut = append(cut, strings.ToLower(capitalsFirst.ReplaceAllString(w, "$1 $2")))
		}
	}
	for w := range strings.FieldsSeq(joined.Replace(" " + strings.Join(cut, " ") + " ")) {
		if same, known := v.words[w]; !known {
			words = append(words, w)
		} else if same != "" {
			words = append(words, same)
		}
	}
	return words
}

// splitCompound cuts a word such as "avgdelay" into known ones, or is nil. Only the first and
// the last may be short, or any letters would do.
func (v *vocabulary) splitCompound(w string, isFirst bool) []string {
	const shortest, longest = 3, 30
	if _, known := v.words[w]; known {
		return []string{w}
	}
	if singular := strings.TrimSuffix(w, "s"); len(singular) >= shortest && v.words[singular] != "" {
		return []string{singular}
	}
	for end := len(w) - 1; end > 0 && len(w) <= longest; end-- {
		head, tail := w[:end], w[end:]
		mayLead := end >= shortest || isFirst && slices.Contains([]string{"p", "n", "q"}, head) && len(tail) >= shortest
		mayEnd := len(tail) >= shortest || v.words[head] == "average" && slices.Contains([]string{"n", "t", "q"}, tail)
		if v.words[head] == "" || !mayLead || !mayEnd {
			continue
		}
		if rest := v.splitCompound(tail, false); rest != nil {
			return append([]string{head}, rest...)
		}
	}
	return nil
}

// oftenMisspelt are long words that no other word is one slip away from.
var oftenMisspelt = strings.Fields("average sojourn probability proportion percentage queue utilization simulation")

// respell mends a word with one letter missing, added, changed or swapped, as in "avergae". It is
// "" for any other word.
func respell(w string) string {
	for _, right := range oftenMisspelt {
		a, b := w, right
		for a != "" && b != "" && a[0] == b[0] {
			a, b = a[1:], b[1:]
		}
		for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
			a, b = a[:len(a)-1], b[:len(b)-1]
		}
		isSwapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
		if len(a) <= 1 && len(b) <= 1 || isSwapped {
			return right
		}
	}
	return ""
}
