package sheet

import (
	"regexp"
	"strings"
)

// writeEquation writes a piece of an equation as it would be typed on one line, such as 1/2,
// E[N] or 10^-3. It reports whether the tag was such a piece (ECMA-376, part 1, §22.1).
func (r *runReader) writeEquation(line *lineWriter, e *element) bool {
	settings := e.child(e.name() + "Pr")
	sign := func(name, usual string) string {
		if chosen := settings.child(name); chosen != nil {
			return chosen.value()
		}
		return usual
	}
	var text string
	switch e.name() {
	case "f":
		text = grouped(r.textOf(e.child("num"))) + marked("/", r.textOf(e.child("den")))
		if before := line.finish(); before != "" && isDigits(before[len(before)-1:]) { // 1½ is not 11/2
			text = " " + text
		}
	case "d":
		text = sign("begChr", "(") + r.joined(e, "e", sign("sepChr", "|")) + sign("endChr", ")")
	case "sub":
		text = marked("_", r.textOf(e))
	case "sup":
		text = marked("^", r.textOf(e))
	case "rad":
		text = marked("√", r.textOf(e.child("e")))
	case "nary":
		text = sign("chr", "∫") + r.textOf(e)
	case "oMathPara":
		text = r.joined(e, "oMath", "\n")
	case "eqArr":
		text = strings.ReplaceAll(r.joined(e, "e", "\n"), "&", "") // which only lines the rows up
	case "m":
		text = r.joined(e, "mr", "\n")
	case "mr":
		text = r.joined(e, "e", "\t")
	default:
		return false
	}
	if settings.child("ctrlPr", "del") == nil {
		line.write(text, false)
	}
	return true
}

func (r *runReader) joined(parent *element, name, between string) string {
	var texts []string
	for _, e := range parent.all(name) {
		texts = append(texts, r.textOf(e))
	}
	return strings.Join(texts, between)
}

// marked puts a sign before a text that is not empty.
func marked(sign, text string) string {
	if text == "" {
		return ""
	}
	return sign + grouped(text)
}

var oneTerm = regexp.MustCompile(`^[-+]?[\pL\d._]*$`)

// grouped puts brackets around a text that is more than one name or number.
func grouped(text string) string {
	if text = tidy(text); oneTerm.MatchString(text) {
		return text
	}
	return "(" + text + ")"
}
