package submissions

import (
	"regexp"
	"strings"
)

const (
	settingName  = `(?i:k|(?:buffer|queue)[ _]?(?:size|length|capacity)|buffer|buf|capacity|rho|load|lambda)|[ρλLCT]`
	settingValue = `-?\d+(?:\.\d+)?(?:[eE]\+?\d+)?|(?i:infinit[ey]|inf)\b|∞`
)

var (
	// Its groups are the setting, its name, its sign and its value.
	inlineSetting = regexp.MustCompile(
		`(?:^|[^\pL/])((` + settingName + `)(?: \(K\))?\)? ?([=:]|of|is)?[ _]?(` + settingValue + `))`)
	kendallName = regexp.MustCompile(`\b[MDG][/_]?[MDG][/_]?1(?:[/_](\d+|K|inf|∞))?`)
	noLimit     = regexp.MustCompile(`(?i)(infinite|unlimited|unbounded)[ _](buffer|queue)` +
		`|no (buffer )?limit( on the (buffer|queue))?|^(inf|infinit[ey]|∞)$`)
	// What follows the start of a word, a list or a formula, or a number that is only an example.
	goesOn       = anyOf(`^`, `\pL|[.:^]\d`, ` ?(?:,|to|and|\.\.+|…|[-*/×]) ?\d`, onlyExample)
	leadsToValue = regexp.MustCompile(`^ ?(?::|->|=>) `)
	// A line that offers an infinite buffer as a choice does not set one.
	menu = regexp.MustCompile(`(?i)\b(enter|choose|select|finite|for (an )?(inf|unl)\w*\))|\?`)
)

// cutSettings takes the likes of "K=5", "buffer of 10" and "M/D/1/5" out of a text.
func cutSettings(text string) (rest string, said []setting) {
	if !strings.ContainsAny(text, "0123456789∞iIuU") { // without a digit, only "infinite" or "unlimited" sets anything
		return text, nil
	}
	if m := kendallName.FindStringSubmatch(text); m != nil {
		if text = strings.Replace(text, m[0], " ", 1); m[1] != "" && m[1] != "K" {
			said = append(said, setting{places, m[1]})
		}
	}
	if noLimit.MatchString(text) && !menu.MatchString(text) {
		text, said = noLimit.ReplaceAllString(text, " "), append(said, setting{places, "inf"})
	}
	end := 0
	for _, at := range inlineSetting.FindAllStringSubmatchIndex(text, -1) {
		q, signed, value := settingCalled(text[at[4]:at[5]]), at[6] >= 0, text[at[8]:at[9]]
		if isHyphen := !signed && value != "-1"; isHyphen { // MD1K-5
			value = strings.TrimPrefix(value, "-")
		}
		unit, after := "", text[at[9]:]
		if q != places {
			unit = unitAfter(after)
		}
		standsAlone := q.isLoad() && text[at[8]-1] == ' ' && leadsToValue.MatchString(after) // "rho 2: 0.5"
		isClear := signed || standsAlone || needsNoSign(q, value)
		if isClear && at[2] >= end && !goesOn.MatchString(after[len(unit):]) && (q != places || isPlaces(value)) {
			rest, end = rest+text[end:at[2]]+" ", at[9]+len(unit)
			said = append(said, setting{q, value + unit})
		}
	}
	return rest + text[end:], said
}

// needsNoSign tells K5, rho0.5 and L2000 from rho_1 and T2, which are more likely numbered columns.
func needsNoSign(q quantity, value string) bool {
	isLength := q == packetLength && profileOf([]string{value}).most >= shortestUsual
	return q == places || q == rho && strings.Contains(value, ".") || isLength
}

func settingCalled(word string) quantity {
	switch strings.ToLower(word) {
	case "rho", "ρ", "load":
		return rho
	case "lambda", "λ":
		return lambda
	case "l":
		return packetLength
	case "c":
		return linkSpeed
	case "t":
		return runSeconds
	}
	return places
}
