//go:build !light

package chart

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/bidi"
	"gonum.org/v1/plot/vg/recorder"
)

var sans = sync.OnceValues(func() (*sfnt.Font, error) { return sfnt.Parse(liberationsansregular.TTF) })

// FontHas reports whether the font of the PNG and PDF files can print a character.
func FontHas(r rune) bool {
	if r < unicode.MaxASCII {
		return true
	}
	font, err := sans()
	if err != nil || r > 0xffff { // the PDF library takes 16 bits for a character
		return false
	}
	glyph, _ := font.GlyphIndex(nil, r)
	return glyph != 0
}

// FontWarning says what a file of the given format would print wrongly of a text, or is "".
func FontWarning(format, text string) string {
	const mostNamed = 8 // enough to find the word
	var missing, warnings []string
	backwards := false
	for _, r := range text {
		properties, _ := bidi.LookupRune(r)
		switch class := properties.Class(); {
		case FontHas(r):
			backwards = backwards || class == bidi.R || class == bidi.AL
		case len(missing) < mostNamed && !slices.Contains(missing, string(r)):
			missing = append(missing, string(r))
		}
	}
	if missing != nil {
		warnings = append(warnings, fmt.Sprintf(
			"The %s shows a box for each character that its font lacks, such as %s.", format, strings.Join(missing, " ")))
	}
	if backwards {
		warnings = append(warnings, fmt.Sprintf(
			"The %s shows right-to-left writing, such as Hebrew, backwards.", format))
	}
	return strings.Join(warnings, " ")
}

// PNGWarning says which of a drawing's words its PNG file cannot show, or is "".
func PNGWarning(d Drawing) string {
	var canvas recorder.Canvas
	d.Draw(&canvas)
	var text strings.Builder
	for _, action := range canvas.Actions {
		if words, ok := action.(*recorder.FillString); ok {
			text.WriteString(words.String)
		}
	}
	return FontWarning("PNG", text.String())
}
