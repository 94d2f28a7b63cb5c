package submissions

import (
	"regexp"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// This file finds the numbers in a line of text. pairs.go gives them their names.

// Pieces of the patterns below.
const (
	digits      = `-?(?:\d+(?:[.,]\d+){0,5}|\.\d+)` // with enough marks for 5,000,000,000.0
	power       = `[eE][-+]?\d+| ?[x×*] ?10\^[-+]?\d+`
	wordForm    = `-?\b(?i:nan|infinit[ey]|inf|none)\b|∞`
	onlyExample = ` (?:for|if|means|=) (?i:an? |inf|no|unl)` // the 0 of "0 for infinite"
)

var (
	numberInText   = regexp.MustCompile(`10\^[-+]?\d+|` + digits + `(?:` + power + `)?|` + wordForm)
	unitAfterOne   = regexp.MustCompile(`^ ?(%|[\pL/]+)(?: (?:per \pL+|/ ?\pL+))?`)
	nameFollows    = regexp.MustCompile(`^ ?(?:=|: ?-?\d|\[|_)`)
	measuredDigits = regexp.MustCompile(`\.\d\d|\d\d\.\d|\d[eE]-\d`)
	spreadSign     = regexp.MustCompile(`^ ?(?:±|\+/?-) ?`)

	// A number is part of something else if one of these comes before it,
	bindsRight = anyOf(`$`,
		`[\pL\d_#]|\pL\.|[\pL)]/`,         // a name: E[N]_1, EN.1, M/D/1
		`\d[.:]|\d ?(?:[-/,]|to|\.\.+) ?`, // a date, a time or a range
		`[\pL\d)] ?[*×+^] ?|[\pL\d)] / ?`, // a formula
		`(?:[<≤≥]| >)=? ?`)                // a bound
	// or after it.
	bindsLeft = anyOf(`^`,
		`[\pL_]| (?i:ci|conf\w*|percentile)\b`,                                // a name: 2T, 95% CI
		`[-:.]\d| (?:-|to) \d|\.\. ?\d`,                                       // a date, a time or a range
		` ?[*/×^+] ?[\d(]|[*/^]\pL| ?[<≤]`,                                    // a formula or a bound
		` (?:runs|trials|repeats|repetitions|samples|seeds)(?:[,.;)]| \pL|$)`, // how often
		onlyExample)
	// A bracket before a sign holds a remark on a name, as in "rho (0 to 1):", unless names follow.
	endsRemark   = regexp.MustCompile(`^[^()\[\]]{0,40}[)\]] *[:=?]`)
	leadsToNames = regexp.MustCompile(`^[^()\[\]]*[)\]]: *\pL[^:=]*=`)
)

// anyOf matches one of some patterns at the start (^) or at the end ($) of a text.
func anyOf(anchor string, patterns ...string) *regexp.Regexp {
	either := "(?:" + strings.Join(patterns, "|") + ")"
	if anchor == "^" {
		return regexp.MustCompile(anchor + either)
	}
	return regexp.MustCompile(either + anchor)
}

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

// spreadAfter returns the start of a text if that is the likes of "± 0.01 ms".
func spreadAfter(text string) string {
	if at := spreadSign.FindStringIndex(text); at != nil {
		if start, end, found := nextNumber(text, at[1]); found && start == at[1] {
			return text[:end]
		}
	}
	return ""
}

// looksMeasured tells a number such as 2.25 or 0.00 from a count, and from the 3.8 of
// "Python 3.8" or the 8.1 of a heading.
func looksMeasured(number string) bool { return measuredDigits.MatchString(number) }

func isBound(before, after string) bool {
	const reach = 8 // bytes, the most that bindsRight needs
	isSetting := strings.HasSuffix(before, "=") && leadsToNames.MatchString(after)
	isInRemark := endsRemark.MatchString(after) && !isSetting
	return isInRemark || bindsLeft.MatchString(after) || bindsRight.MatchString(before[max(0, len(before)-reach):])
}
