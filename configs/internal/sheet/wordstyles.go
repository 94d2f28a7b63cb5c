package sheet

import (
	"cmp"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// look is the part of a run's format that changes what its text says.
type look struct {
	hidden, raised bool
	font           string
}

// with applies the settings of a style or of a run.
func (l look) with(settings *element) look {
	if vanish := settings.child("vanish"); vanish != nil {
		l.hidden = vanish.isOn()
	}
	if height := settings.child("vertAlign"); height != nil {
		l.raised = height.value() == "superscript"
	}
	l.font = cmp.Or(settings.child("rFonts").attribute("ascii"), l.font)
	return l
}

// wordStyles holds each style's look by its name. The name "" is for a paragraph that has no style.
type wordStyles map[string]look

func readStyles(part *element) wordStyles {
	const rounds = 20 // a style that is based on a later one gets its settings in the next round
	styles, all := wordStyles{}, part.all("style")
	for range rounds {
		for _, style := range all {
			var base look
			if name := style.child("basedOn").value(); name != "" {
				base = styles[name]
			}
			styles[style.attribute("styleId")] = base.with(style.child("rPr"))
			if style.attribute("type") == "paragraph" && isTrue(style.attribute("default")) {
				styles[""] = styles[style.attribute("styleId")]
			}
		}
	}
	return styles
}

// lookOf applies the paragraph's style, the run's style and the run's own settings. Two
// styles that both hide a text show it (ECMA-376, part 1, §17.7.3).
func (s wordStyles) lookOf(run *element, paragraphStyle string) look {
	l := s[paragraphStyle]
	if name := run.child("rPr", "rStyle").value(); name != "" {
		own := s[name]
		l = look{hidden: l.hidden != own.hidden, raised: l.raised || own.raised, font: cmp.Or(own.font, l.font)}
	}
	for _, settings := range run.children {
		if settings.name() == "rPr" { // of which a run in an equation has two
			l = l.with(settings)
		}
	}
	return l
}

// The Symbol font keeps Greek letters and signs in the places of other characters.
var (
	symbolCapitals = []rune("ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ")
	symbolLetters  = []rune("αβχδεφγηιϕκλµνοπθρστυϖωξψζ")
	symbolSigns    = map[rune]rune{0xA3: '≤', 0xA5: '∞', 0xAE: '→', 0xB3: '≥', 0xB4: '×', 0xBB: '≈', 0xD7: '·'}
)

// inFont returns the characters that a text shows in a font.
func inFont(text, font string) string {
	const private = 0xF000 // Word may add this to the code of a symbol
	return strings.Map(func(r rune) rune {
		isPrivate := r >= private && r <= private+0xFF
		switch {
		case r == '\u2011': // a hyphen that does not break
			return '-'
		case r >= '𝐀' && r <= '𝟿': // the bold and italic letters of equations
			return []rune(norm.NFKC.String(string(r)))[0]
		case strings.HasSuffix(font, "dings"): // Wingdings has only pictures
			return ' '
		case isPrivate:
			r -= private
		case font != "Symbol":
			return r
		}
		switch {
		case r >= 'A' && r <= 'Z':
			return symbolCapitals[r-'A']
		case r >= 'a' && r <= 'z':
			return symbolLetters[r-'a']
		}
		return cmp.Or(symbolSigns[r], r)
	}, text)
}
